package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.fit.Balance;
import org.modeforge.internal.fit.FixedParts;
import org.modeforge.internal.fit.Matching;
import org.modeforge.internal.fit.Method;
import org.modeforge.internal.fit.Reference;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.Targets;
import org.modeforge.internal.fit.check.CheckedFit;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.fit.check.ModelWarnings;
import org.modeforge.internal.fit.refine.Refinement;
import org.modeforge.internal.fit.trial.Trials;
import org.modeforge.internal.formats.amber.BaseParameters;
import org.modeforge.internal.formats.amber.LeapScript;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.modes.Band;
import org.modeforge.internal.modes.Measurements;
import org.modeforge.internal.molecule.Equivalence;

/** The main job: input, targets, fit, refinement, checks. Each step is named to the user as it starts. */
public final class Pipeline {
    private Pipeline() {}

    /** For a complex. */
    public static SiteResult run(Job job, Consumer<String> progress) {
        OtherRuns others = OtherRuns.in(job.choices().get(FitOption.BESIDE));
        job.choices().find(FitOption.RESIDUE).ifPresent(others::residue);
        if (job.choices().get(FitOption.REFINE)) {
            XtbOracle.requireInstalled(job.input());
        }
        progress.accept("reading " + job.input());
        BondedInput input = BondedInput.of(job);
        BaseParameters base = new BaseParameters(job.choices().get(FitOption.BASE));
        BiFunction<BondedInput, Leeway, SiteResult> fit =
                (own, leeway) -> run(own, new Isolated(own, base, others.types(), leeway), others, progress);
        if (!job.choices().get(FitOption.REFINE) && !job.choices().has(FitOption.FRAMES)) {
            return mildest(leeway -> fit.apply(input, leeway)).getValue();
        }
        BondedInput unrefined = input.withoutRefinement();
        return fit.apply(input, mildest(leeway -> fit.apply(unrefined, leeway)).getKey());
    }

    /**
     * AMBER leaves out the repulsion between a metal's donors, and keeps their attraction to the atoms behind each other. With the
     * large charges of an ionic site that can make the fit poor. The charges then give way, at a growing cost in the potential, until it
     * is not.
     *
     * @return the leeway that was needed, with its result; the first, if none helps
     */
    private static Map.Entry<Leeway, SiteResult> mildest(Function<Leeway, SiteResult> fit) {
        SiteResult first = fit.apply(Leeway.NONE);
        if (first.verdict() == Grade.POOR && first.hasFreeCharges()) {
            boolean populated = first.input().qm().stream()
                    .anyMatch(qm -> !qm.atomicCharges().isEmpty());
            for (Leeway leeway : Leeway.STEPS.stream()
                    .filter(step -> populated || !step.towardPopulation())
                    .toList()) {
                SiteResult next = fit.apply(leeway);
                if (next.verdict() != Grade.POOR) {
                    return Map.entry(leeway, next);
                }
            }
        }
        return Map.entry(Leeway.NONE, first);
    }

    /** For a complex, or for one site of a protein. */
    static SiteResult run(BondedInput input, Environment environment, OtherRuns others, Consumer<String> progress) {
        Job job = input.job();
        Findings findings = new Findings();
        input.warnings().forEach(findings::add);

        List<Band> measured = job.choices()
                .find(FitOption.MEASURED)
                .map(source -> Measurements.read(source, input.site(), findings.about(Topic.MEASUREMENTS)::warn))
                .orElse(List.of());
        progress.accept("assigning charges, types and targets");
        Equivalence classes = environment.equivalence();
        Environment.Charges charges = environment.charges(classes);
        TypedSite typed =
                TypedSite.of(input, environment, classes, charges.choice().total(), findings.about(Topic.PARAMETERS));
        findings.about(Topic.CHARGES).warn(charges.choice().notes());

        Balance balance = balance(job, environment);
        List<FixedParts> fixed =
                environment.isIsolated() ? withOwnTorsions(input, typed, charges.values(), balance) : typed.fixed();
        Function<Targets, Matching> matching =
                targets -> new Matching(input.site(), typed.typing(), charges.values(), fixed, targets, balance);
        Map<Method, CheckedFit> fits =
                new EnumMap<>(CheckedFit.ofEachMethod(matching.apply(typed.targets()), typed.targets(), progress));
        CheckedFit unrefined = Objects.requireNonNull(fits.get(job.method()));
        if (unrefined.check().isEmpty()) {
            throw noMinimum(job);
        }
        RefinementStep step =
                new RefinementStep(job, input.input(), unrefined.fit().field(), findings.about(Topic.CONFORMERS));
        Map<String, String> scans = step.scans();
        Optional<Refinement> refinement = step.refine(unrefined, typed, progress);
        Optional<Refinement> accepted = refinement.filter(Refinement::isAccepted);
        CheckedFit chosen = accepted.map(better -> RefinementStep.applied(better, unrefined, typed.targets()))
                .orElse(unrefined);
        fits.put(job.method(), chosen);
        Fidelity check = chosen.check().orElseThrow();
        String residue = residue(input, charges.choice().total(), others);
        MmSystem system = chosen.fit().field().withResidueNames(List.of(residue));
        if (environment.isIsolated()) {
            LeapScript.obstacle(system).ifPresent(findings.about(Topic.FILES)::warn);
        }
        List<MeasuredBand> bands =
                MeasuredBand.of(measured, input.site(), input.input().qm(), check, findings.about(Topic.MEASUREMENTS));
        ModelWarnings.remarks(chosen.fit(), check, environment.isIsolated()).forEach(findings.about(Topic.FIT)::remark);

        progress.accept("running the force field's dynamics");
        Trials trials = Trials.of(
                system,
                check,
                refinement,
                environment.isIsolated() && !job.choices().has(FitOption.CUT));
        MmSystem inVacuum = hasAllowance(typed, input)
                ? withRefined(matching.apply(typed.inVacuum()).matched(progress).field(), accepted)
                : system;
        return new SiteResult(
                job,
                input.input(),
                charges.choice(),
                system,
                inVacuum,
                fits,
                sources(typed, accepted),
                filesRead(input, charges, typed),
                withFaults(findings, chosen),
                trials,
                scans,
                bands,
                Optional.empty());
    }

