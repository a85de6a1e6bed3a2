package org.modeforge.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.modeforge.internal.library.Library;
import org.modeforge.library.ParameterLibrary;
import picocli.CommandLine.Option;

/** The library that a command reads. */
final class LibraryToRead {
    @Option(
            names = "--db",
            paramLabel = "FILE",
            description = "The library; by default the one that ships with modeforge.")
    private @Nullable Path file;

    <T> T ask(Function<ParameterLibrary, T> question) {
        try (ParameterLibrary library = file == null ? ParameterLibrary.shipped() : ParameterLibrary.open(file)) {
            return question.apply(library);
        }
    }

    /** For a page that is handed on, which should not tell where the file lies. */
    Optional<String> fileName() {
        return Optional.ofNullable(file).map(path -> String.valueOf(path.getFileName()));
    }

    /** For what the public API does not offer. */
    <T> T with(Function<Library, T> work) {
        try (Library library = Library.toRead(Optional.ofNullable(file))) {
            return work.apply(library);
        }
    }
}
