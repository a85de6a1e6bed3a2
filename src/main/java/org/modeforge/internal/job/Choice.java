package org.modeforge.internal.job;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.base.text.YamlValue;

/**
 * One thing that a user said, on the command line, in a job file or through the Java API.
 *
 * @param subject what stands before the equals sign, or the item of a list; empty for a plain value
 * @param folder to which a path in it is relative
 */
public record Choice(Option<?> option, String subject, String value, Place place, Path folder) {
    /** As it was typed after its flag. For a switch, the text is {@code true} where the flag was given. */
    public static Choice typed(Option<?> option, String text) {
        int split = option.field().shape().isPaired() ? text.indexOf('=') : -1;
        String value = option.isNegative()
                ? String.valueOf(!Boolean.parseBoolean(text))
                : text.substring(split + 1).strip();
        return split < 0
                ? of(option, value)
                : new Choice(option, text.substring(0, split).strip(), value, new Place(option.flag()), Path.of(""));
    }

    /** Of a plain value, or of one item of a list. */
    static Choice of(Option<?> option, String value) {
        return new Choice(
                option, option.field().shape().isList() ? value : "", value, new Place(option.flag()), Path.of(""));
    }

    /** Those that a job file in this folder has under the option's key. */
    static List<Choice> read(Option<?> option, YamlValue value, Path folder) {
        Field.Shape shape = option.field().shape();
        if (shape.isPaired() && !value.isScalar()) {
            return value.entries().entrySet().stream()
                    .map(entry -> new Choice(
                            option,
                            entry.getKey().text(),
                            entry.getValue().text(),
                            entry.getKey().place(),
                            folder))
                    .toList();
        }
        if (shape.isList()) {
            return value.items().stream()
                    .map(item -> new Choice(option, item.text(), item.text(), item.place(), folder))
                    .toList();
        }
        return List.of(new Choice(
                option,
                "",
                shape == Field.Shape.SWITCH ? String.valueOf(value.isTrue()) : value.text(),
                value.place(),
                folder));
    }

    /** Its value as a job file has it. A file is named in full. */
    Object written() {
        if (option.field().shape() == Field.Shape.SWITCH) {
            return Boolean.parseBoolean(value);
        }
        Optional<Path> file = option.field().path().flatMap(named -> named.apply(this));
        if (file.isPresent()) {
            return TextFiles.absolute(file.get());
        }
        return value.matches("-?(0|[1-9]\\d{0,8})(\\.\\d+)?") ? new BigDecimal(value) : value;
    }

    public double number(double least, double most) {
        if (!value.matches("[-+]?(\\d{1,10}(\\.\\d*)?|\\.\\d+)")
                || Double.parseDouble(value) < least
                || Double.parseDouble(value) > most) {
            throw place.error(
                    Text.format("expected a number from %.0f to %.0f, found %s.", least, most, Text.quote(value)));
        }
        return Double.parseDouble(value);
    }

    public int integer(int least, int most) {
        if (!value.matches("[-+]?\\d+(\\.0*)?")) {
            throw place.error("expected a whole number, found " + Text.quote(value) + ".");
        }
        return (int) number(least, most);
    }

    /** In the spelling of the list. */
    public String oneOf(List<String> words) {
        return words.stream()
                .filter(value::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> place.error(Text.quote(value) + " is not one of " + String.join(", ", words) + "."));
    }

    public <E extends Enum<E>> E constant(Class<E> type) {
        return Text.constant(type, oneOf(Field.keyword(type).words())).orElseThrow();
    }

    /** It need not exist. */
    public Path path() {
        try {
            return folder.resolve(TextFiles.named(value));
        } catch (InvalidPathException e) {
            throw place.error(Text.quote(value) + " cannot be a file name here. Rename the file.");
        }
    }

    /** Refuses a path that does not exist. */
    public Path existingFile() {
        return file().orElseThrow(() ->
                place.error("there is no file " + Text.quote(value) + ". Check the name and the folder."));
    }

    /** Empty unless the value names something that exists. */
    public Optional<Path> file() {
        try {
            return Optional.of(folder.resolve(TextFiles.named(value)))
                    .filter(path -> !value.isEmpty() && Files.exists(path));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    boolean opposes(Choice other) {
        return option.opposite().equals(Optional.of(other.option)) && Choices.isCalled(subject, other.subject);
    }
}
