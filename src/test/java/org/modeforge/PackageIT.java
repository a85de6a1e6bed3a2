package org.modeforge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar and the launcher, as whole processes. */
class PackageIT {
    private static final Path JAR = Path.of("target/modeforge.jar");
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    @TempDir
    Path folder;

    @Test
    void theJarAloneWritesTheSameBytesInEveryLocale() throws IOException {
        Files.copy(JAR, folder.resolve("copy.jar"));
        Fixtures.copy(Fixtures.data("xtb/zn-cys2his2"), folder.resolve("qm"));
        for (String language : List.of("en", "tr", "ar")) {
            Fixtures.Outcome outcome = Fixtures.run(
                    folder,
                    Map.of(),
                    JAVA,
                    "-XX:TieredStopAtLevel=1",
                    "-Duser.language=" + language,
                    "-jar",
                    "copy.jar",
                    "parameterize",
                    "qm",
                    "-o",
                    language);
            assertThat(outcome.out()).as(outcome.err()).contains("Verdict: good");
            assertThat(Fixtures.contents(folder.resolve(language))).isEqualTo(Fixtures.contents(folder.resolve("en")));
        }
    }

    /** A stand-in for Maven hands over the real jar, and counts its calls. */
    @Test
    void theLauncherBuildsOnlyWhenStaleAndWorksThroughALink() throws IOException {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a POSIX shell");
        Path home = folder.resolve("check out");
        Stream.of(
                        "pom.xml",
                        "src/main/Source.java",
                        "parameter-templates/job.yaml",
                        "validation/table.csv",
                        "docs/examples/table.csv",
                        "NOTICE.md",
                        "libraries/metal-ligand.jsonl")
                .forEach(name -> Fixtures.write(home.resolve(name), ""));
        Files.copy(Path.of("modeforge"), home.resolve("modeforge"), StandardCopyOption.COPY_ATTRIBUTES);
        Path maven = Fixtures.write(
                folder.resolve("bin/mvn"),
                "#!/bin/sh\necho noise\necho built >> \"$CALLS\"\ntarget=$(dirname \"$4\")/target\nmkdir \"$target\"\ncp \"$JAR\" \"$target\"\n");
        assertThat(maven.toFile().setExecutable(true)).isTrue();
        Path link = Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../check out/modeforge"));
        Map<String, String> environment = Map.of(
                "PATH",
                maven.getParent() + File.pathSeparator + System.getenv("PATH"),
                "JAR",
                JAR.toAbsolutePath().toString(),
                "CALLS",
                folder.resolve("calls").toString());
        Supplier<Long> builds = () -> {
            assertThat(Fixtures.run(
                                    folder,
                                    environment,
                                    link,
                                    "inspect",
                                    Fixtures.data("ccsdt/h2o.json"),
                                    "--format",
                                    "json")
                            .json()
                            .get("formula")
                            .asText())
                    .isEqualTo("H2O");
            return Fixtures.read(folder.resolve("calls")).lines().count();
        };
        assertThat(List.of(builds.get(), builds.get())).containsExactly(1L, 1L);
        Fixtures.write(home.resolve("src/main/Source.java"), "changed");
        assertThat(builds.get()).isEqualTo(2);
    }

    @Test
    void theTenDftCasesMeetTheirTargetsAsOpenMmScoresThem() {
        Fixtures.data("public/metal");
        Fixtures.Outcome outcome = Fixtures.python(Path.of("validation/fidelity.py"));
        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
        assertThat(outcome.out()).hasLineCount(13);
    }
}
