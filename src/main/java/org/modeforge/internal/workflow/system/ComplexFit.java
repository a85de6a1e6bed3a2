package org.modeforge.internal.workflow.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.modeforge.InputException;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.internal.workflow.parameterize.SiteResult;

/**
 * One way to fit a bare complex to its calculations. GAFF2 knows a ligand's conformers, and a potential gives the best charges. But GAFF2's
 * springs may miss the calculation's vibrations, and large charges may pull a small complex out of shape, so neither is kept at any cost.
 *
 * @param description what the complex has in this way
 */
record ComplexFit(String description, Job job) {
    /** The first of those with the best verdict. If none can be fitted, the first one's fault is the user's message. */
    static SiteResult best(List<ComplexFit> ways, Decisions decisions, Consumer<String> progress) {
        Map<ComplexFit, SiteResult> results = new LinkedHashMap<>();
        List<InputException> faults = new ArrayList<>();
        for (ComplexFit way : ways) {
            try {
                SiteResult result = FitMessages.of(() -> Pipeline.run(way.job, progress));
                results.put(way, result);
                if (result.verdict() == Grade.GOOD) {
                    break;
                }
            } catch (InputException fault) {
                faults.add(fault);
            }
        }
        Map.Entry<ComplexFit, SiteResult> best = results.entrySet().stream()
                .min(Comparator.comparing(entry -> entry.getValue().verdict()))
                .orElseThrow(() -> faults.get(0));
        ComplexFit usual = ways.get(0);
        if (!best.getKey().equals(usual)) {
            String reason = "with " + usual.description + ", "
                    + Optional.ofNullable(results.get(usual))
                            .map(result -> "the fit is " + Text.keyword(result.verdict()))
                            .orElse("there is no fit");
            decisions.add("the complex", best.getKey().description, reason, BuildOption.PROGRAM);
            decisions.about(Topic.FIT).remark("The complex has " + best.getKey().description + ": " + reason + ".");
        }
        return best.getValue();
    }
}
