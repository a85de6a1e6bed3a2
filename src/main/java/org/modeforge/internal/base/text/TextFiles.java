package org.modeforge.internal.base.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.base.Invocation;

/** Opens text files, also through gzip, in the encoding that their byte-order mark gives, or else the one that their start suggests. */
public final class TextFiles {
    private static final int HEAD_CHARACTERS = 1 << 16;

    private TextFiles() {}

    public static BufferedReader open(Path file) {
        Invocation.reads(file);
        return reader(file);
    }

    private static BufferedReader reader(Path file) {
        if (Files.isDirectory(file)) {
            throw InputException.in(file, "this is a folder, and a file is needed here.");
        }
        try {
            InputStream raw = Files.newInputStream(file);
            InputStream in = new BufferedInputStream(isPacked(file) ? new Inflated(raw, file) : raw, 1 << 16);
            in.mark(HEAD_CHARACTERS + 3);
            String mark = HexFormat.of().formatHex(in.readNBytes(3));
            Charset charset = mark.startsWith("fffe") || mark.startsWith("feff") ? StandardCharsets.UTF_16 : guess(in);
            in.reset();
            if (mark.equals("efbbbf")) {
                in.skipNBytes(3);
            }
            return new BufferedReader(new InputStreamReader(in, charset), 1 << 16);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** A whole file, which may have so many characters; {@code kind} is for the message, as in "a table". */
    static String text(Path file, int most, String kind) {
        try (Reader reader = open(file)) {
            StringBuilder text = new StringBuilder();
            char[] buffer = new char[HEAD_CHARACTERS];
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                if (text.append(buffer, 0, count).length() > most) {
                    throw InputException.in(
                            file,
                            "this is past the limit of " + most + " characters for " + kind
                                    + ". Check that it is the right file, or split it.");
                }
            }
            return text.toString();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** A whole file that a program has written. */
    public static String whole(Path file) {
        return text(file, Integer.MAX_VALUE - HEAD_CHARACTERS, "a file");
    }

    /** The most that a file's text can hold. */
    static long mostBytes(Path file) {
        return isPacked(file) ? Inflated.limit(file) : file.toFile().length();
    }

    private static boolean isPacked(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.read() == 0x1f && in.read() == 0x8b;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** A path as a file spells it, with {@code ~} for the home folder as in a shell. */
    public static Path named(String text) {
        if (text.equals("~") || text.startsWith("~/")) {
            return Path.of(
                    Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
                    text.substring(1));
        }
        return Path.of(text);
    }

    /** A path in full. Only its folder is resolved: companion files are looked for beside a link, not beside its target. */
    public static String absolute(Path path) {
        Path full = path.toAbsolutePath();
        try {
            if (Files.isDirectory(full)) {
                return full.toRealPath().toString();
            }
            return Objects.requireNonNull(full.getParent())
                    .toRealPath()
                    .resolve(full.getFileName())
                    .toString();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** The files in a folder, by name. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> listed = Files.list(folder)) {
            return listed.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw unreadable(folder, e);
        }
    }

    /** The start of a file, for recognising its format. Lines end in a bare line feed. */
    public static String head(Path file) {
        try (Reader reader = reader(file)) {
            char[] buffer = new char[HEAD_CHARACTERS];
            int filled = 0;
            while (filled < buffer.length) {
                int count = reader.read(buffer, filled, buffer.length - filled);
                if (count < 0) {
                    break;
                }
                filled += count;
            }
            return new String(buffer, 0, filled).replace("\r\n", "\n").replace('\r', '\n');
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static InputException unreadable(Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file. Check the name and the folder."
                : cause instanceof AccessDeniedException
                        ? "you have no permission to read it."
                        : "it cannot be read (" + cause.getMessage() + ").";
        return new InputException(file + ": " + reason, cause);
    }

    /** UTF-16 has a zero in every other byte, and what is no UTF-8 comes from Windows. */
    private static Charset guess(InputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD_CHARACTERS);
        long[] zeros = new long[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] > head.length / 3 && Math.min(zeros[0], zeros[1]) == 0) {
            // The head starts at the fourth byte.
            return zeros[0] > 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        int start = 0;
        while (start < Math.min(3, head.length) && (head[start] & 0xc0) == 0x80) {
            start++;
        }
        return StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(
                                ByteBuffer.wrap(head, start, head.length - start),
                                CharBuffer.allocate(head.length),
                                false)
                        .isError()
                ? Charset.forName("windows-1252")
                : StandardCharsets.UTF_8;
    }
}
