package org.modeforge.internal.assembly.solution;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.text.Lines;
import org.modeforge.internal.base.text.Overlap;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.records.Sdf;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.mm.AtomType;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.Lewis;
import org.modeforge.internal.molecule.Site;
import org.modeforge.structure.Structures;

/**
 * A solvent or an ion, as a system of one residue.
 *
 * @param volume that one molecule takes in a liquid, in Å³
 */
public record Species(String name, MmSystem field, double volume) {
    private static final double CUBIC_A_PER_AMU_AT_UNIT_DENSITY = 1.66054;
    private static final List<List<String>> SHIPPED = Resources.rows("solvents/species.tsv");
    private static final Map<String, String> ATOMS = Map.of(
            "fluoride",
            "F",
            "chloride",
            "Cl",
            "bromide",
            "Br",
            "iodide",
            "I",
            "lithium",
            "Li",
            "sodium",
            "Na",
            "potassium",
            "K");
    private static final int LARGEST = 150;

    /** One that ships, or the user's file. */
    public static Species solvent(Choice choice, BaseForceField base) {
        Species solvent = shipped(choice.value(), false, base)
                .orElseGet(() -> ofFile(choice, "SLV", names(false) + ", water", base));
        if (solvent.charge() != 0) {
            throw choice.place()
                    .error("this molecule has the charge " + solvent.charge()
                            + ". Give a neutral one, with all its hydrogens.");
        }
        return solvent;
    }

    /** The sign of its charge may follow its name. */
    public static Species ion(Choice choice, BaseForceField base) {
        String name = choice.value().replaceFirst("[-+\u207a\u207b]$", "");
        Species ion = shipped(name, true, base)
                .or(() -> atom(name, base))
                .orElseGet(() -> ofFile(choice, "ION", names(true) + ", F, Cl, Br, I, Li, Na, K", base));
        if (ion.charge() == 0) {
            throw choice.place().error("this molecule is neutral. Give an ion, as an SDF with its formal charges.");
        }
        return ion;
    }

    /** A halide or an alkali ion, with AMBER's terms. */
    public static Optional<Species> atom(String name, BaseForceField base) {
        return Element.withSymbol(ATOMS.getOrDefault(name.toLowerCase(Locale.ROOT), name))
                .filter(element -> ATOMS.containsValue(element.symbol()))
                .flatMap(element -> base.ion(element, element.isMetal() ? 1 : -1)
                        .map(template -> {
                            String type = template.atoms().get(0).type();
                            Site site = Site.of(
                                    Molecule.of(List.of(element), new double[3]), Connectivity.of(1, List.of()));
                            return estimated(
                                    element.symbol(),
                                    MmSystem.of(
                                                    site,
                                                    List.of(new AtomType(
                                                            type,
                                                            element,
                                                            Objects.requireNonNull(base.parameters()
                                                                    .lennardJones()
                                                                    .get(type)))),
                                                    new double[] {template.charge()},
                                                    List.of())
                                            .withResidueNames(List.of(type)));
                        }));
    }

    /** With a volume from the count of its atoms, which is within a tenth for the solvents that ship. A run at constant pressure does the rest. */
    public static Species estimated(String name, MmSystem field) {
        return new Species(
                name,
                field,
                18
                        + field.molecule().elements().stream()
                                .mapToDouble(element -> element.isHydrogen() ? 5 : element.number() <= 10 ? 17 : 27)
                                .sum());
    }

    /** At a density in g/mL. */
    public static Species liquid(String name, MmSystem field, double density) {
        return new Species(
                name,
                field,
                field.atoms().stream().mapToDouble(MmSystem.Atom::mass).sum()
                        * CUBIC_A_PER_AMU_AT_UNIT_DENSITY
                        / density);
    }

    public int charge() {
        return (int) Math.round(
                field.atoms().stream().mapToDouble(MmSystem.Atom::charge).sum());
    }

    private static Stream<List<String>> rows(boolean ions) {
        return SHIPPED.stream().filter(row -> row.get(2).equals("0") != ions);
    }

    private static String names(boolean ions) {
        return rows(ions).map(row -> Lines.words(row.get(0))[0]).collect(Collectors.joining(", "));
    }

    private static Optional<Species> shipped(String typed, boolean ion, BaseForceField base) {
        return rows(ion)
                .filter(row -> Arrays.stream(Lines.words(row.get(0))).anyMatch(typed::equalsIgnoreCase))
                .findFirst()
                .map(row -> {
                    String name = Lines.words(row.get(0))[0];
                    List<String[]> atoms = Resources.text("solvents/" + name + ".xyz")
                            .lines()
                            .skip(2)
                            .map(Lines::words)
                            .toList();
                    Site site = Site.perceive(Molecule.of(
                            atoms.stream()
                                    .map(words -> Element.withSymbol(words[0]).orElseThrow())
                                    .toList(),
                            atoms.stream()
                                    .flatMap(words -> Arrays.stream(words, 1, 4))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray()));
                    MmSystem field = SmallFields.fluoroAnion(row.get(1), site)
                            .or(() -> SmallFields.gaff(
                                    site, Integer.parseInt(row.get(2)), Double.parseDouble(row.get(4)), base))
                            .orElseThrow(() ->
                                    new InputException("antechamber fails on " + name + ". Install AmberTools again."))
                            .withResidueNames(List.of(row.get(1)));
                    return ion ? estimated(name, field) : liquid(name, field, Double.parseDouble(row.get(3)));
                });
    }

    private static Species ofFile(Choice choice, String residue, String names, BaseForceField base) {
        Path file = choice.file()
                .orElseThrow(() -> choice.place()
                        .error(Text.quote(choice.value()) + " is no file, and is not one of " + names + "."));
        Molecule molecule = Structures.read(file).molecule();
        Overlap.refuse(molecule, file);
        if (molecule.size() > LARGEST) {
            throw InputException.in(
                    file, "it has " + molecule.size() + " atoms. Give one molecule, of at most " + LARGEST + ".");
        }
        Site site = Site.perceive(molecule);
        if (site.connectivity().fragments().size() > 1 || !site.metals().isEmpty()) {
            throw InputException.in(
                    file,
                    "this must be one molecule without a metal. Add a second complex with " + BuildOption.WITH.flag()
                            + ".");
        }
        int charge = Sdf.isSdf(TextFiles.head(file))
                ? Sdf.complete(file).charge()
                : Lewis.of(site).charge();
        return estimated(
                String.valueOf(file.getFileName()),
                SmallFields.gaff(site, charge, 1, base)
                        .orElseThrow(() -> InputException.in(
                                file,
                                "GAFF2 has no terms for this molecule with the charge " + charge
                                        + ". Check its hydrogens, or give its frequency calculation with "
                                        + BuildOption.WITH.flag() + "."))
                        .withResidueNames(List.of(residue)));
    }
}
