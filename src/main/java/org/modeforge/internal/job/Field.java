package org.modeforge.internal.job;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.modeforge.internal.base.Text;

/**
 * One kind of value that an option can have.
 *
 * @param words all that it can be, for a shell's completion; none if they are not few
 * @param read from the choices that were made, of which there is at least one
 * @param path for a job file, the file that a choice names; nothing if it names none
 */
public record Field<T>(
        Shape shape,
        List<String> words,
        Function<List<Choice>, T> read,
        Optional<Function<Choice, Optional<Path>>> path) {
    public static final Field<Boolean> SWITCH =
            new Field<>(Shape.SWITCH, List.of(), made -> made.get(0).value().equals("true"), Optional.empty());
    public static final Field<String> TEXT = of(Choice::value);
    public static final Field<Path> FILE = of(Choice::path).naming(choice -> Optional.of(choice.path()));

    /** How many values an option takes, and how they are typed. */
    public enum Shape {
        SWITCH,
        VALUE,
        /** Commas may separate the items. */
        LIST,
        /** A list of paths, which may have commas. */
        FILES,
        /** Entries of the form {@code name=value}. */
        PAIRS,
        /** Pairs whose values may have commas. */
        TEXTS;

        public boolean isList() {
            return this == LIST || this == FILES;
        }

        public boolean isPaired() {
            return this == PAIRS || this == TEXTS;
        }
    }

    /** A single value. */
    public static <T> Field<T> of(Function<Choice, T> read) {
        return new Field<>(Shape.VALUE, List.of(), made -> read.apply(made.get(0)), Optional.empty());
    }

    /** Choices that only the step which knows their subjects can judge. */
    static Field<List<Choice>> raw(Shape shape) {
        return new Field<>(shape, List.of(), made -> made, Optional.empty());
    }

    static Field<Double> number(double least, double most) {
        return of(choice -> choice.number(least, most));
    }

    public static Field<Integer> integer(int least, int most) {
        return of(choice -> choice.integer(least, most));
    }

    static Field<String> oneOf(String... words) {
        return new Field<>(Shape.VALUE, List.of(words), made -> made.get(0).oneOf(List.of(words)), Optional.empty());
    }

    public static <E extends Enum<E>> Field<E> keyword(Class<E> type) {
        return new Field<>(
                Shape.VALUE,
                Arrays.stream(type.getEnumConstants()).map(Text::keyword).toList(),
                made -> made.get(0).constant(type),
                Optional.empty());
    }

    /** With values that may be files. */
    public Field<T> naming(Function<Choice, Optional<Path>> file) {
        return new Field<>(shape, words, read, Optional.of(file));
    }

    /** A list of such values. */
    public Field<List<T>> list() {
        return new Field<>(
                path.isPresent() ? Shape.FILES : Shape.LIST,
                words,
                made -> made.stream()
                        .map(choice -> read.apply(List.of(choice)))
                        .distinct()
                        .toList(),
                path);
    }
}
