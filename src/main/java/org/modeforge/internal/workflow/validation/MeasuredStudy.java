package org.modeforge.internal.workflow.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.modeforge.InputException;
import org.modeforge.internal.base.text.Sheet;
import org.modeforge.internal.dmm.Calibration;
import org.modeforge.internal.dmm.Deduction;
import org.modeforge.internal.dmm.Dmm;
import org.modeforge.internal.dmm.nddo.MndoSet;
import org.modeforge.internal.fit.Reference;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.fit.check.MatchedModes;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.transfer.LibraryConstants;
import org.modeforge.internal.library.transfer.Sourced;
import org.modeforge.internal.modes.Assignment;
import org.modeforge.internal.modes.Measurements;
import org.modeforge.internal.modes.Vibrations;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Geometry;
import org.modeforge.internal.workflow.parameterize.CoupledExport;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.qm.QmResult;

/** The measured stretches of the shipped metal compounds, beside each model's. */
public record MeasuredStudy(List<Value> frequencies, List<Value> constants) {

    /** The library has constants alone, and the force field is the one that is fitted to the DFT. */
    public enum Model {
        DFT("DFT"),
        XTB("GFN2-xTB"),
        DMM("DMM"),
        LIBRARY("library"),
        FORCE_FIELD("force field"),
        COUPLED("with donor springs");

        private final String label;

        Model(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** One frequency in cm⁻¹ or local constant in mdyn/Å, with what the models that can treat the compound give. */
    public record Value(
            String compound, String group, String level, String bond, double measured, Map<Model, Double> computed) {
        public double of(Model model) {
            return computed.getOrDefault(model, Double.NaN);
        }
    }

    private record Result(MatchedModes modes, ToDoubleFunction<int[]> constant) {
        static Result of(Fidelity check) {
            return new Result(
                    check.matchedModes().orElseThrow(),
                    bond -> check.compare(bond).mmConstant());
        }

        static Result of(Reference dft, Reference own) {
            return new Result(new MatchedModes(dft, own.molecule().coordinates(), own.modes()), own::localConstant);
        }
    }

    /** The calculations have the names that the table gives, and the atoms in one order. */
    public static MeasuredStudy of(Path table, List<QmResult> dft, List<QmResult> xtb, Library library) {
        Function<String, LibraryConstants> without = LibraryConstants.leavingOut(library);
        List<MeasuredStudy> compounds =
                Clusters.byKey(Sheet.read(table, "molecule", "class"), row -> row.text("molecule")).parallelStream()
                        .map(rows -> {
                            String name = rows.get(0).text("molecule");
                            QmResult qm = named(dft, name).orElseThrow();
                            return of(
                                    rows,
                                    qm,
                                    named(xtb, name),
                                    without.apply(qm.molecule().formula()));
                        })
                        .toList();
        return new MeasuredStudy(
                compounds.stream().flatMap(each -> each.frequencies.stream()).toList(),
                compounds.stream().flatMap(each -> each.constants.stream()).toList());
    }

    private static MeasuredStudy of(
            List<Sheet.Row> rows, QmResult qm, Optional<QmResult> xtb, LibraryConstants library) {
        Site site = Site.perceive(qm.molecule());
        Reference dft = Reference.of(qm);
        Map<Model, Result> models = models(qm, site, dft, xtb);
        Assignment assignment = Assignment.of(
                        site,
                        new Vibrations(dft.molecule(), dft.modes()),
                        Optional.of(qm),
                        rows.stream()
                                .map(row -> Measurements.frequency(row, site))
                                .toList())
                .whole();
        String name = rows.get(0).text("molecule");
        String group = rows.get(0).text("class");
        String level = qm.levelOfTheory().orElse("");
        List<Value> frequencies = new ArrayList<>();
        List<Value> constants = new ArrayList<>();
        List<Sheet.Row> stretches =
                rows.stream().filter(row -> row.find("coordinate").isPresent()).toList();
        for (Sheet.Row row : stretches) {
            Vibrations.Level modes = assignment.pairs().stream()
                    .filter(pair -> pair.measured() == row.number("value"))
                    .findFirst()
                    .orElseThrow()
                    .level();
            frequencies.add(new Value(
                    name,
                    group,
                    level,
                    row.text("coordinate"),
                    row.number("value"),
                    each(
                            models,
                            result -> modes.modes()
                                    .mapToDouble(result.modes::wavenumber)
                                    .average()
                                    .orElseThrow())));
        }
        double[] x = site.molecule().coordinates();
        for (List<Sheet.Row> alike : Clusters.byKey(stretches, row -> row.text("coordinate"))) {
            List<int[]> bonds = Measurements.coordinates(alike.get(0), site);
            if (mean(
                            bonds,
                            bond -> assignment.measuredShare(
                                    Geometry.row(x, bond).dense(x.length)))
                    > Assignment.MEASURED_SHARE) {
                Map<Model, Double> computed = each(models, result -> mean(bonds, result.constant));
                computed.put(Model.LIBRARY, mean(bonds, bond -> estimate(library, site, bond)));
                constants.add(new Value(
                        name,
                        group,
                        level,
                        alike.get(0).text("coordinate"),
                        mean(
                                bonds,
                                bond -> assignment
                                        .vibrations()
                                        .localConstant(Geometry.row(x, bond).dense(x.length))),
                        computed));
            }
        }
        return new MeasuredStudy(frequencies, constants);
    }

    private static Map<Model, Result> models(QmResult qm, Site site, Reference dft, Optional<QmResult> xtb) {
        Map<Model, Result> models = new EnumMap<>(Model.class);
        models.put(Model.DFT, Result.of(dft, dft));
        xtb.ifPresent(own -> models.put(Model.XTB, Result.of(dft, Reference.of(own))));
        unlessRefused(() -> new Dmm(site, qm.charge().orElseThrow(), MndoSet.shipped(), qm.source()))
                .flatMap(model -> unlessRefused(() -> Deduction.of(model, Calibration.shipped(), step -> {})))
                .ifPresent(deduced -> models.put(
                        Model.DMM, Result.of(dft, deduced.calibrated().reference())));
        unlessRefused(() -> Pipeline.run(Job.of(qm.source(), Choices.NONE).get(0), step -> {}))
                .ifPresent(fit -> {
                    models.put(Model.FORCE_FIELD, Result.of(fit.check()));
                    Fidelity.of(CoupledExport.withDonorSprings(fit), dft)
                            .ifPresent(check -> models.put(Model.COUPLED, Result.of(check)));
                });
        return models;
    }

    private static double estimate(LibraryConstants library, Site site, int[] bond) {
        double length = site.molecule().distance(bond[0], bond[1]);
        return site.hasMetal(bond)
                ? library.anyhow(site, bond, length).k()
                : library.find(site, bond, length).map(Sourced::k).orElse(Double.NaN);
    }

    private static <T> Optional<T> unlessRefused(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (InputException refused) {
            return Optional.empty();
        }
    }

    private static Map<Model, Double> each(Map<Model, Result> models, ToDoubleFunction<Result> figure) {
        Map<Model, Double> values = new EnumMap<>(Model.class);
        models.forEach((model, result) -> values.put(model, figure.applyAsDouble(result)));
        return values;
    }

    private static double mean(List<int[]> bonds, ToDoubleFunction<int[]> figure) {
        return bonds.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static Optional<QmResult> named(List<QmResult> calculations, String name) {
        return calculations.stream()
                .filter(each -> ReferenceData.name(each).equals(name))
                .findFirst();
    }
}
