package org.modeforge;

import java.nio.file.Path;

/** Bad input, or a result that is refused. The message is complete and meant for the user. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A fault that belongs to no single file. */
    public InputException(String message) {
        super(message);
    }

    /** A fault with the exception behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A fault in a file as a whole. */
    public static InputException in(Path file, String message) {
        return new InputException(file + ": " + message);
    }

    /** A fault at a line of a file, counted from 1. */
    public static InputException at(Path file, long line, String message) {
        return new InputException(file + ", line " + line + ": " + message);
    }
}
