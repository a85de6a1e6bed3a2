package org.modeforge.internal.workflow.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.modeforge.Fixtures;
import org.modeforge.chem.Vector3;
import org.modeforge.cli.Cli;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.biomolecule.lengths.KnownLength;
import org.modeforge.internal.biomolecule.lengths.Mending;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.harmonic.Geometry;

/** The lengths at the metals come from the structure and from what is known, each as far as it deserves. */
class MendingTest extends EntryFixtures {
    private static final String SHARP = "1vfy.pdb.gz";

    @Test
    void aBlurredSiteComesBackAndASharpOneStays() {
        Mending sharp = mended(entry(SHARP));
        Mending blurred = mended(edited(
                SHARP,
                line -> line.startsWith("HETATM") && line.contains("ZN")
                        ? moved(line, new Vector3(0.2, -0.2, 0.1))
                        : line.replace("RESOLUTION.    1.15", "RESOLUTION.    2.80")));
        assertThat(sharp.lengths()).hasSize(8);
        assertThat(meanError(sharp, bond -> length(sharp, bond))).isLessThan(0.02);
        assertThat(meanError(
                        sharp,
                        bond -> blurred.length(bond.metal(), bond.donor()).deposited()))
                .isGreaterThan(0.1);
        assertThat(meanError(sharp, bond -> length(blurred, bond))).isLessThan(0.05);
    }

    @Test
    void aBlueCoppersLongBondSurvivesAPoorResolution() {
        Mending blue = mended(
                edited("1iuz.pdb.gz", line -> line.replace("RESOLUTION.    1.60", "RESOLUTION.    2.80")),
                Choice.typed(BuildOption.OXIDATION_STATES, "Cu=2"));
        assertThat(lengths(blue, "SD"))
                .singleElement()
                .satisfies(length -> assertThat(length).isCloseTo(2.69, within(0.12)));
    }

    /** Low-spin ferric porphyrins have Fe-N bonds of about 2.0 Å, and high-spin ferrous ones of nearly 2.1. */
    @Test
    void aHemeFollowsItsState() {
        Function<List<String>, Double> ring = state -> lengths(
                        mended(
                                known("1phc"),
                                Choice.typed(BuildOption.OXIDATION_STATES, state.get(0)),
                                Choice.typed(BuildOption.MULTIPLICITIES, state.get(1))),
                        "N[A-D]")
                .stream()
                .mapToDouble(length -> length)
                .average()
                .orElseThrow();
        assertThat(ring.apply(List.of("Fe=3", "2"))).isCloseTo(2.0, within(0.02));
        assertThat(ring.apply(List.of("Fe=2", "5"))).isCloseTo(2.08, within(0.03));
    }

    /** The entry's dioxygen has angles of 153 and 159°. It has 122° in 1A6M, at 1.0 Å, and a carbonyl heme's DFT model is straight. */
    @Test
    void carbonMonoxideIsStraightAndDioxygenBent() {
        Function<Path, List<Double>> angles = entry -> {
            Mending mending = mended(entry, Choice.typed(BuildOption.OXIDATION_STATES, "Fe=2"));
            Protein protein = mending.molecule().protein();
            return mending.lengths().stream()
                    .filter(bond -> protein.covalent().degree(bond.donor()) == 1)
                    .map(bond -> Math.toDegrees(Geometry.value(
                            protein.molecule().coordinates(),
                            bond.metal(),
                            bond.donor(),
                            protein.covalent().neighbours(bond.donor()).get(0))))
                    .toList();
        };
        assertThat(angles.apply(entry("1hho.pdb.gz"))).hasSize(2).allMatch(angle -> Math.abs(angle - 122) < 1);
        assertThat(angles.apply(edited(
                        "1hho.pdb.gz",
                        line -> line.startsWith("HETATM") && line.contains(" OXY ")
                                ? line.contains(" O1 ")
                                        ? line.substring(0, 77).replace("O1  OXY", "C   CMO") + "C"
                                        : line.replace("O2  OXY", "O   CMO")
                                : line.contains("OXY") && line.matches("(LINK|FORMUL|HET).*") ? "" : line)))
                .hasSize(2)
                .allMatch(angle -> angle > 179.5);
    }

    @Test
    void magnesiumWithCalciumsDistancesIsNamed() {
        Decisions decisions = new Decisions(Choices.NONE.with(
                BuildOption.STRUCTURE,
                edited(
                        "1cll.pdb.gz",
                        line -> line.startsWith("HETATM") && line.contains("CA    CA")
                                ? line.substring(0, 12) + "MG    MG" + line.substring(20, 76) + "MG"
                                : line.matches("(LINK|FORMUL).*") ? "" : line)));
        mended(decisions);
        assertThat(Grade.of(decisions.findings().all())).isEqualTo(Grade.FAIR);
        assertThat(decisions.warnings().get(0)).contains("longer than those of Mg(2+)", "Ca(2+)");
    }

    @Test
    void theWrittenSystemHasTheMendedSiteAndLikeBondsAreAlike() {
        JsonNode site = Cli.json("build", entry("6g99.pdb.gz"), "-o", folder)
                .get("sites")
                .get(0);
        assertThat(site.get("bonds")).hasSize(4);
        assertThat(site.get("bonds").findValuesAsText("amberConstant"))
                .containsOnly(site.at("/bonds/0/amberConstant").asText());
        List<String> numbers = Fixtures.read(folder.resolve("system.inpcrd"))
                .lines()
                .skip(2)
                .flatMap(line -> Stream.of(line.strip().split(" +")))
                .toList();
        double[] x = numbers.stream().mapToDouble(Double::parseDouble).toArray();
        int zinc = site.at("/metals/0/atom").asInt() - 1;
        // The entry has 1.98 Å, and thiolates on zinc have 2.34 in small crystals.
        assertThat(IntStream.range(0, x.length / 3)
                        .filter(atom -> atom != zinc)
                        .mapToDouble(atom -> Geometry.value(x, zinc, atom))
                        .sorted()
                        .limit(4)
                        .boxed())
                .allSatisfy(length -> assertThat(length).isCloseTo(2.34, within(0.06)));
    }

    private static double meanError(Mending truth, ToDoubleFunction<KnownLength> length) {
        return truth.lengths().stream()
                .mapToDouble(bond -> Math.abs(length.applyAsDouble(bond) - bond.deposited()))
                .average()
                .orElseThrow();
    }

    private static double length(Mending mending, KnownLength bond) {
        return mending.molecule().protein().molecule().distance(bond.metal(), bond.donor());
    }

    private static List<Double> lengths(Mending mending, String donor) {
        return mending.lengths().stream()
                .filter(bond ->
                        mending.molecule().protein().record(bond.donor()).name().matches(donor))
                .map(bond -> length(mending, bond))
                .toList();
    }

    private static Mending mended(Path file, Choice... choices) {
        return mended(new Decisions(new Choices(List.of(choices)).with(BuildOption.STRUCTURE, file)));
    }

    private static Mending mended(Decisions decisions) {
        return Deposited.completed(
                        Deposit.read(decisions.structure(), 1),
                        Ingredients.of(decisions.choices(), false),
                        decisions,
                        step -> {})
                .mending();
    }
}
