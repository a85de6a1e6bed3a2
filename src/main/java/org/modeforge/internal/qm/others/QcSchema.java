package org.modeforge.internal.qm.others;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.modeforge.InputException;
import org.modeforge.chem.ChargeKind;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Limits;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.base.text.Doubles;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.qm.common.Calculation;
import org.modeforge.internal.qm.common.QmFormat;
import org.modeforge.internal.qm.common.Triangle;

/** MolSSI QCSchema output with the driver {@code hessian}. It is read as a stream of leaves, each under its dotted path. */
public final class QcSchema implements QmFormat {
    private static final Set<String> WANTED = Set.of(
            "molecule", "model", "driver", "success", "provenance", "return_result", "properties", "extras", "error");

    @Override
    public boolean recognizes(String head) {
        // Not our own result.json and whole-sites.json, which lie beside results.
        return head.stripLeading().startsWith("{")
                && !head.matches(
                        "(?s)\\{\\s*(\"formula\".*\"modeforge\": \"|\"structure\": .*\"sha256\": |\"format\": \"modeforge-).*");
    }

    @Override
    public Calculation read(Path file) {
        Leaves json = new Leaves(file);
        try (Reader reader = TextFiles.open(file);
                JsonParser parser = new JsonFactory().createParser(reader)) {
            parser.nextToken();
            json.collect(parser, "");
        } catch (JsonProcessingException e) {
            throw InputException.at(
                    file,
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    "this is not valid JSON (" + Text.quote(e.getOriginalMessage())
                            + "). The file is truncated or damaged.");
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
        Calculation found = new Calculation(
                file,
                (json.text("provenance.creator").orElse("QCSchema") + " "
                                + json.text("provenance.version").orElse(""))
                        .strip());
        if (json.text("success").equals(Optional.of("false"))) {
            found.failure = "the job failed"
                    + json.text("error.error_message")
                            .map(message -> " (" + Text.quote(message) + ")")
                            .orElse("");
            return found;
        }
        found.level = json.text("model.method")
                .map(method -> method
                        + json.text("model.basis").map(basis -> "/" + basis).orElse(""))
                .orElse(null);
        json.text("model.method").ifPresent(found::addKeywords);
        found.warnings.addAll(json.texts.getOrDefault("extras.modeforge.warnings", List.of()));
        found.noHessian = "its driver is " + Text.quote(json.text("driver").orElse("missing"))
                + ". Run the job with the driver 'hessian'.";
        int size = 3 * molecule(json, found).size();
        if (json.text("driver").orElse("").strip().equalsIgnoreCase("hessian")) {
            Doubles values = json.numbers.getOrDefault("return_result", new Doubles());
            json.requireCount("return_result", values.size(), (long) size * size);
            Triangle triangle = new Triangle(size);
            for (int i = 0; i < values.size(); i++) {
                triangle.average(i / size, i % size, values.get(i));
            }
            found.hessian = triangle.hessian();
        }
        found.gradient = json.array("properties.return_gradient", size)
                .or(() -> json.array("extras.qcvars.CURRENT GRADIENT", size))
                .map(values -> Calculation.scaled(values, Units.MDYN_PER_ATOMIC_FORCE))
                .orElse(null);
        found.dipoleDerivatives =
                json.array("extras.qcvars.CURRENT DIPOLE GRADIENT", 3 * size).orElse(null);
        json.array("extras.qcvars.MULLIKEN CHARGES", size / 3)
                .ifPresent(values -> found.addCharges(ChargeKind.MULLIKEN, values));
        json.array("extras.qcvars.LOWDIN CHARGES", size / 3)
                .ifPresent(values -> found.addCharges(ChargeKind.LOEWDIN, values));
        json.array("extras.qcvars.CALCULATOR CHARGES", size / 3)
                .ifPresent(values -> found.addCharges(ChargeKind.CALCULATOR, values));
        return found;
    }

    private static Molecule molecule(Leaves json, Calculation found) {
        List<Element> elements = json.texts.getOrDefault("molecule.symbols", List.of()).stream()
                .map(symbol -> Element.withSymbol(symbol)
                        .orElseThrow(() -> InputException.in(
                                json.file,
                                Text.quote(symbol) + " in molecule.symbols is not an element from H to Lr.")))
                .toList();
        if (json.texts.getOrDefault("molecule.real", List.of()).contains("false")) {
            throw InputException.in(json.file, "molecule.real marks ghost atoms, which are not supported.");
        }
        double[] geometry = json.array("molecule.geometry", 3 * elements.size())
                .orElseThrow(() -> InputException.in(
                        json.file, "there is no molecule.geometry, so this JSON is not QCSchema output."));
        Molecule molecule = Molecule.of(elements, Calculation.scaled(geometry, Units.ANGSTROM_PER_BOHR));
        found.molecule = molecule;
        found.setMasses(json.array("molecule.masses", elements.size()).orElse(null));
        found.charge = json.array("molecule.molecular_charge", 1)
                .map(value -> (int) Math.round(value[0]))
                .orElse(null);
        found.multiplicity = json.array("molecule.molecular_multiplicity", 1)
                .map(value -> (int) Math.round(value[0]))
                .orElse(null);
        return molecule;
    }

    /** The values of a document by path, with nested arrays flattened. */
    private static final class Leaves {
        private final Path file;
        private final Map<String, Doubles> numbers = new HashMap<>();
        private final Map<String, List<String>> texts = new HashMap<>();

        private int words;

        Leaves(Path file) {
            this.file = file;
        }

        void collect(JsonParser parser, String path) throws IOException {
            JsonToken token = parser.currentToken();
            if (token == JsonToken.START_OBJECT) {
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    String name = parser.currentName();
                    parser.nextToken();
                    if (path.isEmpty() && !WANTED.contains(name)) {
                        parser.skipChildren();
                    } else {
                        collect(parser, path.isEmpty() ? name : path + "." + name);
                    }
                }
            } else if (token == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    collect(parser, path);
                }
            } else if (token.isNumeric()) {
                numbers.computeIfAbsent(path, key -> new Doubles()).add(parser.getDoubleValue());
            } else if (token != JsonToken.VALUE_NULL) {
                if (++words > Limits.MOST_HELD_LINES) {
                    throw InputException.in(
                            file,
                            "this is past the limit of " + Limits.MOST_HELD_LINES
                                    + " texts in a JSON file. Check that it is the right file.");
                }
                texts.computeIfAbsent(path, key -> new ArrayList<>()).add(parser.getText());
            }
        }

        Optional<String> text(String path) {
            return Optional.ofNullable(texts.get(path)).map(values -> values.get(0));
        }

        Optional<double[]> array(String path, int count) {
            Optional<double[]> values = Optional.ofNullable(numbers.get(path)).map(Doubles::toArray);
            values.ifPresent(array -> requireCount(path, array.length, count));
            return values;
        }

        void requireCount(String path, int actual, long expected) {
            if (actual != expected) {
                throw InputException.in(
                        file,
                        path + " has " + actual + " numbers, but the atoms in molecule.symbols need " + expected
                                + ". The file is damaged.");
            }
        }
    }
}
