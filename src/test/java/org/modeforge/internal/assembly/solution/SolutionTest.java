package org.modeforge.internal.assembly.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;
import org.modeforge.Protocols;
import org.modeforge.cli.Cli;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.amber.PrmtopReader;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Grid;

/** Complexes in other solvents, and with other ions. */
class SolutionTest {
    private static final Path PLATINATE = Fixtures.data("nwchem/pt-cl-4/pt-cl-4.out");

    @TempDir
    Path folder;

    @BeforeEach
    void requirePrograms() {
        Protocols.require();
    }

    @Test
    void anAquaIonInAcetonitrileRunsInEachEngineWithoutTheAllowanceForWater() {
        JsonNode result = Cli.json(
                "build",
                Fixtures.data("xtb/mg-h2o-6"),
                "-o",
                folder,
                "--solvent",
                "MeCN",
                "--counterion",
                "BF4-",
                "--hmr",
                "--export",
                "gromacs,openmm,charmm");
        assertThat(result.get("ions").toString()).isEqualTo("[{\"ion\":\"BF4\",\"count\":2}]");
        assertThat(result.get("warnings").toString()).doesNotContain("Water presses");
        MmSystem system = read();
        assertThat(system.atoms().stream().mapToDouble(MmSystem.Atom::mass).sum()
                        * 1.66054
                        / Math.pow(system.box().orElseThrow().lengths().x(), 3))
                .isCloseTo(0.79, within(0.03));
        assertThat(Fixtures.read(folder.resolve("protocol/gromacs/free.mdp"))).contains("dt = 0.004\n");
        for (String engine : List.of("amber", "gromacs", "openmm")) {
            Protocols.run(folder, engine, 1);
            assertThat(Cli.anyVerdict("check", folder, Protocols.trajectory(folder, engine))
                            .get("bonds"))
                    .hasSize(6)
                    .allMatch(bond -> Math.abs(bond.get("mean").asDouble() - 2.1) < 0.25);
        }
    }

    /** A box of 27.7 Å has 1.3 formula units at 0.1 mol/L. */
    @Test
    void severalComplexesShareFourSiteWaterWithASalt() {
        Cli.json(
                "build",
                PLATINATE,
                "-o",
                folder,
                "--solvate",
                "--water",
                "opc",
                "--padding",
                "7",
                "--copies",
                "2",
                "--with",
                Fixtures.data("nwchem/ni-co-4/ni-co-4.out"),
                "--counterion",
                "NBu4",
                "--counterion",
                "PF6",
                "--salt",
                "0.1",
                "--hmr",
                "--export",
                "gromacs");
        assertThat(Fixtures.read(folder.resolve("protocol/gromacs/free.mdp")))
                .as("a carbonyl swings in 16 fs")
                .contains("dt = 0.002\n");
        MmSystem system = read();
        assertThat(system.site().metals()).hasSize(3);
        assertThat(List.of(
                        Collections.frequency(system.residues(), "TBA"),
                        Collections.frequency(system.residues(), "PF6")))
                .containsExactly(5, 1);
        assertThat(system.extraPoints()).hasSize(Collections.frequency(system.residues(), "WAT"));
        assertThat(system.terms(TermKind.ANGLE).stream()
                        .flatMap(term -> term.members().stream())
                        .filter(angle -> system.residueName(angle[1]).equals("PF6")))
                .as("the edges of an octahedron")
                .hasSize(12);
        Protocols.run(folder, "gromacs", 1);
    }

    @Test
    void aUsersOwnSolventAndIonHaveTheChargesOfTheirMolecules() {
        Path shipped = Path.of("src/main/resources/org/modeforge/solvents");
        Cli.json(
                "build",
                PLATINATE,
                "-o",
                folder,
                "--solvent",
                shipped.resolve("DMSO.xyz"),
                "--counterion",
                shipped.resolve("NMe4.xyz"));
        assertThat(Collections.frequency(read().residues(), "ION")).isEqualTo(2);
        assertThat(Fixtures.read(folder.resolve("job.yaml")))
                .contains(shipped.toAbsolutePath().resolve("DMSO.xyz").toString());
    }

    @ParameterizedTest
    @CsvSource({"OTf, -1, CF3O3S", "nitrate, -1, NO3", "NEt4+, 1, C8H20N", "bromide, -1, Br", "PF6, -1, F6P"})
    void eachIonHasItsFormulaAndCharge(String name, int charge, String formula) {
        Species ion = Species.ion(
                Choice.typed(BuildOption.COUNTERIONS, name),
                BaseForceField.installed(List.of("leaprc.gaff2", "leaprc.water.tip3p")));
        assertThat(ion.field().molecule().formula()).isEqualTo(formula);
        assertThat(ion.field().atoms().stream()
                        .mapToDouble(MmSystem.Atom::charge)
                        .sum())
                .isCloseTo(charge, within(1e-6));
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        Path out = folder.resolve("out");
        assertThat(Cli.refusal("build", PLATINATE, "-o", out, "--solvent", "acetonitril"))
                .contains("--solvent", "acetonitrile, methanol");
        assertThat(Cli.refusal("build", PLATINATE, "-o", out, "--solvate", "--counterion", "Br"))
                .contains("cannot cancel the charge -2");
        assertThat(Cli.refusal("build", PLATINATE, "-o", out, "--counterion", "Na"))
                .contains("--solvate");
        assertThat(Cli.refusal("build", "docs/examples/zinc-peptide.pdb", "-o", out, "--solvent", "DMSO"))
                .contains("bare complex");
        assertThat(out).doesNotExist();
    }

    /** It must be neutral, and no two molecules may overlap. */
    private MmSystem read() {
        MmSystem system = PrmtopReader.read(folder.resolve("system.prmtop"), folder.resolve("system.inpcrd"));
        assertThat(system.atoms().stream().mapToDouble(MmSystem.Atom::charge).sum())
                .isCloseTo(0, within(1e-3));
        Grid grid = new Grid(system.molecule(), 1.5);
        assertThat(IntStream.range(0, system.size()))
                .allMatch(atom -> grid.near(system.molecule().position(atom)).stream()
                        .allMatch(other -> system.atoms().get(other).residue()
                                == system.atoms().get(atom).residue()));
        return system;
    }
}
