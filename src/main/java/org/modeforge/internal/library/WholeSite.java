package org.modeforge.internal.library;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.chem.ChargeKind;
import org.modeforge.chem.Element;
import org.modeforge.chem.Hessian;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.output.Json;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Modes;
import org.modeforge.qm.QmResult;

/**
 * All that a fit needs of a site: its model with the bonds, the Hessian and the fitted charges.
 *
 * @param held whether the model's shape was held in its optimisation, so that it is no free minimum
 * @param triangle the lower one of the Hessian, packed. It is empty in the outlines that a library is searched by
 */
public record WholeSite(
        Described calculation, Site model, boolean held, ChargeKind chargeKind, List<Double> charges, String triangle) {
    /** In the folder of a result. */
    public static final String FILE = "whole-sites.json";

    private static final String FORMAT = "modeforge-sites";
    private static final int VERSION = 1;

    /**
     * Of a fitted calculation, whose bonds are those of the site.
     *
     * @throws InputException with the reason, for a calculation that has no place in a library
     */
    public static WholeSite of(QmResult qm, Site bonds, Modes modes, boolean held, ChargeKind kind, double[] charges) {
        Described calculation = Extraction.described(qm, Submission.by(Optional.empty()));
        if (!held) {
            Extraction.requireMinimum(qm, modes, false);
        }
        Hessian hessian = qm.hessian();
        return new WholeSite(
                calculation.withCharge((int) Math.round(Arrays.stream(charges).sum())),
                Site.of(qm.molecule().withCommonestIsotopes(), bonds.connectivity()),
                held,
                kind,
                Arrays.stream(charges).boxed().toList(),
                packed(IntStream.range(0, hessian.size())
                        .boxed()
                        .flatMapToDouble(
                                row -> IntStream.rangeClosed(0, row).mapToDouble(column -> hessian.get(row, column)))
                        .toArray()));
    }

    public static String file(List<WholeSite> sites) {
        return new Json()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("sites", sites.stream().map(WholeSite::json).toList())
                .text();
    }

    public static boolean isFile(String head) {
        return head.matches("(?s)\\{\\s*\"format\":\\s*\"" + FORMAT + "\".*");
    }

    static List<WholeSite> in(Path file) {
        try {
            JsonNode root = tree(TextFiles.whole(file));
            if (root.path("version").asInt() != VERSION) {
                throw InputException.in(
                        file,
                        "this release reads whole sites of version " + VERSION + " alone. Use a newer modeforge.");
            }
            return root.path("sites")
                    .valueStream()
                    .map(WholeSite::read)
                    .map(WholeSite::whole)
                    .toList();
        } catch (IllegalArgumentException e) {
            throw InputException.in(
                    file, "this file is damaged (" + e.getMessage() + "). Run the job again that wrote it.");
        }
    }

    /** The one that an entry has, under its amended name and level; none if the entry is retracted. */
    static Optional<WholeSite> standing(Dossier dossier) {
        return dossier.standing(Change.SITE)
                .filter(change -> dossier.retraction().isEmpty())
                .map(change -> read(change.value()))
                .map(site -> site.with(site.calculation.with(
                        dossier.standing(Change.NAME).map(Change::value).orElse(site.calculation.name()),
                        dossier.standing(Change.LEVEL).map(Change::level).orElse(site.calculation.level()),
                        site.calculation.states())));
    }

    static WholeSite read(String text) {
        return read(tree(text));
    }

    public WholeSite with(Described other) {
        return new WholeSite(other, model, held, chargeKind, charges, triangle);
    }

    /** As a term names its source. */
    public String label() {
        return "stored site " + calculation.id() + " (" + calculation.name() + ")";
    }

    public boolean isXtb() {
        return calculation.level().family(Text.keyword(Entry.Origin.COMPUTED)) == Level.Family.XTB;
    }

    /** A calculation that does not state it is taken to have as few unpaired electrons as it can, as xtb takes it. */
    public int multiplicity() {
        int electrons =
                model.molecule().elements().stream().mapToInt(Element::number).sum()
                        - Objects.requireNonNullElse(calculation.charge(), 0);
        return Objects.requireNonNullElse(calculation.multiplicity(), 1 + electrons % 2);
    }

    public Hessian hessian() {
        return Hessian.ofLowerTriangle(unpacked(triangle));
    }

    String text() {
        return tree(json().text()).toString();
    }

    /** Whether another fit to the same calculation adds nothing. Both must have been read from text, which rounds the charges. */
    boolean hasFitOf(WholeSite other) {
        return charges.equals(other.charges) && bonds().equals(other.bonds());
    }

    /** Refuses one whose Hessian is damaged. */
    WholeSite whole() {
        if (hessian().size() != 3 * charges.size()) {
            throw new IllegalArgumentException("a Hessian is not of its model");
        }
        return this;
    }

    private List<String> bonds() {
        return model.connectivity().bonds().stream()
                .map(bond -> (bond[0] + 1) + "-" + (bond[1] + 1))
                .sorted()
                .toList();
    }

    private Json json() {
        return new Json()
                .put("entry", calculation.id())
                .put("name", calculation.name())
                .put("program", calculation.program())
                .put("method", calculation.level().method())
                .put("basis", calculation.level().basis())
                .put("sourceHash", calculation.sourceHash())
                .put("charge", calculation.charge())
                .put("multiplicity", calculation.multiplicity())
                .put(
                        "oxidationStates",
                        model.metals().stream()
                                .filter(calculation.states()::containsKey)
                                .map(atom -> new Json()
                                        .put("atom", atom + 1)
                                        .put("state", calculation.states().get(atom)))
                                .toList())
                .put("held", held)
                .put(
                        "symbols",
                        model.molecule().elements().stream()
                                .map(Element::symbol)
                                .toList())
                .put("bonds", bonds())
                .put("chargeKind", Text.keyword(chargeKind))
                .put("charges", charges)
                .put("coordinates", packed(model.molecule().coordinates()))
                .put("hessian", triangle);
    }

    private static WholeSite read(JsonNode site) {
        List<Element> elements = site.required("symbols")
                .valueStream()
                .map(symbol -> Element.withSymbol(symbol.asText())
                        .orElseThrow(() -> new IllegalArgumentException("an element is unknown")))
                .toList();
        List<int[]> bonds = site.required("bonds")
                .valueStream()
                .map(bond -> Stream.of(bond.asText().split("-"))
                        .mapToInt(atom -> Integer.parseInt(atom) - 1)
                        .toArray())
                .toList();
        List<Double> charges =
                site.required("charges").valueStream().map(JsonNode::asDouble).toList();
        double[] x = unpacked(site.required("coordinates").asText());
        if (charges.size() != elements.size()
                || x.length != 3 * elements.size()
                || bonds.stream()
                        .anyMatch(bond -> bond.length != 2
                                || Arrays.stream(bond).anyMatch(atom -> atom < 0 || atom >= elements.size()))) {
            throw new IllegalArgumentException("a site's atoms, bonds and charges must agree");
        }
        return new WholeSite(
                new Described(
                        site.required("entry").asText(),
                        site.required("name").asText(),
                        site.required("program").asText(),
                        new Level(
                                site.path("method").textValue(),
                                site.path("basis").textValue()),
                        site.required("sourceHash").asText(),
                        site.required("charge").asInt(),
                        site.hasNonNull("multiplicity")
                                ? site.get("multiplicity").asInt()
                                : null,
                        site.path("oxidationStates")
                                .valueStream()
                                .collect(Collectors.toMap(
                                        metal -> metal.required("atom").asInt() - 1,
                                        metal -> metal.required("state").asInt(),
                                        (first, second) -> first))),
                Site.of(Molecule.of(elements, x), Connectivity.of(elements.size(), bonds)),
                site.path("held").asBoolean(),
                Text.constant(ChargeKind.class, site.required("chargeKind").asText())
                        .orElse(ChargeKind.SUPPLIED),
                charges,
                site.required("hessian").asText());
    }

    private static JsonNode tree(String text) {
        try {
            return LibraryText.MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("it is not valid JSON", e);
        }
    }

    /** To the last bit, so that the entry of a whole site is that of its calculation. */
    private static String packed(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private static double[] unpacked(String text) {
        DoubleBuffer numbers = ByteBuffer.wrap(Base64.getDecoder().decode(text)).asDoubleBuffer();
        double[] values = new double[numbers.remaining()];
        numbers.get(values);
        return values;
    }
}
