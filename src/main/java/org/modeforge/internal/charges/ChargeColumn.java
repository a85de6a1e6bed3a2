package org.modeforge.internal.charges;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.text.Doubles;
import org.modeforge.internal.text.Lines;

/** Charges as plain text: bare numbers, or one row for each atom that ends in its charge. A {@code #} starts a comment. */
final class ChargeColumn {
    private static final Pattern LABEL = Pattern.compile("([A-Za-z]{1,2})\\d*");

    private ChargeColumn() {}

    static double[] read(Path file, Molecule molecule) {
        Doubles bare = new Doubles();
        Doubles last = new Doubles();
        List<Element> elements = new ArrayList<>();
        boolean numbered = true;
        try (Lines lines = new Lines(file)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                String[] words = Lines.words(line.replaceFirst("#.*", ""));
                if (words.length == 0) {
                    continue;
                }
                last.add(lines.number(words[words.length - 1]));
                numbered &= words.length > 1 && words[0].equals(Integer.toString(last.size()));
                Optional<String> symbol = Arrays.stream(words)
                        .limit(2)
                        .map(LABEL::matcher)
                        .filter(Matcher::matches)
                        .map(label -> label.group(1))
                        .findFirst();
                if (symbol.isPresent()) {
                    elements.add(lines.element(symbol.get()));
                } else {
                    Arrays.stream(words).mapToDouble(lines::number).forEach(bare::add);
                }
                if (!elements.isEmpty() && elements.size() != last.size()) {
                    throw lines.error("some rows name an element and others do not. Write all rows alike.");
                }
            }
        }
        double[] charges = (numbered || !elements.isEmpty() ? last : bare).toArray();
        ChargeFiles.requireCount(file, charges.length, molecule);
        ChargeFiles.requireElements(file, elements, molecule);
        return charges;
    }
}
