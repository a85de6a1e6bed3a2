package org.modeforge.internal.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.internal.Digest;
import org.modeforge.internal.Text;
import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.text.Place;
import org.modeforge.internal.text.TextFiles;
import org.modeforge.internal.text.YamlValue;

/** Values from the literature, in YAML or CSV. Each is an entry of its own, so a file can grow and be added again. */
final class Literature {
    private static final List<String> KEYS = List.of(
            "compound",
            "term",
            "value",
            "forceConstant",
            "origin",
            "reference",
            "program",
            "method",
            "basis",
            "frequency",
            "formula",
            "charge",
            "multiplicity",
            "oxidationState",
            "coordination",
            "shape",
            "donorClass",
            "transPartner");

    private final Map<String, String> fields;
    private final Place place;

    private Literature(Map<String, String> fields, Place place) {
        this.fields = fields;
        this.place = place;
    }

    /** In a folder, only a table that is plainly meant counts; a file that the user names is held to its extension. */
    static boolean recognizes(Path file, boolean named) {
        if (!file.toString().matches("(?is).*\\.(ya?ml|csv|tsv)")) {
            return false;
        }
        String head = TextFiles.head(file).toLowerCase(Locale.ROOT);
        return named || (head.contains("forceconstant") && head.contains("compound") && head.contains("term"));
    }

    static List<Entry> read(Path file, Submission submission) {
        List<Literature> values = file.toString().matches("(?is).*\\.ya?ml") ? yaml(file) : csv(file);
        if (values.isEmpty()) {
            throw InputException.in(file, "the file has no values. Start from parameter-templates/literature.yaml.");
        }
        return values.stream().map(value -> value.entry(submission)).toList();
    }

    private static List<Literature> yaml(Path file) {
        YamlValue root = YamlValue.read(file);
        root.requireVersionUpTo(1);
        root.withKeys("version", "defaults", "values");
        return root.get("values").items().stream()
                .map(item -> {
                    Map<String, String> fields = new TreeMap<>();
                    Stream.concat(root.find("defaults").stream(), Stream.of(item))
                            .map(block -> block.withKeys(KEYS.toArray(String[]::new)))
                            .forEach(block -> KEYS.forEach(key -> block.find(key)
                                    .ifPresent(value ->
                                            fields.put(key, value.text().strip()))));
                    return new Literature(fields, item.place());
                })
                .toList();
    }

