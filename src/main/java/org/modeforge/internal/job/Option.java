package org.modeforge.internal.job;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One row of a command's table of options. The command line, its help, the job file and the Java API all follow that table, so a new
 * option is one entry in it.
 */
public final class Option<T> {
    private final String key;
    private final Field<T> field;
    private @Nullable T usual;
    private @Nullable Option<?> opposite;
    private List<String> words = List.of();
    private String help = "";

    /** The key is that of the job file, with a dot after that of a block. It is empty for an option that changes no result. */
    public Option(String key, Field<T> field) {
        this.key = key;
        this.field = field;
    }

    /** Gives it to the command line. The spelling has its flags, and then the label of its value if it takes one. */
    public Option<T> typedAs(String spelling, String description) {
        words = List.of(spelling.split(" "));
        help = description;
        return this;
    }

    public Option<T> byDefault(T value) {
        usual = value;
        return this;
    }

    /** One subject cannot be named for both. */
    public Option<T> opposing(Option<?> other) {
        opposite = other;
        other.opposite = this;
        return this;
    }

    public String key() {
        return key;
    }

    public Field<T> field() {
        return field;
    }

    public Optional<T> usual() {
        return Optional.ofNullable(usual);
    }

    public Optional<Option<?>> opposite() {
        return Optional.ofNullable(opposite);
    }

    /** None if only job files or the program itself can choose it. */
    public List<String> flags() {
        return words.stream().filter(word -> word.startsWith("--")).toList();
    }

    /** Its name in messages. */
    public String flag() {
        return words.isEmpty() ? key : words.get(0);
    }

    public String label() {
        return words.get(words.size() - 1);
    }

    public String help() {
        return help;
    }

    /** Whether its flag turns a switch off. */
    public boolean isNegative() {
        return field.shape() == Field.Shape.SWITCH && flag().startsWith("--no-");
    }
}
