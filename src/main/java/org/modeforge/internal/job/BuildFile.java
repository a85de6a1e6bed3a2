package org.modeforge.internal.job;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.modeforge.InputException;
import org.modeforge.internal.base.Digest;
import org.modeforge.internal.base.text.FileKind;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.base.text.Yaml;
import org.modeforge.internal.base.text.YamlValue;

/** The job file of a build. */
public final class BuildFile {
    private static final int VERSION = 2;
    private static final String MARK = "build";

    private static final String DECIDED = "decided";
    private static final int CHECKSUM = 6;

    private BuildFile() {}

    /** From a structure or a job file, with the command line's choices on top. */
    public static Choices choices(Path input, Choices typed) {
        if (!isJob(input)) {
            return typed.with(BuildOption.STRUCTURE, input);
        }
        Choices stored = read(input);
        // Potentials are numbered by their calculations, so new calculations replace both.
        return typed.over(
                typed.has(BuildOption.FROM) ? stored.without(List.of(BuildOption.FROM, BuildOption.ESP)) : stored);
    }

    private static boolean isJob(Path file) {
        return !Files.isDirectory(file)
                && (file.toString().matches("(?is).*\\.ya?ml")
                        || Pattern.compile("(?m)^" + MARK + ":")
                                .matcher(TextFiles.head(file))
                                .find());
    }

    private static Choices read(Path file) {
        FileKind.BUILD_JOB.refuseOthers(file);
        YamlValue root = YamlValue.read(file);
        if (root.find(MARK).isEmpty()) {
            throw InputException.in(
                    file, "this is not the job file of a build. For that of a fit, use 'modeforge parameterize'.");
        }
        root.requireVersionUpTo(VERSION);
        root.withKeys("version", MARK, DECIDED);
        YamlValue job = root.get(MARK)
                .withKeys(BuildOption.all().stream().map(Option::key).toArray(String[]::new));
        job.get(BuildOption.STRUCTURE.key()).existingPath(file);
        List<Choice> all = new ArrayList<>(Choices.read(
                        BuildOption.all(),
                        job,
                        Objects.requireNonNull(file.toAbsolutePath().getParent()))
                .all());
        Map<String, String> decided = new HashMap<>();
        root.find(DECIDED)
                .filter(list -> !list.isScalar())
                .ifPresent(
                        list -> list.entries().forEach((name, checksum) -> decided.put(name.text(), checksum.text())));
        all.removeIf(choice -> checksum(choice).equals(decided.get(name(choice))));
        return new Choices(all).checked();
    }

    /**
     * The user's choices and the decisions stand together, so that either can be edited. The decisions are also listed with a checksum
     * of their values: one that still has its value is decided anew, and so follows whatever else has changed.
     */
    public static String text(Choices choices, List<Choice> decided) {
        List<Choice> all = new ArrayList<>(choices.all());
        Map<String, Object> checksums = new LinkedHashMap<>();
        for (Option<?> option : BuildOption.all()) {
            List<String> subjects = new ArrayList<>(
                    choices.under(option).stream().map(Choice::subject).toList());
            for (Choice choice : new Choices(decided).under(option)) {
                if (subjects.stream().noneMatch(subject -> Choices.isCalled(subject, choice.subject()))) {
                    subjects.add(choice.subject());
                    all.add(choice);
                    checksums.put(name(choice), checksum(choice));
                }
            }
        }
        Map<String, Object> root = new LinkedHashMap<>(Map.of("version", VERSION));
        root.put(MARK, new Choices(all).written(BuildOption.all()));
        return "# Change what you like, and run: modeforge build job.yaml -o DIR\n"
                + Yaml.text(root)
                + (checksums.isEmpty()
                        ? ""
                        : "# You did not ask for these entries above. Each is decided anew, unless you change its value there or delete its line here.\n"
                                + Yaml.text(Map.of(DECIDED, checksums)));
    }

    private static String name(Choice choice) {
        return (choice.option().key() + " " + choice.subject()).strip();
    }

    /** It starts with a letter, so that no YAML reader takes it for a number. An editor may write 7.0 as 7. */
    private static String checksum(Choice choice) {
        Object value = choice.written();
        return "x"
                + Digest.of(
                                value instanceof BigDecimal number
                                        ? number.stripTrailingZeros().toPlainString()
                                        : value.toString())
                        .substring(0, CHECKSUM);
    }
}
