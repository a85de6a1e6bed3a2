package org.modeforge.internal.report.validate;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.linalg.Trend;
import org.modeforge.internal.base.output.Rows;
import org.modeforge.internal.fit.Method;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.fit.check.Figure;
import org.modeforge.internal.fit.check.Stationarity;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.library.Filter;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.estimate.Accuracy;
import org.modeforge.internal.library.estimate.Observation;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.report.Chart;
import org.modeforge.internal.report.Report;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.internal.workflow.validation.ReferenceData;
import org.modeforge.qm.QmResult;
import org.modeforge.vibration.NormalModes;

/** The four ways from a Hessian to a force field, and a library's estimates. */
public final class MethodsChapter {
    private MethodsChapter() {}

    private record Run(String name, Method method, Optional<Fidelity> check) {
        double of(Figure figure) {
            return check.map(figure::of).orElse(Double.POSITIVE_INFINITY);
        }
    }

    /** On the calculations that have a metal with two bonds or more. */
    public static void add(Report report, List<QmResult> calculations) {
        Choices choices = Choices.NONE;
        List<Run> runs = calculations.parallelStream()
                .filter(qm -> Site.perceive(qm.molecule()).metalBonds().size() > 1
                        && !qm.atomicCharges().isEmpty()
                        && NormalModes.of(qm).frequencies()[0] > -Stationarity.IMAGINARY_NOISE)
                .flatMap(qm -> Pipeline.run(Job.of(qm.source(), choices).get(0), step -> {}).fits().entrySet().stream()
                        .map(each -> new Run(
                                ReferenceData.name(qm),
                                each.getKey(),
                                each.getValue().check())))
                .toList();
        ToDoubleBiFunction<Method, Figure> median = (method, figure) ->
                Trend.median(runs.stream().filter(run -> run.method == method).mapToDouble(run -> run.of(figure)));
        report.figure(
                "matched force fields against DFT: median frequency error (cm-1)",
                median.applyAsDouble(Method.MATCHED, Figure.FREQUENCY));
        report.figure(
                "the same, modified Seminario (cm-1)",
                median.applyAsDouble(Method.MODIFIED_SEMINARIO, Figure.FREQUENCY));
        report.figure(
                "matched: median metal-ligand length error (A)", median.applyAsDouble(Method.MATCHED, Figure.LENGTH));
        report.figure(
                "matched: median metal-ligand local constant error (%)",
                median.applyAsDouble(Method.MATCHED, Figure.CONSTANT));
        addTables(report, runs, median);
    }

    private static void addTables(Report report, List<Run> runs, ToDoubleBiFunction<Method, Figure> median) {
        Rows<Method> medians = new Rows<>(List.of(Method.values())).text("method", "method", Text::keyword);
        Rows<Run> all = new Rows<>(runs)
                .text("compound", "compound", Run::name)
                .text("method", "method", run -> Text.keyword(run.method));
        for (Figure figure : Figure.values()) {
            String heading = figure.label() + " (" + figure.unit() + ")";
            medians.number(figure.field(), heading, figure.decimals(), method -> median.applyAsDouble(method, figure));
            all.number(figure.field(), heading, figure.decimals(), run -> run.of(figure));
        }
        ToDoubleFunction<Run> matched =
                run -> run.check().map(Fidelity::matchedFrequencyError).orElse(Double.POSITIVE_INFINITY);
        medians.number(
                "matchedFrequencyMae",
                "frequency error by overlap (cm-1)",
                1,
                method -> Trend.median(
                        runs.stream().filter(run -> run.method == method).mapToDouble(matched)));
        all.number("matchedFrequencyMae", "frequency error by overlap (cm-1)", 1, matched);
        report.table(
                "methods",
                "Force fields against DFT",
                "Medians over " + runs.size() / Method.values().length
                        + " complexes at PBE0, with their default charges. Each force field is judged at its own minimum.",
                medians);
        report.picture(
                "Frequency errors of the four methods",
                "Each curve counts the complexes that are within an error.",
                () -> {
                    Chart chart = new Chart("mean frequency error (cm⁻¹)", "complexes (count)");
                    for (Method method : Method.values()) {
                        double[] errors = runs.stream()
                                .filter(run -> run.method == method)
                                .mapToDouble(run -> run.of(Figure.FREQUENCY))
                                .sorted()
                                .toArray();
                        chart.line(
                                Text.keyword(method),
                                IntStream.range(0, errors.length)
                                        .mapToObj(index -> new Chart.Point(errors[index], index + 1.0, ""))
                                        .toList());
                    }
                    return chart.svg();
                });
        report.table("methodsByCompound", "Each force field", "A dash marks one with no minimum.", all);
    }

    public static void addLibrary(Report report, Library library, Consumer<String> progress) {
        List<Accuracy.Trial> trials = Accuracy.leaveOneOut(
                Observation.of(library.query(Filter.CURRENT.withMetal().kind(TermKind.BOND))), progress);
        if (trials.isEmpty()) {
            report.warn(List.of(library.name() + " has no DFT bond to a metal, so its estimates cannot be tried."));
            return;
        }
        ToDoubleFunction<Accuracy.Trial> estimate = trial ->
                trial.fromLength().map(found -> found.forceConstant().best()).orElse(Double.NaN);
        Trend trend = Trend.of(
                "",
                trials.stream()
                        .map(trial -> new Trend.Point(
                                trial.bond().name() + " "
                                        + trial.bond().situation().chain(),
                                trial.bond().forceConstant(),
                                estimate.applyAsDouble(trial)))
                        .toList());
        report.figure(
                "library estimates of left-out DFT bonds: median error (%)",
                Trend.median(trend.points().stream().mapToDouble(point -> 100 * Math.abs(point.y() / point.x() - 1))));
        report.figure(
                "their 90% intervals hold the DFT value (%)",
                100.0
                        * trials.stream()
                                .filter(trial -> trial.fromLength()
                                        .filter(found -> found.forceConstant()
                                                .contains(trial.bond().forceConstant()))
                                        .isPresent())
                                .count()
                        / trend.points().size());
        report.picture(
                "The library's estimates",
                "Each DFT bond is estimated from its elements and length, with its compound left out at every level.",
                () -> new Chart("DFT (mdyn/Å)", "estimate (mdyn/Å)")
                        .withDiagonal()
                        .dots("", TableOneChapter.points(trend))
                        .svg());
        report.table(
                "leaveOneOut",
                "Left-out bonds",
                "A dash marks an estimate that was refused.",
                new Rows<>(trials)
                        .text("compound", "compound", trial -> trial.bond().name())
                        .text(
                                "bond",
                                "bond",
                                trial -> trial.bond().situation().chain().toString())
                        .number(
                                "forceConstant",
                                "DFT (mdyn/A)",
                                3,
                                trial -> trial.bond().forceConstant())
                        .number("estimate", "estimate (mdyn/A)", 3, estimate));
    }
}
