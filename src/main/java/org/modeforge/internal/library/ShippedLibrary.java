package org.modeforge.internal.library;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The library in the package. The build makes it from its text. */
public final class ShippedLibrary {
    private static final String NAME = "the library that ships with modeforge";
    private static final String RESOURCE = "org/modeforge/library/shipped.db";

    private ShippedLibrary() {}

    /** Takes the library text and the folder of the compiled classes. */
    public static void main(String[] args) throws IOException {
        try (Database database = Database.inMemory(NAME, new byte[0], Database.MIGRATIONS)) {
            new Library(NAME, database).merge(List.of(LibraryText.read(Path.of(args[0]))));
            Files.write(Path.of(args[1], RESOURCE), database.image());
        }
    }

    static Library open() {
        try (InputStream in =
                Objects.requireNonNull(ShippedLibrary.class.getResourceAsStream("/" + RESOURCE), RESOURCE)) {
            return new Library(NAME, Database.inMemory(NAME, in.readAllBytes(), Database.MIGRATIONS));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
