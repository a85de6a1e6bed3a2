package org.modeforge.internal.workflow.parameterize;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.modeforge.Fixtures;
import org.modeforge.cli.Cli;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Equivalence;

/** The default force field in other conformations, in water, and for molecules that are hard to hold. */
class AwayFromMinimumTest {
    private static final double LENGTH_MARGIN = 0.03;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"au-pbu3-cl", "zn-set2-meim2"})
    void conformerEnergiesAreThoseOfXtb(String name) {
        Path input = Fixtures.data("computed/flexible/" + name);
        Cli.json("parameterize", input, "-o", folder);
        assertThat(judged("conformers", input)).isLessThan(1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"au-pbu3-cl", "pd-pet3-cl2", "zn-set2-meim2", "hg-cys-me"})
    void likeGroupsShareAllAndSaturatedBondsAreOnlyThreefold(String name) {
        MmSystem field = Pipeline.run(
                        Job.of(Fixtures.data("computed/flexible/" + name), Choices.NONE)
                                .get(0),
                        step -> {})
                .system();
        assertThat(Equivalence.of(field.site(), Set.of()).all())
                .allSatisfy(alike -> assertThat(alike.stream()
                                .map(atom -> List.of(field.type(atom), field.charge(atom)))
                                .distinct())
                        .hasSize(1));
        assertThat(field.terms(TermKind.TORSION).stream()
                        .filter(term -> IntStream.of(1, 2)
                                .map(place -> term.members().get(0)[place])
                                .anyMatch(atom -> !field.site().isMetal(atom)
                                        && field.neighbours(atom).size() == 4))
                        .flatMap(term -> term.fourier().cosines().stream()))
                .isNotEmpty()
                .allMatch(cosine -> cosine.periodicity() >= 3);
    }

    /** The second figure is the change in xtb's ALPB water. */
    @ParameterizedTest
    @CsvSource({"xtb/mg-h2o-6, -0.01", "water/zn-cl-4, -0.065"})
    void anIonInWaterLiesBetweenItsGasAndContinuumLengths(String name, double continuum) {
        Cli.json("parameterize", Fixtures.data(name), "-o", folder);
        assertThat(judged("water")).isBetween(continuum - LENGTH_MARGIN, LENGTH_MARGIN);
    }

    @Test
    void waterDoesNotFoldATetrahedralAnion() {
        Cli.json("parameterize", Fixtures.data("water/zn-cl-4"), "-o", folder);
        assertThat(judged("angle")).isGreaterThan(100);
    }

    @Test
    void anIonThatIsExactInVacuumShrinksInWater() {
        JsonNode result = Cli.json(
                "parameterize", Fixtures.data("xtb/mg-h2o-6"), "-o", folder, "--vacuum", "--no-correct-to-dft");
        assertThat(result.at("/check/metalBondMae").asDouble()).isLessThan(0.001);
        assertThat(Fixtures.read(folder.resolve("job.yaml"))).contains("vacuum: true");
        assertThat(judged("water")).isLessThan(-0.06);
    }

    @ParameterizedTest
    @ValueSource(strings = {"computed/xtb/ru-benzene-cl2-nh3", "computed/xtb/cu-mecn4-pf6", "xtb/zn-h2o-6-shell"})
    void ringsIonPairsAndLooseSolventGetAGoodResult(String name) {
        JsonNode result = Cli.json("parameterize", Fixtures.data(name), "-o", folder);
        assertThat(result.at("/check/localConstantErrorPercent").asDouble()).isLessThan(10);
        assertThat(result.at("/check/frequencyMae").asDouble()).isLessThan(60);
        assertThat(result.get("verdict").asText()).isEqualTo("good");
    }

    /** The mean of a ligand's angles to the ring does not change as the ring turns. */
    @ParameterizedTest
    @ValueSource(ints = {14, 16})
    void aPianoStoolStandsUpright(int leg) {
        JsonNode angles = Cli.term(
                Cli.json("parameterize", Fixtures.data("computed/xtb/ru-benzene-cl2-nh3"), "-o", folder),
                "angle",
                2,
                1,
                leg);
        assertThat(angles.get("members")
                        .valueStream()
                        .mapToDouble(angle -> angle.get("mmValue").asDouble()
                                - angle.get("qmValue").asDouble())
                        .average()
                        .orElseThrow())
                .isBetween(-3.0, 3.0);
    }

    private double judged(String what, Path... more) {
        Fixtures.requirePython();
        return Fixtures.python(
                        Fixtures.resource("away_judge.py"),
                        Stream.concat(Stream.of(Fixtures.SHARED.resolve("tools"), what, folder), Stream.of(more))
                                .toArray())
                .json()
                .asDouble();
    }
}
