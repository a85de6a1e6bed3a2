package org.modeforge.cli;

import java.util.function.Function;
import org.modeforge.internal.library.Library;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.util.Optional;
import java.nio.file.Path;
/** The library that a command reads. */
final class LibraryToRead {
    @Option(names = "--db", paramLabel = "FILE", description = "The library; by default the one that ships with modeforge.")
    private @Nullable Path file;

    <T> T with(Function<Library, T> work) {
        try (Library library = Library.toRead(Optional.ofNullable(file))) {
            return work.apply(library);
        }
    }
}
