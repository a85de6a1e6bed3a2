package org.modeforge.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.modeforge.InputException;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Field;
import org.modeforge.internal.job.Option;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Gives a command the flags of a table of options, and reads what was typed after them. */
final class TableOptions {
    private final Map<String, Option<?>> options = new LinkedHashMap<>();
    private @Nullable CommandSpec command;

    TableOptions(List<Option<?>> table) {
        table.stream()
                .filter(option -> !option.flags().isEmpty())
                .forEach(option -> options.put(option.flag(), option));
    }

    void addTo(CommandSpec owner) {
        command = owner;
        options.values().forEach(option -> owner.addOption(flag(option)));
    }

    Choices choices() {
        return choices(typed -> new Choices(typed.stream()
                        .map(value -> Choice.typed(value.getKey(), value.getValue()))
                        .toList())
                .checked());
    }

    /** The reader gets each value with its option, in the order of the command line. What it refuses is bad usage. */
    Choices choices(Function<List<Map.Entry<Option<?>, String>>, Choices> reader) {
        CommandLine line = Objects.requireNonNull(command).commandLine();
        List<Map.Entry<Option<?>, String>> typed = new ArrayList<>();
        Map<Option<?>, Iterator<String>> values = new HashMap<>();
        for (OptionSpec flag : line.getParseResult().matchedOptions()) {
            Option<?> option = options.get(flag.names()[0]);
            if (option != null) {
                Iterator<String> rest = values.computeIfAbsent(
                        option,
                        unused -> (flag.type() == Boolean.class
                                        ? List.of(String.valueOf(flag.<Boolean>getValue()))
                                        : flag.stringValues())
                                .iterator());
                // A flag that takes commas gives all of its values at once.
                for (boolean first = true;
                        rest.hasNext() && (first || !flag.splitRegex().isEmpty());
                        first = false) {
                    typed.add(Map.entry(option, rest.next()));
                }
            }
        }
        try {
            return reader.apply(typed);
        } catch (InputException e) {
            throw new ParameterException(line, e.getMessage(), e);
        }
    }

    /** A switch that is on by default has both spellings, unless the table names the negative one. */
    private static OptionSpec flag(Option<?> option) {
        Field<?> field = option.field();
        OptionSpec.Builder flag = OptionSpec.builder(option.flags().toArray(String[]::new))
                .description(option.help())
                .paramLabel(option.label())
                .completionCandidates(field.words().isEmpty() ? null : field.words())
                .initialValue(null);
        return (switch (field.shape()) {
                    case SWITCH ->
                        flag.type(Boolean.class)
                                .negatable(option.usual().equals(Optional.of(true)) && !option.isNegative());
                    case VALUE -> flag.type(field.path().isPresent() ? Path.class : String.class);
                    case LIST, PAIRS -> flag.type(String[].class).splitRegex(",");
                    case TEXTS, FILES -> flag.type(String[].class);
                })
                .build();
    }
}
