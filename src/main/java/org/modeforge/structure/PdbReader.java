package org.modeforge.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.modeforge.chem.Element;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.text.Lines;

/** The atoms of the first model of a PDB file; of alternative locations, the first of each atom. */
final class PdbReader {
    /** After blanks, or after a terminal's colour code. */
    private static final Pattern DISPLACED = Pattern.compile("(\\s|\\e\\[[\\d;]*m)*(ATOM|HETATM)\\b");

    private PdbReader() {}

    static Structure read(Lines lines) {
        List<NamedAtom> atoms = new ArrayList<>();
        Set<String> located = new HashSet<>();
        for (String line = lines.next(); line != null && !line.startsWith("ENDMDL"); line = lines.next()) {
            if (!line.startsWith("ATOM ") && !line.startsWith("HETATM")) {
                if (DISPLACED.matcher(line).lookingAt()) {
                    throw lines.error("this atom record does not start in column 1. Remove what stands before it.");
                }
                continue;
            }
            if (line.length() < 54) {
                throw lines.error(
                        "this atom record ends before its coordinates do (columns 31 to 54). The file is truncated or its columns have moved.");
            }
            if (line.charAt(16) == ' ' || located.add(line.substring(12, 16) + line.substring(21, 27))) {
                atoms.add(atom(line, lines));
            }
        }
        return new Structure(NamedAtom.molecule(atoms, lines.file()), "", null, List.of());
    }

    private static NamedAtom atom(String line, Lines lines) {
        String symbol = line.length() > 76
                ? line.substring(76, Math.min(78, line.length())).strip()
                : "";
        String name = line.substring(12, 16).strip();
        // The format starts the name of a one-letter element in column 14; ions often ignore that.
        boolean oneLetter =
                line.charAt(12) == ' ' && !name.equals(line.substring(17, 20).strip());
        return new NamedAtom(
                name,
                oneLetter ? line.substring(13, 14) : "",
                symbol.equals("D")
                        ? lines.element("H")
                        : Element.withSymbol(symbol).orElse(null),
                new Vector3(
                        lines.number(line.substring(30, 38).strip()),
                        lines.number(line.substring(38, 46).strip()),
                        lines.number(line.substring(46, 54).strip())));
    }
}
