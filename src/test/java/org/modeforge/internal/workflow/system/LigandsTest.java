package org.modeforge.internal.workflow.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.biomolecule.completion.Atom;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.formats.ligand.Component;
import org.modeforge.internal.formats.ligand.Definitions;
import org.modeforge.internal.job.BuildOption;

/** The chemistry that the ligands of deposited entries get, also with faults put in. */
class LigandsTest extends EntryFixtures {

    /** The hydrogens are those of the component dictionary's formula, less the acids' and the links', or with the bases'. */
    @ParameterizedTest
    @CsvSource({
        "4gql.pdb.gz, R47, 32, -3",
        "1xdn.pdb.gz, ATP, 12, -4",
        "1hho.pdb.gz, HEM, 30, -4",
        "2a3p.pdb.gz, HEM, 32, -4",
        "3ptb.cif.gz, BEN, 9, 1",
        "4p5j.cif.gz, IRI, 18, 0",
        "5eil.pdb.gz, BP5, 11, 0",
        "1ihh.pdb.gz, DNH, 14, 0"
    })
    void ligandsHaveTheirKnownChargesAtPhSeven(String file, String name, int hydrogens, int charge) {
        assertThat(complete(entry(file)).named(name)).isNotEmpty().allSatisfy(ligand -> {
            assertThat(hydrogens(ligand)).isEqualTo(hydrogens);
            assertThat(FormalCharges.of(ligand)).isEqualTo(charge);
        });
    }

    @ParameterizedTest
    @CsvSource({"1xdn.pdb.gz, ATP", "1hho.pdb.gz, HEM"})
    void aCofactorUnderAnUnknownNameIsGuessedAsItsDefinitionHasIt(String file, String name) {
        Completed known = complete(entry(file));
        Completed guessed = complete(edited(file, line -> line.replace(name, "XYZ")));
        Function<Monomer, List<Integer>> onCarbon = ligand -> ligand.heavyAtoms().stream()
                .filter(atom -> atom.is("C"))
                .map(Atom::hydrogens)
                .toList();
        assertThat(guessed.named("XYZ").stream().map(onCarbon))
                .isEqualTo(known.named(name).stream().map(onCarbon).toList());
        assertThat(guessed.charge()).isEqualTo(known.charge());
        assertThat(guessed.decisions().warnings()).anyMatch(warning -> warning.startsWith("No dictionary has XYZ"));
    }

    /** Old entries have carboxyl groups that are 2.3 Å from their chain, and oxygens that seem bonded to each other. */
    @Test
    void aBadlyRefinedHemeIsStillAHeme() {
        Completed known = complete(entry("1hho.pdb.gz"));
        Vector3 carbon = known.atom("B:147@CGA").position();
        Vector3 bond = carbon.minus(known.atom("B:147@CBA").position());
        Vector3 stretch = bond.times(2.3 / bond.length() - 1);
        Vector3 squeeze = known.atom("B:147@O2D")
                .position()
                .minus(known.atom("B:147@CBD").position())
                .times(-0.6);
        Completed bent = complete(edited(
                "1hho.pdb.gz",
                line -> line.matches("HETATM.{6} (CGA|O1A|O2A) HEM B.*")
                        ? moved(line, stretch)
                        : line.matches("HETATM.{6} O2D HEM B.*") ? moved(line, squeeze) : line));
        assertThat(bent.named("HEM")).hasSize(2).allSatisfy(heme -> {
            assertThat(hydrogens(heme)).isEqualTo(30);
            assertThat(FormalCharges.of(heme)).isEqualTo(-4);
        });
        assertThat(bent.atom("B:147@O2D").neighbours()).extracting(Atom::name).containsExactly("CGD");
        assertThat(bent.decisions().warnings().get(0)).startsWith("HEM B:147 is badly distorted");
        assertThat(known.decisions().warnings()).noneMatch(warning -> warning.contains("distorted"));
    }

