package org.modeforge.internal.workflow.parameterize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.base.text.Yaml;
import org.modeforge.internal.fit.charges.SharedCharges;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.workflow.parameterize.FitOption.Scope;

/** Writes the job file that repeats a run. It spells out the method, so that later releases repeat it too. */
public final class JobWriter {
    private static final String REPEAT = "Repeat this run with: modeforge parameterize job.yaml -o DIR";

    private JobWriter() {}

    public static String text(SiteResult run) {
        return text(REPEAT, withSites(top(run.job().choices()), List.of(site(run))));
    }

    public static String text(ProteinResult run) {
        Choices shared = run.runs()
                .get(0)
                .job()
                .choices()
                .with(FitOption.BASE, run.typed().base().paths());
        List<Map<String, Object>> sites = Clusters.byKey(run.runs(), SiteResult::job).stream()
                .map(same -> site(same.get(0)))
                .toList();
        return text(REPEAT, withSites(top(shared), sites));
    }

    /** The version, and the keys that all sites share. */
    public static Map<String, Object> top(Choices choices) {
        Map<String, Object> root = new LinkedHashMap<>(Map.of("version", JobReader.VERSION));
        put(root, choices.get(FitOption.REFINE) ? spelledOut(choices, FitOption.SEED) : choices, Scope.RUN);
        return root;
    }

    /** A single site stands at the top level. */
    public static Map<String, Object> withSites(Map<String, Object> root, List<Map<String, Object>> sites) {
        root.putAll(sites.size() == 1 ? sites.get(0) : Map.of("sites", sites));
        return root;
    }

    public static String text(String comment, Map<String, Object> root) {
        return "# " + comment + "\n" + Yaml.text(root);
    }

    public static void putBonds(Map<String, Object> root, Edits edits) {
        putAny(
                root,
                "bonds",
                edits.bonds().stream()
                        .collect(Collectors.groupingBy(
                                bond -> bond.added() ? "add" : "remove",
                                TreeMap::new,
                                Collectors.mapping(bond -> numbers(bond.atoms()), Collectors.toList()))));
    }

    private static <T> Choices spelledOut(Choices choices, Option<T> option) {
        return choices.with(option, choices.get(option));
    }

    private static void put(Map<String, Object> root, Choices choices, Scope... scopes) {
        root.putAll(choices.written(FitOption.in(scopes)));
    }

    private static Map<String, Object> site(SiteResult run) {
        Job job = run.job();
        Choices choices = spelledOut(spelledOut(job.choices(), FitOption.METHOD), FitOption.FORCE_BALANCE);
        if (!choices.has(FitOption.IMAGINARY_MODES)) {
            choices = choices.with(
                    FitOption.IMAGINARY_MODES,
                    choices.get(FitOption.KEEP_SITE) ? ImaginaryModes.FLIP : ImaginaryModes.REFUSE);
        }
        if (run.input().qm().isPresent() && !(run.input() instanceof CorrectedInput)) {
            // It only stored the calculation.
            choices = choices.without(List.of(FitOption.LIBRARY));
        }
        Edits edits = job.edits();
        Map<String, Object> root = new LinkedHashMap<>();
        job.site().ifPresent(site -> root.put("site", site));
        root.put("input", TextFiles.absolute(job.input()));
        put(root, choices.without(List.of(FitOption.CHARGE_FILE, FitOption.CHARGE_KIND)), Scope.COMMON, Scope.SITE);
        Map<String, Object> charges = new LinkedHashMap<>();
        choices.find(FitOption.CHARGE_FILE).ifPresent(file -> charges.put("file", TextFiles.absolute(file)));
        // A kind that is named is taken as it is, so only the user's own choice is written.
        choices.find(FitOption.CHARGE_KIND).ifPresent(kind -> charges.put("kind", Text.keyword(kind)));
        putAny(
                charges,
                "set",
                edits.charges().stream()
                        .collect(Collectors.toMap(
                                fixed -> fixed.atom() + 1,
                                SharedCharges.Fixed::charge,
                                (first, second) -> second,
                                TreeMap::new)));
        putAny(root, "charges", charges);
        putBonds(root, edits);
        putAny(
                root,
                "types",
                edits.types().entrySet().stream()
                        .collect(Collectors.toMap(
                                type -> type.getKey() + 1,
                                type -> type.getValue().name(),
                                (first, second) -> second,
                                TreeMap::new)));
        putAny(
                root,
                "distinct",
                edits.distinct().keySet().stream().map(atom -> atom + 1).toList());
        putAny(root, "terms", edits.terms().stream().map(JobWriter::term).toList());
        return root;
    }

    private static Map<String, Object> term(TermEdit edit) {
        Map<String, Object> term = new LinkedHashMap<>();
        term.put(Text.keyword(edit.kind()), numbers(edit.atoms()));
        edit.values()
                .forEach((key, value) -> term.put(key, value == Math.rint(value) ? (Object) value.intValue() : value));
        return term;
    }

    private static void putAny(Map<String, Object> map, String key, Object items) {
        if (!items.equals(List.of()) && !items.equals(Map.of())) {
            map.put(key, items);
        }
    }

    private static String numbers(List<Integer> atoms) {
        return atoms.stream().map(atom -> Integer.toString(atom + 1)).collect(Collectors.joining("-"));
    }
}
