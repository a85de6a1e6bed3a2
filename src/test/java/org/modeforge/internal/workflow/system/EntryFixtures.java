package org.modeforge.internal.workflow.system;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.modeforge.Fixtures;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.biomolecule.completion.Atom;
import org.modeforge.internal.biomolecule.completion.Completion;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.MetalStates;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.biomolecule.ligand.Chemistry;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.amber.ResidueTemplate;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.job.Option;

/** Deposited entries, taken through the steps before any parameter. */
abstract class EntryFixtures {
    private static @Nullable BaseForceField base;

    @TempDir
    Path folder;

    @BeforeAll
    static void readTheForceFieldOnce() {
        Fixtures.requireBuild();
        base = Ingredients.of(Choices.NONE.with(BuildOption.STRUCTURE, Path.of("none")), true)
                .base();
    }

    record Completed(Completion completion, Decisions decisions) {
        List<Monomer> named(String name) {
            return completion.monomers().stream()
                    .filter(monomer -> monomer.name().equals(name))
                    .toList();
        }

        Atom atom(String place) {
            return atoms().filter(atom -> atom.place().equals(place))
                    .findFirst()
                    .orElseThrow();
        }

        Stream<Atom> atoms() {
            return completion.monomers().stream().flatMap(monomer -> monomer.atoms().stream());
        }

        /** The force field's residue for each that has one. */
        List<String> templates() {
            return completion.monomers().stream()
                    .flatMap(monomer -> monomer.template().stream())
                    .map(ResidueTemplate::name)
                    .toList();
        }

        List<String> donors(String metal) {
            return atom(metal).contacts().stream().map(Atom::place).toList();
        }

        int charge() {
            return completion.monomers().stream().mapToInt(FormalCharges::of).sum();
        }
    }

    static String moved(String line, Vector3 step) {
        return line.substring(0, 30)
                + Text.format(
                        "%8.3f%8.3f%8.3f",
                        Double.parseDouble(line.substring(30, 38)) + step.x(),
                        Double.parseDouble(line.substring(38, 46)) + step.y(),
                        Double.parseDouble(line.substring(46, 54)) + step.z())
                + line.substring(54);
    }

    static int hydrogens(Monomer ligand) {
        return ligand.atoms().stream().mapToInt(Atom::hydrogens).sum();
    }

    static Path entry(String name) {
        return Fixtures.data("public/structures/" + name);
    }

    static Path known(String entry) {
        return Fixtures.data("public/chemistry/" + entry + ".pdb.gz");
    }

    /** A model of the peptide ACPECGKGHAGAHA as some program writes it, or another small structure. */
    static Path sample(String name) {
        return Fixtures.resource("structures/" + name);
    }

    Path changed(String sample, UnaryOperator<String> edit) {
        return Fixtures.write(folder.resolve("changed-" + sample), edit.apply(Fixtures.read(sample(sample))));
    }

    static String hetatm(String name, String residue, int number, double x, double y, double z, String element) {
        return Text.format(
                "HETATM  200 %-4s %-4sB%4d    %8.3f%8.3f%8.3f  1.00  0.00          %2s\n",
                name, residue, number, x, y, z, element);
    }

    static BaseForceField base() {
        return Objects.requireNonNull(base);
    }

    Path edited(String name, UnaryOperator<String> edit) {
        return Fixtures.write(
                folder.resolve("edited.pdb"),
                TextFiles.whole(entry(name)).lines().map(edit).collect(Collectors.joining("\n", "", "\n")));
    }

    static Completed complete(Path file, Option<?> key, String text) {
        return complete(new Choices(List.of(Choice.typed(key, text))).with(BuildOption.STRUCTURE, file));
    }

    static Completed complete(Path file) {
        return complete(Choices.NONE.with(BuildOption.STRUCTURE, file));
    }

    static Completed complete(Choices choices) {
        Decisions decisions = new Decisions(choices);
        Deposit deposit = Deposit.read(choices.get(BuildOption.STRUCTURE), 1);
        Completion completion = new Completion(deposit, Objects.requireNonNull(base), decisions);
        Chemistry chemistry = Chemistry.decide(completion.monomers(), deposit, decisions);
        // Tests that are not about a metal need not state its oxidation state.
        completion.settleProtons(
                MetalStates.of(completion.monomers(), deposit, new Decisions(choices)), chemistry.bases());
        chemistry.report();
        decisions.refuseFaults();
        return new Completed(completion, decisions);
    }
}
