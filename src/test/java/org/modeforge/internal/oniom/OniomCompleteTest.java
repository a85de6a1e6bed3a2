package org.modeforge.internal.oniom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.modeforge.Fixtures;
import org.modeforge.cli.Cli;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.library.Surroundings;

/** {@code oniom complete} on geometries as real jobs have them. Expected constants are those of AMBER's parm10.dat. */
class OniomCompleteTest {
    private static final Path MERCURY = Path.of("docs/examples/mercury-cysteine.gjf");

    @TempDir
    Path folder;

    private record Line(double k, double rest, String source) {}

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.01, 0.05, 0.1})
    void aRingThatIsNotQuiteFlatHasBenzenesConstant(double height) {
        String job = benzene()
                .replace(
                        "0.70000 1.21244 0.0 L\n C-CA--0.115 0 -0.7",
                        "0.70000 1.21244 " + height + " L\n C-CA--0.115 0 -0.7");
        assertThat(job).contains("1.21244 " + height + " L");
        Line line = complete(job).get("CA-CA-CA");
        assertThat(line.k()).isCloseTo(63, withinPercentage(10));
        assertThat(line.rest()).isCloseTo(120, within(0.5));
    }

    @Test
    void soHasOneFromAModelCompound() {
        Line line = complete(
                        JobText.shaken(benzene(), 0.03, new Random(1)), "--from", Fixtures.data("pyscf/benzene.json"))
                .get("CA-CA-CA");
        assertThat(line.source()).contains("benzene");
        assertThat(line.k()).isCloseTo(63, withinPercentage(12));
        assertThat(line.rest()).isCloseTo(120, within(0.1));
    }

    @Test
    void aDistortedMethaneIsNeitherCisNorTrans() {
        Line line = complete(Fixtures.read(Fixtures.resource("methane.gjf"))).get("HC-CT-HC");
        assertThat(line.k()).isCloseTo(35, withinPercentage(10));
        assertThat(line.rest()).isCloseTo(109.5, within(0.1));
    }

    @Test
    void aShortenedBondToHydrogenIsNoRestValue() {
        String job = JobText.moved(
                Fixtures.read(Fixtures.resource("methane.gjf")).replace("HrmStr1 CT HC 340.0 1.09\n", ""),
                position -> position.z() < 5 ? position.times(0.88) : position);
        Line line = complete(job).get("CT-HC");
        assertThat(line.k()).isCloseTo(340, withinPercentage(15));
        assertThat(line.rest()).isCloseTo(1.09, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "1iuw/input4.gjf, CA, CA, CA, 63, 120",
        "1iuw/input4.gjf, HC, CT, HC, 35, 109.5",
        "h6h-fe/h6h-oxo+succinate+water_hyo.com, HCA, CT, HCA, 35, 109.5"
    })
    void aRealJobGetsItsDeletedAngleBack(String name, String first, String centre, String last, double k, double rest) {
        String job = Fixtures.read(Fixtures.data("public/oniom/" + name))
                .replaceAll("(?m)^HrmBnd1 +" + first + " +" + centre + " +" + last + " .*\\R", "");
        if (job.toLowerCase(Locale.ROOT).contains("softfirst")) {
            // Such a job also has Gaussian's built-in terms, which are read from the AMBER installation.
            Fixtures.requireProgram("tleap");
        }
        Line line = complete(job).get(first + "-" + centre + "-" + last);
        assertThat(line.k()).isCloseTo(k, withinPercentage(10));
        assertThat(line.rest()).isCloseTo(rest, within(1.0));
    }

    /** In gaff2.dat, X-ca-ca-X is 14.5 kcal/mol over four paths. */
    @Test
    void aBaseComesBeforeTheLibraryAndBringsItsTorsions() {
        Path gaff = Fixtures.data("public/amber/gaff2.dat");
        String[] own = Fixtures.read(gaff)
                .lines()
                .filter(line -> line.startsWith("ca-ca-ca "))
                .findFirst()
                .orElseThrow()
                .split(" +");
        Line line =
                complete(benzene().replaceAll("AmbTrs.*\n", ""), "--base", gaff).get("CA-CA-CA");
        assertThat(line.k()).isCloseTo(Double.parseDouble(own[1]), within(1e-4));
        assertThat(line.rest()).isCloseTo(Double.parseDouble(own[2]), within(1e-3));
        assertThat(Fixtures.read(folder.resolve("whole.gjf"))).containsPattern("AmbTrs CA CA CA CA .* 3\\.6250");
    }

    /** The trans angles of the shaken square lie on either side of the limit for a straight one. */
    @Test
    void aNearlyFlatMetalCentreHasTheFlatOnesConstants() {
        Line flat = complete(square(0)).get("CA-PT-CB");
        for (double fold : new double[] {0.02, 0.15, 0.25}) {
            assertThat(complete(square(fold)).get("CA-PT-CB").k())
                    .as("fold " + fold)
                    .isCloseTo(flat.k(), withinPercentage(15));
        }
    }

    @Test
    void cisAndTransUnderOneLineGetNewTypes() {
        Path job = Fixtures.write(folder.resolve("job.gjf"), square(0).replace("CB", "CA"));
        assertThat(Cli.run("oniom", "complete", job, "-o", folder.resolve("whole.gjf"))
                        .err())
                .contains("both cis and trans", "have new types", " is CL1");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theLinesDoNotDependOnOrientationOrNumberingAndLittleOnNoise(long seed) {
        Random random = new Random(seed);
        String job = Fixtures.read(MERCURY)
                .lines()
                .filter(line -> !line.startsWith("Hrm") || random.nextInt(3) > 0)
                .collect(Collectors.joining("\n", "", "\n"));
        for (String text : List.of(job, JobText.shaken(benzene(), 0.04, random))) {
            Map<String, Line> lines = complete(text);
            assertThat(lines).isNotEmpty();
            assertAlike(complete(JobText.renumbered(JobText.turned(text, random), random)), lines, 1e-3, 1e-3);
            assertAlike(complete(JobText.shaken(text, 0.01, random)), lines, 10, 1.5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jobs", "my jobs"})
    void anIncludedFileIsFoundFromAnotherFolder(String home) {
        String text = benzene();
        int at = text.indexOf("NonBon");
        Fixtures.write(
                folder.resolve(home).resolve("amber.prm"), text.substring(at).stripTrailing() + "\n");
        Path job = Fixtures.write(folder.resolve(home).resolve("job.gjf"), text.substring(0, at) + "@amber.prm\n\n");
        Path beside = job.resolveSibling("whole.gjf");
        Path away =
                Fixtures.write(folder.resolve("run/amber.prm"), "VDW CA 9 9\n").resolveSibling("whole.gjf");
        Cli.json("oniom", "complete", job, "-o", beside);
        Cli.json("oniom", "complete", job, "-o", away);
        assertThat(Fixtures.read(beside)).contains("\n@amber.prm\n");
        assertThat(Cli.json("oniom", "check", away)).isEqualTo(Cli.json("oniom", "check", beside));
    }

    private static void assertAlike(
            Map<String, Line> found, Map<String, Line> expected, double percent, double restPercent) {
        assertThat(found.keySet()).isEqualTo(expected.keySet());
        expected.forEach((types, line) -> {
            assertThat(found.get(types).k()).as(types).isCloseTo(line.k(), withinPercentage(percent));
            assertThat(found.get(types).rest()).as(types).isCloseTo(line.rest(), withinPercentage(restPercent));
        });
    }

    private static String benzene() {
        return Fixtures.read(Fixtures.resource("benzene.gjf"));
    }

    /** Tetrachloroplatinate, with one trans pair pushed aside within the plane and a trace out of it. */
    private static String square(double fold) {
        return Text.format("""
                # Amber=SoftOnly Geom=Connectivity

                square

                -2 1
                 Pt-PT-0.4 0 0.0 0.0 %.4f L
                 Cl-CA--0.6 0 2.32 %.4f 0.0 L
                 Cl-CA--0.6 0 -2.32 %.4f 0.0 L
                 Cl-CB--0.6 0 %.4f 2.32 0.0 L
                 Cl-CB--0.6 0 %.4f -2.32 0.0 L

                 1 2 1.0 3 1.0 4 1.0 5 1.0
                 2
                 3
                 4
                 5

                NonBon 3 1 0 0 0.0 0.0 0.5 0.0 0.0 -1.2

                """, fold / 20, fold, fold, fold, fold);
    }

    /** The new bond and angle lines, by their types. */
    private Map<String, Line> complete(String text, Object... options) {
        Path job = Fixtures.write(folder.resolve("job.gjf"), text);
        Map<String, Line> lines = new TreeMap<>();
        for (JsonNode added : Cli.json(Stream.concat(
                                Stream.of("oniom", "complete", job, "-o", folder.resolve("whole.gjf"), "--force"),
                                Arrays.stream(options))
                        .toArray())
                .get("added")) {
            List<String> words = List.of(added.get("line").asText().split(" +"));
            int end = words.size();
            if (words.get(0).startsWith("Hrm")) {
                lines.put(
                        Surroundings.undirected(words.subList(1, end - 2)),
                        new Line(
                                Double.parseDouble(words.get(end - 2)),
                                Double.parseDouble(words.get(end - 1)),
                                added.get("source").asText()));
            }
        }
        return lines;
    }
}
