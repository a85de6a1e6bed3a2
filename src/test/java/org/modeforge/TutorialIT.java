package org.modeforge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.cli.Cli;

/**
 * Runs the {@code sh} blocks of the README's first screen and of each tutorial, and holds the {@code text} block after each to what
 * was printed. Downloads come from the shared data, and simulations are cut short.
 */
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|text)\\n(.*?)```");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d+(\\.\\d+)?(?!\\w)");

    @TempDir
    static Path installed;

    @TempDir
    Path folder;

    /** As the tarball has it. */
    @BeforeAll
    static void install() throws IOException {
        Files.copy(Path.of("modeforge"), installed.resolve("modeforge"));
        Files.copy(Path.of("target/modeforge.jar"), installed.resolve("modeforge.jar"));
    }

    @ParameterizedTest
    @CsvSource({
        "../README.md,java",
        "tutorials/gromacs.md,gmx",
        "tutorials/amber.md,sander",
        "tutorials/catalyst.md,tleap packmol gmx cpptraj",
        "tutorials/oniom.md,tleap propka3 xtb",
        "tutorials/mechanism.md,xtb",
        "tutorials/library.md,java",
        "verdict.md,java"
    })
    void itsCommandsPrintWhatItShows(String page, String programs) throws IOException {
        Stream.of(("sh " + programs).split(" "))
                .filter(name -> !name.equals("java"))
                .forEach(Fixtures::requireProgram);
        String text = Fixtures.read(Path.of("docs", page)).split("\n## Three uses")[0];
        assertThat(Cli.run("examples", "-o", folder).status()).isZero();
        program(
                "modeforge",
                "XDG_CACHE_HOME='" + installed + "' exec sh '" + installed.resolve("modeforge") + "' \"$@\"");
        program("mvn", "true");
        program("sander", "sed -i -E 's/(maxcyc|nstlim)=[0-9]+/\\1=20/' \"$3\"; PATH=${PATH#*:} exec sander \"$@\"");
        program("gmx", "[ $1 = mdrun ] && set -- \"$@\" -nsteps 100 -nt 1; PATH=${PATH#*:} exec gmx \"$@\"");
        if (text.contains("curl -O")) {
            program("curl", "gzip -dc '" + Fixtures.data("public/structures") + "'/\"${2##*/}.gz\" > \"${2##*/}\"");
        }
        String printed = "";
        for (MatchResult block : BLOCK.matcher(text).results().toList()) {
            if (block.group(1).equals("sh")) {
                Fixtures.Outcome outcome = Fixtures.run(
                        folder,
                        Map.of("PATH", folder + File.pathSeparator + System.getenv("PATH")),
                        "sh",
                        "-e",
                        "-c",
                        block.group(2));
                printed = outcome.out() + outcome.err();
                assertThat(outcome.status())
                        .as(block.group(2) + printed)
                        .isEqualTo(text.startsWith("\n\n```text\nerror:", block.end()) ? 1 : 0);
            } else {
                requireLines(block.group(2), printed);
            }
        }
    }

    private void program(String name, String script) {
        assertThat(Fixtures.write(folder.resolve(name), "#!/bin/sh\n" + script + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    /** A line may be cut short with an ellipsis. Figures from dynamics differ a little between machines. */
    private static void requireLines(String shown, String printed) {
        for (String line : shown.lines()
                .map(each -> each.replaceFirst(" ?…$", ""))
                .filter(each -> !each.isBlank())
                .toList()) {
            assertThat(printed.lines())
                    .as("'%s' in%n%s", line, printed)
                    .anyMatch(real -> words(real).startsWith(words(line)) && isNear(numbers(line), numbers(real)));
        }
    }

    private static String words(String line) {
        return NUMBER.matcher(line).replaceAll("#").strip().replaceAll(" +", " ");
    }

    private static double[] numbers(String line) {
        return NUMBER.matcher(line)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
    }

    private static boolean isNear(double[] shown, double[] real) {
        return IntStream.range(0, shown.length)
                .allMatch(i -> Math.abs(shown[i] - real[i]) <= 0.05 * Math.abs(shown[i]) + 0.002);
    }
}
