package org.modeforge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.modeforge.internal.library.Library;

/** Many processes on one library file. */
class SharedLibraryIT {
    private static final int WRITERS = 8;

    @TempDir
    Path folder;

    @Test
    void eightWritersToANewFileLoseNothing() throws IOException {
        List<String> jobs;
        try (Stream<Path> listed = Files.list(Path.of("libraries/calculations"))) {
            jobs = listed.map(job -> job.toAbsolutePath().toString())
                    .sorted()
                    .limit(3L * WRITERS + 1)
                    .toList();
        }
        List<Process> writers = new ArrayList<>();
        for (int writer = 0; writer < WRITERS; writer++) {
            // Each shares its last job with the next.
            writers.add(start(Stream.concat(Stream.of("add"), jobs.subList(3 * writer, 3 * writer + 4).stream())
                    .toArray(String[]::new)));
        }
        assertThat(writers)
                .allSatisfy(
                        writer -> assertThat(writer.onExit().join().exitValue()).isZero());
        assertThat(soundEntries()).isEqualTo(jobs.size());
    }

    @Test
    void aWriterKilledInItsTransactionLeavesTheLibraryAsItWas() throws IOException {
        Files.copy(Fixtures.resource("library-v1.db"), folder.resolve("a.db"));
        int before = soundEntries();
        Process writer = start(
                "import",
                Path.of("libraries/metal-ligand.jsonl").toAbsolutePath().toString());
        while (writer.isAlive() && !Files.exists(folder.resolve("a.db-journal"))) {
            Thread.onSpinWait();
        }
        writer.destroyForcibly().onExit().join();
        assertThat(folder.resolve("a.db-journal")).exists();
        assertThat(soundEntries()).isEqualTo(before);
    }

    private Process start(String... args) throws IOException {
        return new ProcessBuilder(Stream.of(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java")
                                                .toString(),
                                        "-jar",
                                        "target/modeforge.jar",
                                        "library"),
                                Arrays.stream(args),
                                Stream.of("--db", folder.resolve("a.db").toString()))
                        .flatMap(words -> words)
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private int soundEntries() {
        try (Library library = Library.toRead(Optional.of(folder.resolve("a.db")))) {
            assertThat(library.damage()).isEmpty();
            return library.contents().entries().size();
        }
    }
}
