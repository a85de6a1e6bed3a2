package org.modeforge.internal.formats.amber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Scales;
import org.modeforge.internal.mm.SpecialPair;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.mm.EnergyTerm;

/** Systems that tleap built, read and written again. */
class PrmtopTest {
    private static final String PEPTIDE = "x = sequence { ACE ALA GLY PRO HID ASP TRP NME }\n";

    @TempDir
    Path folder;

    @Test
    void aPeptideWithCmapHasOpenMmsForces() {
        MmSystem system = built("source leaprc.protein.ff19SB\n" + PEPTIDE);
        Random random = new Random(3);
        MmSystem shaken = written(system.withCoordinates(Arrays.stream(system.coordinates())
                .map(x -> x + 0.05 * random.nextGaussian())
                .toArray()));
        JsonNode theirs = openMm("x.prmtop", "ours.inpcrd");
        assertThat(Math.abs(theirs.get("CMAP").asDouble())).isGreaterThan(0.5);
        assertEnergies(shaken, theirs);
        assertThat(Arrays.stream(shaken.gradient(shaken.coordinates()))
                        .map(slope -> -slope * Units.KCAL_PER_MOL_PER_AJ)
                        .toArray())
                .containsExactly(Fixtures.numbers(theirs.get("forces")), within(2e-3));
    }

    @ParameterizedTest
    @CsvSource({"ff19SB, opc, solvateOct x OPCBOX 7", "ff14SB, tip3p, solvateBox x TIP3PBOX 7"})
    void aSolvatedPeptideIsWrittenAgainWithSandersEnergy(String protein, String water, String solvate) {
        MmSystem system = built("source leaprc.protein." + protein + "\nsource leaprc.water." + water + "\n" + PEPTIDE
                + solvate + "\naddIons x Na+ 0\n");
        assertThat(system.extraPoints().isEmpty()).isEqualTo(water.equals("tip3p"));
        assertEnergies(written(system), openMm("x.prmtop", "x.inpcrd"));
        assertThat(sander("ours")).hasSizeGreaterThan(7).containsExactly(sander("x"), within(2e-3));
    }

    @Test
    void aSugarKeepsItsOwnScalesBesideAProtein() {
        MmSystem system = built("source leaprc.protein.ff14SB\nsource leaprc.GLYCAM_06j-1\n" + PEPTIDE
                + "s = sequence { ROH 0GB }\ntranslate s { 0 0 15 }\nx = combine { x s }\n");
        assertThat(system.pairs().stream().map(SpecialPair::scales).distinct())
                .contains(new Scales(1, 1), new Scales(1.2, 2));
        written(system);
        assertEnergies(system, openMm("x.prmtop", "x.inpcrd"));
        assertEnergies(system, openMm("ours.prmtop", "ours.inpcrd"));
    }

    private MmSystem built(String script) {
        Fixtures.requireProgram("tleap");
        Fixtures.write(folder.resolve("x.in"), script + "saveAmberParm x x.prmtop x.inpcrd\nquit\n");
        assertThat(Fixtures.run(folder, Map.of(), "tleap", "-f", "x.in").out()).contains("Errors = 0");
        return PrmtopReader.read(folder.resolve("x.prmtop"), folder.resolve("x.inpcrd"));
    }

    private MmSystem written(MmSystem system) {
        AmberFiles.of(system, "ours").forEach((name, text) -> Fixtures.write(folder.resolve(name), text));
        return PrmtopReader.read(folder.resolve("ours.prmtop"), folder.resolve("ours.inpcrd"));
    }

    private JsonNode openMm(String prmtop, String inpcrd) {
        return Fixtures.python(Fixtures.resource("prmtop_terms.py"), folder.resolve(prmtop), folder.resolve(inpcrd))
                .json();
    }

    /** Every figure that sander prints for the start, with Ewald sums. */
    private double[] sander(String stem) {
        Fixtures.requireProgram("sander");
        Fixtures.write(folder.resolve("md.in"), "start\n&cntrl nstlim=1, ntpr=1, ntb=1, cut=6, ntc=2, ntf=1 /\n");
        Fixtures.sander(folder, stem, "-o", "md.out");
        String log = Fixtures.read(folder.resolve("md.out"));
        return Pattern.compile("(?:BOND|ANGLE|DIHED|CMAP|1-4 NB|1-4 EEL|VDWAALS|EELEC|EPtot) += +(\\S+)")
                .matcher(log.substring(0, log.indexOf("A V E R A G E S")))
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
    }

    private static void assertEnergies(MmSystem system, JsonNode theirs) {
        Map<EnergyTerm, Double> ours = system.energies(system.coordinates());
        Map.of(
                        "BOND", ours.get(EnergyTerm.BOND),
                        "ANGLE", ours.get(EnergyTerm.ANGLE),
                        "TORSIONS", ours.get(EnergyTerm.TORSION) + ours.get(EnergyTerm.IMPROPER),
                        "CMAP", ours.get(EnergyTerm.CMAP),
                        "NONBONDED", ours.get(EnergyTerm.COULOMB) + ours.get(EnergyTerm.LENNARD_JONES))
                .forEach((name, energy) ->
                        assertThat(energy).as(name).isCloseTo(theirs.get(name).asDouble(), within(2e-3)));
    }

    @Test
    void whatTleapBuiltIsWrittenAlikeInWhateverOrderItListsItsTerms() {
        MmSystem system = Pipeline.run(
                        Job.of(Path.of("validation/pyscf/zn-nh3-4.json"), Choices.NONE)
                                .get(0),
                        step -> {})
                .system();
        List<Term> backward = new ArrayList<>();
        for (Term term : system.terms()) {
            List<int[]> members = new ArrayList<>();
            term.members()
                    .forEach(atoms -> members.add(
                            0,
                            term.kind().isSpring()
                                    ? IntStream.range(0, atoms.length)
                                            .map(i -> atoms[atoms.length - 1 - i])
                                            .toArray()
                                    : atoms));
            backward.add(0, new Term(term.kind(), members, term.potential()));
        }
        assertThat(Prmtop.text(system.withTerms(backward))).isNotEqualTo(Prmtop.text(system));
        assertThat(Prmtop.text(Leap.ordered(system.withTerms(backward)))).isEqualTo(Prmtop.text(Leap.ordered(system)));
    }
}