    @Test
    void aLigandThatLacksItsMiddleIsRefused() {
        Path file = edited("1hho.pdb.gz", line -> line.matches("HETATM.{6} CBA HEM B.*") ? "REMARK" : line);
        assertThatThrownBy(() -> complete(file))
                .hasMessageContaining("HEM B:147 lies in pieces")
                .hasMessageContaining("CGA, O1A")
                .hasMessageContaining("--remove B:147");
    }

    /** The formulas of the free monophosphates, as the entry 1EHZ lists them; its 1MA lacks the cation's proton, and its 7MG has a hydride more. */
    @ParameterizedTest
    @CsvSource({
        "PSU, 13", "H2U, 15", "5MU, 15", "5MC, 16", "OMC, 16", "OMG, 16", "2MG, 16", "M2G, 18", "1MA, 17", "7MG, 17"
    })
    void modifiedNucleotidesHaveTheirHydrogens(String name, int hydrogens) {
        assertThat(Definitions.builtIn(name).orElseThrow().atoms().stream()
                        .mapToInt(Component.Member::hydrogens)
                        .sum())
                .isEqualTo(hydrogens);
    }

    /** In poorly restrained guanines, the bond to the amino group may be the shortest at its carbon. */
    @Test
    void aGuessedGuanineKeepsItsAminoGroup() {
        Completed known = complete(entry("1ihh.pdb.gz"));
        Vector3 bond =
                known.atom("A:6@N2").position().minus(known.atom("A:6@C2").position());
        // A residue that the entry gives a formula is not taken for a standard one.
        Completed guessed = complete(edited("1ihh.pdb.gz", line -> {
            String renamed = line.replace(" DG A   6", "XYZ A   6")
                    .replace("CRYST1", "FORMUL   9  XYZ    C10 H14 N5 O7 P\nCRYST1");
            return renamed.matches("ATOM.{8} N2  XYZ.*")
                    ? moved(renamed, bond.times(1.29 / bond.length() - 1))
                    : renamed;
        }));
        assertThat(guessed.decisions().warnings()).anyMatch(warning -> warning.startsWith("No dictionary has XYZ"));
        assertThat(Stream.of("N1", "N2", "N3")
                        .map(name -> guessed.atom("A:6@" + name).hydrogens()))
                .containsExactly(1, 2, 0);
    }

    @Test
    void aCofactorsAlkylGroupStaysOnItsMetalThoughTheBondIsOverlong() {
        Path file = Fixtures.write(folder.resolve("alkyl.pdb"), """
                HETATM    1 HG   XYZ A   1       0.000   0.000   0.000  1.00 20.00          HG
                HETATM    2 CL   XYZ A   1      -2.300   0.000   0.000  1.00 20.00          CL
                HETATM    3  C1  XYZ A   1       2.800   0.000   0.000  1.00 20.00           C
                HETATM    4  C2  XYZ A   1       3.330   1.440   0.000  1.00 20.00           C
                """);
        Completed ethyl = complete(file);
        assertThat(ethyl.atom("A:1@HG").contacts()).extracting(Atom::name).containsExactly("CL", "C1");
        assertThat(ethyl.atom("A:1@C1").hydrogens()).isEqualTo(2);
    }

    @Test
    void aGuessThatTheFormulaContradictsIsRefusedAndSmilesMendsIt() {
        Path file = edited(
                "1ihh.pdb.gz", line -> line.replace("C6 H14 N2", "C6 H15 N2").replace("DNH", "XYZ"));
        assertThatThrownBy(() -> complete(file)).hasMessageContaining("--define XYZ=SMILES");
        assertThat(hydrogens(complete(file, BuildOption.DEFINITIONS, "XYZ=N[C@@H]1CCCC[C@H]1N")
                        .named("XYZ")
                        .get(0)))
                .isEqualTo(14);
        assertThatThrownBy(() -> complete(file, BuildOption.DEFINITIONS, "XYZ=NCCN"))
                .hasMessageContaining("do not fit its definition");
    }
}
