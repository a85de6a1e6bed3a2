package org.modeforge.internal.report.validate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.linalg.Trend;
import org.modeforge.internal.base.output.Rows;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.base.text.Sheet;
import org.modeforge.internal.modes.Vibrations;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.report.Chart;
import org.modeforge.internal.report.Page;
import org.modeforge.internal.report.Report;
import org.modeforge.internal.workflow.validation.Experiments;
import org.modeforge.internal.workflow.validation.ReferenceData;
import org.modeforge.qm.QmResult;

/** Calculations against measurements: the user's, or the shipped ones of metal compounds. */
public final class ExperimentChapter {
    /** Section 3.3 of Zou et al., at NESC/PBE0/def2-TZVPP. */
    private static final Map<String, Double> MERCURY =
            new TreeMap<>(Map.of("Hg-S", 2.008, "Hg-C", 2.317, "S-Hg-C", 0.406));

    /** Fewer make no picture and no regression. */
    private static final int LEAST_DOTS = 3;

    private ExperimentChapter() {}

    public static void add(Report report, Experiments found) {
        List<Trend> trends = trends(found);
        trends.forEach(
                trend -> report.figure(trend.name() + " against experiment: mean error (%)", trend.meanErrorPercent()));
        show(report, found, trends);
    }

    public static void addMetals(Report report, ReferenceData data) {
        List<QmResult> calculations = data.calculations("nwchem", "pyscf");
        Experiments found = new Experiments(
                data.file("experiment/metal-frequencies.csv"), data.calculations("nwchem", "pyscf", "experiment/dft"));
        List<String> hybrid = calculations.stream().map(ReferenceData::name).toList();
        for (boolean gas : List.of(true, false)) {
            report.figure(
                    "metal-ligand constants against experiment, " + (gas ? "in the gas" : "bare ions against solutions")
                            + ": mean error (%)",
                    constants(
                                    "",
                                    found.constants().stream()
                                            .filter(constant -> hybrid.contains(constant.molecule())
                                                    && Stream.of(constant.coordinate()
                                                                    .split("-"))
                                                            .anyMatch(symbol -> Element.withSymbol(symbol)
                                                                    .orElseThrow()
                                                                    .isMetal())
                                                    && constant.basis().contains("gas") == gas)
                                            .toList())
                            .meanErrorPercent());
        }
        show(report, found, trends(found));
        addLevels(report, found.calculations());
        QmResult qm = calculations.stream()
                .filter(each -> ReferenceData.name(each).equals("mehgsme"))
                .findFirst()
                .orElseThrow();
        Vibrations vibrations = new Vibrations(qm.molecule(), qm.hessian());
        Trend mercury = Trend.of(
                "",
                MERCURY.entrySet().stream()
                        .map(term -> new Trend.Point(
                                term.getKey(),
                                term.getValue(),
                                Experiments.constant(
                                        new Sheet.Row(new Place("mercury"), Map.of("coordinate", term.getKey())),
                                        Site.perceive(qm.molecule()),
                                        vibrations,
                                        false)))
                        .toList());
        report.figure("methyl(methylthio)mercury against the published: mean error (%)", mercury.meanErrorPercent());
        report.table(
                "mercury",
                "Methyl(methylthio)mercury",
                "In mdyn/Å or mdyn·Å/rad². Zou et al. used NESC/PBE0/def2-TZVPP; ours is PBE0/def2-TZVP with a relativistic core potential.",
                new Rows<>(mercury.points())
                        .text("coordinate", "coordinate", Trend.Point::label)
                        .number("published", "published", 3, Trend.Point::x)
                        .number("recomputed", "ours", 3, Trend.Point::y));
    }

    private static List<Trend> trends(Experiments found) {
        return Stream.concat(
                        Clusters.byKey(found.constants(), Experiments.Constant::unit).stream()
                                .map(alike ->
                                        constants("constants (" + alike.get(0).unit() + ")", alike)),
                        Stream.of(Trend.of(
                                "frequencies (cm-1)",
                                found.frequencies().stream()
                                        .map(each -> new Trend.Point(each.molecule(), each.measured(), each.computed()))
                                        .toList())))
                .filter(trend -> !trend.points().isEmpty())
                .toList();
    }

    private static Trend constants(String name, List<Experiments.Constant> constants) {
        return Trend.of(
                name,
                constants.stream()
                        .map(each -> new Trend.Point(
                                each.molecule() + " " + each.coordinate(), each.measured(), each.computed()))
                        .toList());
    }

    /** The names of the force fields. */
    static List<String> fields(Experiments found) {
        return Stream.concat(
                        found.frequencies().stream().map(Experiments.Frequency::fields),
                        found.constants().stream().map(Experiments.Constant::fields))
                .flatMap(values -> values.keySet().stream())
                .distinct()
                .toList();
    }

    static void addLevels(Report report, List<QmResult> calculations) {
        report.table(
                "calculations",
                "Levels of theory",
                "As the files state them. All frequencies are harmonic.",
                new Rows<>(calculations)
                        .text("name", "calculation", ReferenceData::name)
                        .text("formula", "formula", qm -> qm.molecule().formula())
                        .text("level", "level", qm -> qm.levelOfTheory().orElse("not stated"))
                        .text("program", "program", QmResult::program));
    }