    /**
     * The correction to DFT moves the ligands, and knows nothing of how that changes their contacts. Torsions that were fitted there
     * would cancel that change, so they are fitted at xtb's own minimum.
     */
    private static List<FixedParts> withOwnTorsions(
            BondedInput input, TypedSite typed, double[] charges, Balance balance) {
        if (!(input.input() instanceof CorrectedInput corrected)
                || corrected.corrected().sources().isEmpty()) {
            return typed.fixed();
        }
        Reference xtb = corrected.xtb().reference();
        List<FixedParts> torsions = new Matching(
                        input.site().withCoordinates(xtb.molecule().coordinates()),
                        typed.typing(),
                        charges,
                        typed.fixed(),
                        xtb,
                        balance)
                .torsions();
        return IntStream.range(0, torsions.size())
                .mapToObj(index -> typed.fixed().get(index).over(torsions.get(index)))
                .toList();
    }

    /** What may spoil a simulation comes first. */
    private static List<Finding> withFaults(Findings findings, CheckedFit fit) {
        Findings all = new Findings();
        all.about(Topic.FIT).warn(ModelWarnings.faults(fit.fit(), fit.check().orElseThrow()));
        findings.all().forEach(all::add);
        return all.all();
    }

    private static String residue(BondedInput input, int charge, OtherRuns others) {
        return input.job()
                .choices()
                .find(FitOption.RESIDUE)
                .map(others::residue)
                .orElseGet(() -> others.residue(input.fingerprint(charge)));
    }

    private static List<Source> sources(TypedSite typed, Optional<Refinement> refinement) {
        List<Source> sources = new ArrayList<>(typed.sources());
        refinement.ifPresent(better -> better.changed()
                .forEach(index ->
                        sources.set(index, new Source.Ruled(sources.get(index).text() + ", refined"))));
        return sources;
    }

    private static List<Path> filesRead(BondedInput input, Environment.Charges charges, TypedSite typed) {
        Job job = input.job();
        return Stream.of(
                        input.input().files().stream(),
                        Stream.of(charges.choice().charges().source()),
                        job.choices().find(FitOption.LENNARD_JONES).stream(),
                        job.choices().find(FitOption.ATOM_CLASSES).stream(),
                        typed.files().stream(),
                        job.choices().get(FitOption.FRAMES).stream())
                .flatMap(each -> each)
                .toList();
    }

    private static boolean hasAllowance(TypedSite typed, BondedInput input) {
        return input.site().metalBonds().stream()
                .anyMatch(bond -> typed.targets().allowance(bond) > 0);
    }

    /** The terms that a refinement changed carry over to another fit of the same types. */
    private static MmSystem withRefined(MmSystem field, Optional<Refinement> refinement) {
        List<Term> terms = new ArrayList<>(field.terms());
        refinement.ifPresent(better -> better.changed()
                .forEach(index -> terms.set(index, better.field().terms().get(index))));
        return field.withTerms(terms);
    }

    private static Balance balance(Job job, Environment environment) {
        if (!job.choices().get(FitOption.FORCE_BALANCE)) {
            return Balance.OFF;
        }
        return environment.isIsolated() ? Balance.GENTLE : Balance.EMBEDDED;
    }

    private static InputException noMinimum(Job job) {
        return InputException.in(
                job.input(),
                "the " + Text.keyword(job.method())
                        + " force field has no minimum near this geometry: its atoms collapse or fly apart, so nothing was written."
                        + " Check the bonds with 'modeforge inspect', and try smaller charges (--charges).");
    }
}