    private static List<Literature> csv(Path file) {
        String header = TextFiles.head(file)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        String delimiter = Stream.of(",", ";", "\t")
                .max(Comparator.comparingInt(mark -> header.split(mark).length))
                .orElseThrow();
        List<Literature> values = new ArrayList<>();
        try (CSVParser parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setCommentMarker('#')
                .setIgnoreSurroundingSpaces(!delimiter.equals("\t"))
                .get()
                .parse(TextFiles.open(file))) {
            List<String> keys = List.of();
            for (CSVRecord record : parser) {
                Place place = new Place(file + ", line " + parser.getCurrentLineNumber());
                List<String> cells = record.stream()
                        .map(cell -> cell.replace('\u00a0', ' ').strip())
                        .toList();
                if (cells.stream().allMatch(String::isEmpty)) {
                    continue;
                }
                if (keys.isEmpty()) {
                    keys = columns(cells, place);
                } else {
                    values.add(row(keys, cells, place));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(file + ": this is not valid CSV (" + e.getMessage() + "). Check the quotes.", e);
        }
        return values;
    }

    private static List<String> columns(List<String> cells, Place place) {
        List<String> keys = cells.stream()
                .map(cell -> cell.isEmpty()
                        ? ""
                        : KEYS.stream()
                                .filter(cell.replaceAll("[ _]", "")::equalsIgnoreCase)
                                .findFirst()
                                .orElseThrow(() -> place.error("unknown column " + Text.quote(cell)
                                        + ". The columns are " + String.join(", ", KEYS) + ".")))
                .toList();
        KEYS.stream()
                .filter(key -> Collections.frequency(keys, key) > 1)
                .findFirst()
                .ifPresent(key -> {
                    throw place.error("the column " + key + " appears twice. Keep one.");
                });
        return keys;
    }

    private static Literature row(List<String> keys, List<String> cells, Place place) {
        Map<String, String> fields = new TreeMap<>();
        for (int column = 0; column < cells.size(); column++) {
            if (!cells.get(column).isEmpty()) {
                if (column >= keys.size() || keys.get(column).isEmpty()) {
                    throw place.error(
                            "this row has a cell under no heading. Quote any text that contains the delimiter, and use decimal points.");
                }
                fields.put(keys.get(column), cells.get(column));
            }
        }
        return new Literature(fields, place);
    }

    private Entry entry(Submission submission) {
        fields.values().stream()
                .filter(text -> text.indexOf('\ufffd') >= 0)
                .findFirst()
                .ifPresent(text -> {
                    throw place.error(Text.quote(text) + " is not in UTF-8. Save the file in that encoding.");
                });
        Chain chain = Chain.parse(required("term"))
                .orElseThrow(() -> place.error(
                        Text.quote(required("term")) + " is not a term. Write its elements, as in Hg-S or S-Hg-C."));
        Entry.Origin origin = Text.constant(Entry.Origin.class, required("origin"))
                .orElseThrow(() -> place.error("the origin must be one of " + Text.keywords(Entry.Origin.class) + "."));
        String reference = submission
                .reference()
                .filter(unused -> !fields.containsKey("reference"))
                .orElseGet(() -> required("reference"));
        Optional<Element> metal =
                chain.metalPosition().stream().mapToObj(chain.elements()::get).findFirst();
        List<Entry.Metal> sites = metal
                .map(element -> new Entry.Metal(
                        0,
                        element.symbol(),
                        integer("oxidationState"),
                        integer("coordination"),
                        fields.get("shape"),
                        null))
                .stream()
                .toList();
        Entry.Constant constant = constant(chain, metal);
        Entry.Compound compound = new Entry.Compound(
                required("compound"), fields.get("formula"), integer("charge"), integer("multiplicity"), List.of());
        String identity = Stream.of(
                        compound.name(),
                        chain,
                        constant.value(),
                        constant.forceConstant(),
                        Text.keyword(origin),
                        reference,
                        fields.get("method"),
                        fields.get("basis"),
                        compound.charge(),
                        compound.multiplicity())
                .map(String::valueOf)
                .collect(Collectors.joining("\n"));
        return new Entry(
                Digest.of(identity).substring(0, Entry.ID_LENGTH),
                compound,
                new Entry.Provenance(
                        Text.keyword(origin),
                        fields.get("program"),
                        fields.get("method"),
                        fields.get("basis"),
                        null,
                        null,
                        submission.contributor(),
                        submission.added(),
                        reference),
                sites,
                List.of(constant));
    }

    private Entry.Constant constant(Chain chain, Optional<Element> metal) {
        required("forceConstant");
        boolean bond = chain.kind() == TermKind.BOND;
        return new Entry.Constant(
                Text.keyword(chain.kind()),
                chain.toString(),
                null,
                metal.isPresent() ? 0 : null,
                1,
                bond ? number("value", 0.5, 6) : number("value", 20, 180),
                Objects.requireNonNull(number("forceConstant", 1e-5, 30)),
                number("frequency", 1, 5000),
                metal.map(unused -> donorClass(chain)).orElse(null),
                fields.get("transPartner"),
                null);
    }

    /** Without a stated class, the donors' elements still make the term findable. */
    private String donorClass(Chain chain) {
        List<Element> donors = chain.metalPosition().orElseThrow() == 1
                ? List.of(chain.elements().get(0), chain.elements().get(2))
                : chain.elements().subList(1, 2);
        String stated = fields.getOrDefault("donorClass", "other");
        return stated.matches("[A-Z][a-z]? .*")
                ? stated
                : donors.stream().map(donor -> donor + " " + stated).sorted().collect(Collectors.joining("/"));
    }

    private String required(String key) {
        return Optional.ofNullable(fields.get(key))
                .filter(text -> !text.isEmpty())
                .orElseThrow(() -> place.error("'" + key + "' is missing. Add it."));
    }

    private @Nullable Double number(String key, double lowest, double highest) {
        String text = fields.get(key);
        if (text != null
                && (!text.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
                        || Double.parseDouble(text) < lowest
                        || Double.parseDouble(text) > highest)) {
            throw place.error("'" + key + "' must be a number from "
                    + Text.significant(lowest, 3).toPlainString() + " to "
                    + Text.significant(highest, 3).toPlainString() + " with a decimal point, not " + Text.quote(text)
                    + ". The units are angstrom, degrees, mdyn/A, mdyn A/rad2 and cm-1.");
        }
        return text == null ? null : Double.valueOf(text);
    }

    private @Nullable Integer integer(String key) {
        String text = fields.get(key);
        if (text != null && !text.matches("[-+]?\\d{1,2}(\\.0+)?")) {
            throw place.error("'" + key + "' must be a whole number, not " + Text.quote(text) + ".");
        }
        return text == null ? null : Integer.valueOf(Double.valueOf(text).intValue());
    }
}