    private static void show(Report report, Experiments found, List<Trend> trends) {
        report.warn(found.leftOut());
        report.warn(found.warnings());
        report.field("leftOut", found.leftOut());
        List<String> fields = fields(found);
        addFrequencies(report, found.frequencies(), fields);
        Rows<Experiments.Constant> constants = new Rows<>(found.constants())
                .text("molecule", "molecule", Experiments.Constant::molecule)
                .text("coordinate", "coordinate", Experiments.Constant::coordinate)
                .number("measured", "experiment", 3, Experiments.Constant::measured)
                .number("uncertainty", "uncertainty", 3, Experiments.Constant::uncertainty)
                .number("computed", "computed", 3, Experiments.Constant::computed);
        addFields(constants, fields, 3, Experiments.Constant::fields);
        report.table(
                "measuredConstants",
                "Measured constants",
                "Where they come from frequencies, the computed Hessian was corrected until it gives the bands of all isotopologues, and the share says how much of the compliance is measured."
                        + " The standard uncertainty takes in the bands' own, and what they leave open. It leaves out that fundamentals lie a little below harmonic frequencies.",
                constants
                        .text("unit", "unit", Experiments.Constant::unit)
                        .text("basis", "basis", Experiments.Constant::basis)
                        .withoutEmptyColumns());
        for (Trend trend : trends.stream()
                .filter(each ->
                        each.points().size() >= LEAST_DOTS && each.name().startsWith("constants"))
                .toList()) {
            String unit = Page.typeset(trend.name().replaceFirst("\\w+", ""));
            report.picture(
                    "Computed " + Page.typeset(trend.name()) + " against experiment",
                    "Point at a dot for its name.",
                    () -> new Chart("experiment" + unit, "computed" + unit)
                            .withDiagonal()
                            .dots("", TableOneChapter.points(trend))
                            .svg());
        }
        report.table(
                "experimentRegressions",
                "Regressions on experiment",
                "Outliers lie more than twice the spread from the line.",
                TableOneChapter.rows(trends.stream()
                        .filter(trend -> trend.points().size() >= LEAST_DOTS)
                        .toList()));
    }

    private static void addFrequencies(Report report, List<Experiments.Frequency> bands, List<String> fields) {
        List<String> sources = bands.stream()
                .map(Experiments.Frequency::source)
                .filter(source -> !source.isEmpty())
                .distinct()
                .toList();
        Rows<Experiments.Frequency> rows = new Rows<>(bands)
                .text("molecule", "molecule", Experiments.Frequency::molecule)
                .text("isotope", "isotope", Experiments.Frequency::isotope)
                .text("symmetry", "symmetry", band -> band.pair().symmetry())
                .text("", "in doubt", band -> band.pair().doubt().isEmpty() ? "" : "yes")
                .number(
                        "degeneracy",
                        "degeneracy",
                        0,
                        band -> band.pair().level().count())
                .number("measured", "experiment (cm-1)", 1, Experiments.Frequency::measured)
                .number("computed", "computed (cm-1)", 1, Experiments.Frequency::computed);
        addFields(rows, fields, 1, Experiments.Frequency::fields);
        rows.number("measuredShift", "isotope shift", 1, Experiments.Frequency::measuredShift)
                .number("computedShift", "computed shift", 1, Experiments.Frequency::computedShift)
                .number("infrared", "IR (km/mol)", 1, band -> band.pair().infrared())
                .number("raman", "Raman (Å⁴/amu)", 1, band -> band.pair().raman())
                .text("doubt", "doubt", band -> band.pair().doubt())
                .text("kind", "kind", Experiments.Frequency::kind)
                .text("source", "source", Experiments.Frequency::source)
                .text(
                        "",
                        "ref.",
                        band -> band.source().isEmpty() ? "" : Integer.toString(sources.indexOf(band.source()) + 1));
        report.table(
                "measuredFrequencies",
                "Measured frequencies",
                "Each with the computed level that it was laid on. Beside a calculation, a force field gives the mode that moves most like that one.",
                rows.withoutEmptyColumns().hiding("source", "doubt", "degeneracy"));
        report.table(
                "sources",
                "Sources of the bands",
                "",
                new Rows<>(sources)
                        .number("number", "ref.", 0, source -> sources.indexOf(source) + 1)
                        .text("source", "source", source -> source));
        if (bands.size() >= LEAST_DOTS) {
            report.picture("The error of each band", "Point at a dot for its name.", () -> {
                Function<ToDoubleFunction<Experiments.Frequency>, List<Chart.Point>> errors = value -> bands.stream()
                        .map(band -> new Chart.Point(
                                band.measured(),
                                100 * (value.applyAsDouble(band) / band.measured() - 1),
                                band.molecule() + " " + band.isotope() + " "
                                        + band.pair().symmetry()))
                        .toList();
                Chart chart = new Chart("experiment (cm⁻¹)", "model less experiment (%)")
                        .level(0)
                        .dots("calculation", errors.apply(Experiments.Frequency::computed));
                fields.forEach(field ->
                        chart.dots(field, errors.apply(band -> band.fields().getOrDefault(field, Double.NaN))));
                return chart.svg();
            });
        }
    }

    private static <T> void addFields(
            Rows<T> rows, List<String> fields, int decimals, Function<T, Map<String, Double>> values) {
        for (String field : fields) {
            int number = fields.indexOf(field) + 1;
            rows.number(
                    "forceField" + (number == 1 ? "" : number),
                    field,
                    decimals,
                    item -> values.apply(item).getOrDefault(field, Double.NaN));
        }
    }
}
