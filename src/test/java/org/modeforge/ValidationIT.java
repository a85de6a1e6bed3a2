package org.modeforge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole validation from the packaged jar, and its page in a browser with no network. */
class ValidationIT {
    @TempDir
    static Path folder;

    private static Fixtures.Outcome outcome;

    @BeforeAll
    static void validate() {
        outcome = Fixtures.run(
                folder,
                Map.of("PATH", ""),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:+UseSerialGC",
                "-jar",
                Path.of("target/modeforge.jar").toAbsolutePath(),
                "validate",
                "-o",
                "out",
                "--format",
                "json");
    }

    /** These limits are the project's own, and guard against a change for the worse. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "polyatomic metal compounds with measured stretches | 30 | 99",
                "their stretches, DFT against experiment | 0 | 8",
                "the same, the written force fields | 0 | 12",
                "the same, with springs between the donors | 0 | 7",
                "their local constants, the library against experiment | 0 | 30",
                "metal-ligand constants against experiment, in the gas | 0 | 10",
                "metal-ligand constants against experiment, bare ions | 0 | 30",
                "methyl(methylthio)mercury against the published | 0 | 3",
                "R² of the published stretches against series a | 0.95 | 1",
                "R² of the published stretches against series b | 0.995 | 1",
                "our CCSD(T) constants against the published | 0 | 1",
                "our PBE0 stretches against the published | 0 | 10",
                "our PBE0 bends against the published | 0 | 10",
                "matched force fields against DFT | 0 | 30",
                "matched: median metal-ligand length error | 0 | 0.003",
                "matched: median metal-ligand local constant error | 0 | 2",
                "library estimates of left-out DFT bonds | 0 | 20",
                "their 90% intervals hold the DFT value | 85 | 100",
                "DMM against DFT, left out: mean local constant error | 0 | 20",
                "DMM against DFT, left out: mean length error | 0 | 0.05",
                "DMM: reference complexes refused | 0 | 1",
                "DMM: the shipped calibration against a new fit | 0 | 1",
                "DMM against its paper's Table 1 | 0 | 0.01"
            })
    void everyFigureIsWithinItsLimits(String name, double least, double most) {
        assertThat(outcome.json()
                        .get("figures")
                        .valueStream()
                        .filter(figure -> figure.get("name").asText().startsWith(name)))
                .singleElement()
                .satisfies(
                        figure -> assertThat(figure.get("value").doubleValue()).isBetween(least, most))
                .satisfies(figure -> assertThat(figure.get("value").isNumber()).isTrue());
    }

    @Test
    void everyRowCountsAndThePublishedRegressionsAreThePapers() {
        JsonNode result = outcome.json();

        assertThat(result.get("leftOut")).isEmpty();
        assertThat(result.at("/regressions/0/rSquared").asDouble()).isCloseTo(0.955, within(1e-3));
        assertThat(result.at("/regressions/1/rSquared").asDouble()).isCloseTo(0.998, within(1e-3));
        Function<String, Long> molecules = field -> result.get("forceConstants")
                .valueStream()
                .filter(row -> !row.get(field).isNull())
                .map(row -> row.get("molecule"))
                .distinct()
                .count();
        assertThat(molecules.apply("recomputedCcsdt")).isGreaterThanOrEqualTo(8);
        assertThat(molecules.apply("recomputedDft")).isGreaterThanOrEqualTo(25);
        assertThat(Fixtures.read(folder.resolve("out/force-constants.csv")).lines())
                .hasSize(1 + result.get("forceConstants").size());
    }

    @Test
    void inADarkBrowserThePageIsDarkAndEveryChartSavesAsSvg() {
        Fixtures.requireProgram("chromium");
        String page = Fixtures.read(folder.resolve("out/report.html"));
        assertThat(page).doesNotContainPattern("(src|href)=\"(?!data:)");
        String shown = Browser.title(
                folder.resolve("out/report.html"), """
                const saved = [];
                URL.createObjectURL = blob => { saved.push(blob); return "#"; };
                HTMLAnchorElement.prototype.click = () => {};
                document.querySelectorAll("figure > button").forEach(button => button.click());
                const bare = [...document.querySelectorAll("figure svg")].filter(svg => (svg.textContent.match(/\\(.+\\)/g) || []).length < 2);
                document.title = [saved.filter(blob => blob.size > 1000).length, bare.length, getComputedStyle(document.body).backgroundColor].join("|");
                """, "--force-dark-mode", "--blink-settings=preferredColorScheme=0");
        assertThat(shown).isEqualTo((page.split("<figure>").length - 1) + "|0|rgb(22, 26, 33)");
    }

    /** A diatomic's constant is its reduced mass times the square of its angular frequency: 5.1239 u and 910.34 cm⁻¹ for LiF. */
    @Test
    void everyModelStandsBesideExperimentClassByClass() {
        JsonNode result = outcome.json();
        assertThat(result.get("stretchesByClass").findValuesAsText("class"))
                .contains("carbonyl", "ammine", "aqua", "cyanide", "halide", "oxo", "thiolate");
        JsonNode fluoride = result.at("/constantsByCompound/0");
        assertThat(fluoride.get("molecule").asText()).isEqualTo("li-f");
        assertThat(fluoride.get("measured").asDouble())
                .isCloseTo(
                        5.1239 * 1.660539e-27 * Math.pow(2 * Math.PI * 2.99792458e10 * 910.34, 2) / 100, within(2e-3));
        assertThat(List.of("dft", "xtb", "dmm", "library", "forceField"))
                .allSatisfy(model -> assertThat(fluoride.get(model).asDouble()).isBetween(1.2, 5.0));
        assertThat(fluoride.get("library").asDouble())
                .isNotCloseTo(fluoride.get("dft").asDouble(), within(0.01));
    }
}
