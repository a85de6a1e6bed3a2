package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.modeforge.chem.ChargeKind;
import org.modeforge.internal.assembly.SiteBalance;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.fit.Method;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.charges.ChargeChoice;
import org.modeforge.internal.fit.check.CheckedFit;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.fit.check.Figure;
import org.modeforge.internal.fit.trial.Trials;
import org.modeforge.internal.library.transfer.DftCorrection;
import org.modeforge.internal.mm.MmSystem;

/**
 * A finished job on one site.
 *
 * @param system the force field that is written
 * @param inVacuum the same without the allowance for water, for Gaussian
 * @param fits the result of every method that applies, of which the job's is written
 * @param sources for each term, where it or its target came from
 * @param files every file that was read
 * @param scans the inputs of scans that the job asks for, by name
 * @param balance of a site in its protein, where it has other springs than in its model
 */
public record SiteResult(
        Job job,
        Input input,
        ChargeChoice charges,
        MmSystem system,
        MmSystem inVacuum,
        Map<Method, CheckedFit> fits,
        List<Source> sources,
        List<Path> files,
        List<Finding> warnings,
        Trials trials,
        Map<String, String> scans,
        List<MeasuredBand> measured,
        Optional<SiteBalance> balance) {

    public SiteResult withBalance(Optional<SiteBalance> inProtein) {
        return new SiteResult(
                job, input, charges, system, inVacuum, fits, sources, files, warnings, trials, scans, measured,
                inProtein);
    }

    public List<Double> shifts() {
        return chosen().fit().shifts();
    }

    public Fidelity check() {
        return chosen().check().orElseThrow();
    }

    /** In a protein the caps' conformation does not count: the base's torsions and the rest of the chain set it. */
    public Stream<Figure> decisiveFigures() {
        return Figure.in(check())
                .filter(figure -> figure != Figure.RMSD
                        || job.choices().find(FitOption.PDB).isEmpty());
    }

    /** Whether the charges are modeforge's own fit, and the springs are balanced against them. */
    boolean hasFreeCharges() {
        ChargeKind kind = charges.charges().kind();
        return job.balancesForces()
                && !job.choices().has(FitOption.CHARGE_FILE)
                && (kind == ChargeKind.ESTIMATED
                        || (kind == ChargeKind.RESP && !job.choices().has(FitOption.CHARGE_KIND)));
    }

    /** How many terms rest on a rough estimate. */
    public long roughTerms() {
        return sources.stream()
                .filter(source -> source instanceof Source.Estimated estimate && estimate.rough())
                .count();
    }

    public Grade verdict() {
        return Grade.of(grounds());
    }

    /** What keeps the verdict from being good, as clauses: in the fit, and in the run in the protein. */
    public List<Finding> grounds() {
        return Stream.concat(
                        fitGrounds().stream(),
                        balance.stream().flatMap(site -> site.run().grounds()))
                .toList();
    }

    /** Those of the figures that count, at the minimum or away from it, and of targets that nothing backs. */
    public List<Finding> fitGrounds() {
        return Stream.of(
                        decisiveFigures()
                                .filter(figure -> !figure.isOfShape())
                                .flatMap(figure -> figure.finding(check())),
                        shapeGrounds(),
                        warnings().stream()
                                .filter(warning ->
                                        warning.topic() == Topic.COORDINATION && warning.grade() == Grade.POOR)
                                .map(warning -> warning.reworded("a part that should be bound can drift away")),
                        Finding.graded(
                                Topic.PARAMETERS,
                                roughTerms() > 0 ? Grade.FAIR : Grade.GOOD,
                                roughTerms() + " terms are rough estimates, which no like entry of the library backs"),
                        Finding.graded(
                                Topic.PARAMETERS,
                                bondsWithoutBasis().isEmpty() ? Grade.GOOD : Grade.FAIR,
                                "xTB's " + Text.list(bondsWithoutBasis()) + " could not be corrected to DFT"))
                .flatMap(each -> each)
                .toList();
    }

    /** The protein gets other springs than the model, so that their run there says more than the model's shape in vacuum. */
    private Stream<Finding> shapeGrounds() {
        List<Finding> shape = Stream.concat(
                        decisiveFigures().filter(Figure::isOfShape).flatMap(figure -> figure.finding(check())),
                        trials.grounds().stream())
                .toList();
        return balance.isPresent() && Grade.of(shape) == Grade.POOR
                ? Finding.graded(
                        Topic.FIT, Grade.FAIR, "the model loses its shape in vacuum, where no protein holds it")
                : shape.stream();
    }

    /** Whether all constants at the metals are those of one of xtb's methods, with no attempt to correct them. */
    public boolean hasUncorrectedXtb() {
        return (isXtb(input)
                        || input.qm()
                                .filter(qm -> qm.program().startsWith("xtb"))
                                .isPresent())
                && !(input instanceof CorrectedInput)
                && !system.site().metalBonds().isEmpty();
    }

    /** Whether the library has changed xtb's targets. */
    public boolean isCorrected() {
        return input instanceof CorrectedInput xtb && !xtb.corrected().sources().isEmpty();
    }

    /** What the correction to DFT has not touched, if it was tried. */
    public Optional<DftCorrection.LeftOut> leftUncorrected() {
        return input instanceof CorrectedInput xtb ? Optional.of(xtb.leftOut()) : Optional.empty();
    }

    /** The kinds of bond that stay xtb's because the library knows too little of them. */
    public List<String> bondsWithoutBasis() {
        return leftUncorrected().map(DftCorrection.LeftOut::withoutBasis).orElse(List.of());
    }

    /** An xtb run that does not name its method has the default, GFN2. */
    public static boolean isXtb(Input input) {
        return input.qm()
                .filter(qm -> qm.levelOfTheory()
                        .map(level -> level.toUpperCase(Locale.ROOT).matches(".*(GFN2|XTB2).*"))
                        .orElse(qm.program().startsWith("xtb")))
                .isPresent();
    }

    private CheckedFit chosen() {
        return Objects.requireNonNull(fits.get(job.method()));
    }
}
