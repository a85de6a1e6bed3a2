package org.modeforge.internal.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.text.YamlValue;

/** All that a user said about a job. Immutable. Of two choices on one subject, the earlier holds. */
public record Choices(List<Choice> all) {
    public static final Choices NONE = new Choices(List.of());

    /** Those that a job file in this folder has for these options, in one of its blocks. */
    public static Choices read(List<Option<?>> options, YamlValue block, Path folder) {
        List<Choice> all = new ArrayList<>();
        for (Option<?> option : options) {
            Optional<YamlValue> value = Optional.of(block);
            for (String key : option.key().split("\\.", -1)) {
                value = value.flatMap(outer -> outer.find(key));
            }
            value.ifPresent(found -> all.addAll(Choice.read(option, found, folder)));
        }
        return new Choices(all);
    }

    /** Refuses the first value that its option cannot have, so that no work is done in vain. */
    public Choices checked() {
        all.stream().map(Choice::option).distinct().forEach(this::get);
        for (Choice choice : all) {
            if (choice.option().opposite().isPresent() && all.stream().anyMatch(choice::opposes)) {
                throw choice.place()
                        .error(Text.quote(choice.subject()) + " is also named for the opposite. Keep one of the two.");
            }
        }
        return this;
    }

    /** What a job file has for these options, by their keys. */
    public Map<String, Object> written(List<Option<?>> options) {
        Map<String, Object> root = new LinkedHashMap<>();
        Map<String, Map<String, Object>> blocks = new HashMap<>();
        for (Option<?> option : options.stream().filter(this::has).toList()) {
            Map<String, Object> entries = new LinkedHashMap<>();
            under(option).forEach(choice -> entries.putIfAbsent(choice.subject(), choice.written()));
            Object value = option.field().shape().isList()
                    ? List.copyOf(entries.values())
                    : entries.keySet().equals(Set.of(""))
                            ? entries.values().iterator().next()
                            : entries;
            String[] keys = option.key().split("\\.", -1);
            if (keys.length == 1) {
                root.put(keys[0], value);
            } else {
                Map<String, Object> block = blocks.computeIfAbsent(keys[0], unused -> new LinkedHashMap<>());
                block.put(keys[1], value);
                root.put(keys[0], block);
            }
        }
        return root;
    }

    /** With this value in place of any other, unless there is none: null, or nothing in a list. */
    public <T> Choices with(Option<T> option, @Nullable T value) {
        List<?> values =
                value instanceof List<?> list ? list : Stream.ofNullable(value).toList();
        Stream<Choice> made = values.stream()
                .map(each ->
                        Choice.of(option, each instanceof Enum<?> constant ? Text.keyword(constant) : each.toString()));
        return values.isEmpty()
                ? this
                : new Choices(Stream.concat(made, without(List.of(option)).all.stream())
                        .toList());
    }

    public Choices without(Collection<Option<?>> dropped) {
        return new Choices(all.stream()
                .filter(choice -> !dropped.contains(choice.option()))
                .toList());
    }

    /** These choices, and after them those of the others that do not say the opposite. */
    public Choices over(Choices others) {
        return new Choices(Stream.concat(
                        all.stream(),
                        others.all.stream().filter(old -> all.stream().noneMatch(old::opposes)))
                .toList());
    }

    public boolean has(Option<?> option) {
        return first(option).isPresent();
    }

    /** Empty unless the choice was made. */
    public <T> Optional<T> find(Option<T> option) {
        return has(option) ? Optional.of(option.field().read().apply(under(option))) : Optional.empty();
    }

    /** The value that was chosen, or else the default, which the option must have. */
    public <T> T get(Option<T> option) {
        return find(option).or(option::usual).orElseThrow();
    }

    public List<Choice> under(Option<?> option) {
        return all.stream().filter(choice -> choice.option().equals(option)).toList();
    }

    public Optional<Choice> first(Option<?> option) {
        return under(option).stream().findFirst();
    }

    /** The choice on the first of these names that has one. */
    public Optional<Choice> on(Option<?> option, List<String> names) {
        List<Choice> made = under(option);
        return names.stream()
                .flatMap(name -> made.stream().filter(choice -> isCalled(choice.subject(), name)))
                .findFirst();
    }

    public boolean names(Option<?> option, List<String> names) {
        return on(option, names).isPresent();
    }

    /** Letter case tells chains apart, and nothing else. */
    public static boolean isCalled(String subject, String name) {
        int colon = name.indexOf(':') + 1;
        return subject.equalsIgnoreCase(name) && subject.startsWith(name.substring(0, colon));
    }

    /** Refuses the first of these that was chosen, at its place. */
    public void refuse(String why, Option<?>... options) {
        for (Option<?> option : options) {
            Optional<Choice> choice = first(option);
            if (choice.isPresent()) {
                throw choice.get().place().error(why);
            }
        }
    }
}
