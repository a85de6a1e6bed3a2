package org.modeforge.internal.report.parameterize;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.report.View;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Parameterized;
import org.modeforge.internal.workflow.parameterize.ProteinResult;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.internal.workflow.parameterize.WholeSites;

/**
 * A parameterization with its report.
 *
 * @param files everything that it writes, by name
 */
public record Outcome(Parameterized result, View view, Map<String, String> files) {
    public static Outcome of(Parameterized result) {
        Map<String, String> files = new LinkedHashMap<>(result.forceFieldFiles());
        files.putAll(result.wholeSites().files());
        if (result instanceof ProteinResult protein) {
            ProteinView view = new ProteinView(protein);
            files.putAll(view.files());
            return new Outcome(result, view, files);
        }
        ResultView view = new ResultView(result.runs().get(0));
        files.putAll(view.files());
        return new Outcome(result, view, files);
    }

    /**
     * Writes every file, together or not at all, and gives the lines for the user.
     *
     * @param store whether the calculations go into the job's library too
     */
    public List<String> write(Path folder, boolean replace, boolean store) {
        Supplier<List<String>> write = () -> Stream.concat(
                        new OutputFolder(folder, replace)
                                .writeRun(OutputFolder.RESULTS, files).stream().map(warning -> "warning: " + warning),
                        Stream.of(written(folder)))
                .toList();
        SiteResult first = result.runs().get(0);
        if (store) {
            return result.wholeSites()
                    .store(first.job().choices().find(FitOption.LIBRARY).orElseThrow(WholeSites::noLibrary), write);
        }
        List<String> lines = new ArrayList<>(write.get());
        if (first.input().qm().isPresent()) {
            first.job()
                    .choices()
                    .find(FitOption.LIBRARY)
                    .ifPresent(file -> lines.add("Add --store to keep this calculation in " + file + "."));
        }
        return lines;
    }

    /** What to tell the user once the files are in this folder. */
    public String written(Path folder) {
        return "Wrote " + folder + "; the report is " + folder.resolve("report.html") + "."
                + (files.containsKey("protein.pdb") && result.systems().isEmpty()
                        ? " There, 'tleap -f tleap.in' builds the protein."
                        : "")
                + (result.runs().get(0).scans().isEmpty()
                        ? ""
                        : " Run the jobs in " + folder.resolve("scans") + ", and give their results with --frames.")
                + result.runs().stream()
                        .sorted(Comparator.comparing(SiteResult::verdict).reversed())
                        .findFirst()
                        .map(worst -> Advice.of(worst).stream()
                                .map(step -> "\nNext: " + step)
                                .collect(Collectors.joining()))
                        .orElse("");
    }
}
