package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.text.FileKind;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.base.text.YamlValue;
import org.modeforge.internal.fit.charges.SharedCharges;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.mm.typing.Typing;
import org.modeforge.internal.qm.QmFormats;
import org.modeforge.internal.workflow.parameterize.FitOption.Scope;

/** Reads a job file. */
final class JobReader {
    static final int VERSION = 3;

    /** The keys besides those of the options. */
    private static final List<String> RUN_KEYS = List.of("version", "sites");

    private static final List<String> SITE_KEYS = List.of("input", "site", "bonds", "types", "distinct", "terms");

    private static final Pattern JOB = Pattern.compile("^(input|version|method|sites):", Pattern.MULTILINE);
    private static final double LARGEST_CHARGE = 5;

    private JobReader() {}

    static boolean isJob(Path path) {
        return !Files.isDirectory(path)
                && !QmFormats.recognizes(path)
                && (path.toString().matches("(?is).*\\.ya?ml")
                        || JOB.matcher(TextFiles.head(path)).find());
    }

    /** With several sites, the top level holds what they share, and the choices that they do not make themselves. */
    static List<Job> read(Path file) {
        FileKind.FIT_JOB.refuseOthers(file);
        YamlValue root = YamlValue.read(file);
        root.requireVersionUpTo(VERSION);
        Optional<YamlValue> sites = root.find("sites");
        if (sites.isEmpty()) {
            root.withKeys(keys(Scope.values()));
            return List.of(job(root, root, file));
        }
        root.withKeys(keys(Scope.RUN, Scope.COMMON));
        if (sites.get().items().isEmpty()) {
            throw sites.get().place().error("list at least one site, each with its input.");
        }
        return sites.get().items().stream()
                .map(site -> job(site.withKeys(keys(Scope.COMMON, Scope.SITE)), root, file))
                .toList();
    }

    private static String[] keys(Scope... scopes) {
        List<String> keys = new ArrayList<>();
        for (Scope scope : scopes) {
            keys.addAll(scope == Scope.RUN ? RUN_KEYS : scope == Scope.SITE ? SITE_KEYS : List.of());
            FitOption.in(scope).forEach(entry -> keys.add(entry.key().split("\\.", -1)[0]));
        }
        return keys.stream().distinct().toArray(String[]::new);
    }

    private static Job job(YamlValue job, YamlValue root, Path file) {
        Optional<YamlValue> block = job.find("charges")
                .filter(value -> !value.isScalar())
                .map(value -> value.withKeys("file", "kind", "set"));
        root.find("ligands").ifPresent(value -> value.withKeys("add", "remove"));
        Path folder = file.resolveSibling("");
        List<Option<?>> options = FitOption.in(Scope.values());
        Choices own = Choices.read(
                options.stream()
                        .filter(option -> block.isPresent() || !option.key().startsWith("charges."))
                        .toList(),
                job,
                folder);
        Choices choices = own.over(Choices.read(
                        options.stream()
                                .filter(option ->
                                        !own.has(option) && !option.key().startsWith("charges."))
                                .toList(),
                        root,
                        folder))
                .with(
                        FitOption.CHARGE_FILE,
                        job.find("charges")
                                .filter(YamlValue::isScalar)
                                .map(value -> value.existingPath(file))
                                .orElse(null))
                .checked();
        choices.all().forEach(JobReader::requireFile);
        Map<Integer, Place> distinct = new TreeMap<>();
        items(job.find("distinct")).forEach(atom -> distinct.put(atoms(atom, 1).get(0), atom.place()));
        Edits edits = new Edits(
                bonds(job.find("bonds")),
                types(job.find("types")),
                distinct,
                fixedCharges(block.flatMap(value -> value.find("set"))),
                items(job.find("terms")).stream().map(TermEdit::read).toList());
        return new Job(
                job.get("input").existingPath(file),
                choices,
                edits,
                job.find("site").map(YamlValue::text));
    }

    private static void requireFile(Choice choice) {
        if (choice.option().field().path().isPresent()
                && choice.file().isEmpty()
                && !(choice.option() == FitOption.BASE && Files.exists(FitOption.amberFile(choice)))) {
            throw choice.place()
                    .error(
                            choice.path()
                                    + " does not exist. Correct the path, which is relative to this file, or run the calculation that writes it.");
        }
    }

    /** Atoms written as {@code 1-2} or {@code [1, 2]}. */
    static List<Integer> atoms(YamlValue value, int count) {
        List<Integer> atoms =
                value.place().atoms(value.items().stream().map(YamlValue::text).collect(Collectors.joining("-")));
        if (atoms.size() != count) {
            throw value.place()
                    .error("expected "
                            + (count == 1
                                    ? "one atom number."
                                    : count + " atom numbers joined by dashes, as in "
                                            + "1-2-3-4".substring(0, 2 * count - 1) + "."));
        }
        return atoms;
    }

    private static List<Edits.Bond> bonds(Optional<YamlValue> block) {
        return Stream.of("add", "remove")
                .flatMap(key -> items(block.flatMap(
                                value -> value.withKeys("add", "remove").find(key)))
                        .stream()
                        .map(bond -> new Edits.Bond(atoms(bond, 2), key.equals("add"), bond.place())))
                .toList();
    }

    private static Map<Integer, Typing.Choice> types(Optional<YamlValue> block) {
        Map<Integer, Typing.Choice> types = new TreeMap<>();
        block.map(YamlValue::entries).orElse(Map.of()).forEach((atom, name) -> {
            if (!name.text().matches("[A-Za-z][A-Za-z0-9]?") || name.text().matches("(?i)X|EP|LP")) {
                throw name.place()
                        .error(
                                Text.quote(name.text())
                                        + " cannot be a type. Use a letter and at most one more letter or digit, but not X, EP or LP, which AMBER reserves.");
            }
            types.put(atoms(atom, 1).get(0), new Typing.Choice(name.text(), name.place()));
        });
        return types;
    }

    private static List<SharedCharges.Fixed> fixedCharges(Optional<YamlValue> block) {
        return block.map(YamlValue::entries).orElse(Map.of()).entrySet().stream()
                .map(entry -> {
                    YamlValue charge = entry.getValue();
                    if (Math.abs(charge.number()) > LARGEST_CHARGE) {
                        throw charge.place()
                                .error("no atom in a molecule has this charge. Give it in elementary charges.");
                    }
                    return new SharedCharges.Fixed(atoms(entry.getKey(), 1).get(0), charge.number(), charge.place());
                })
                .toList();
    }

    private static List<YamlValue> items(Optional<YamlValue> list) {
        return list.map(YamlValue::items).orElse(List.of());
    }
}
