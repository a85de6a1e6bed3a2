package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.modeforge.InputException;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.chem.ChargeKind;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.linalg.Matrix;
import org.modeforge.internal.dmm.Calibration;
import org.modeforge.internal.dmm.Deduction;
import org.modeforge.internal.dmm.Dmm;
import org.modeforge.internal.dmm.nddo.MndoSet;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.Targets;
import org.modeforge.internal.fit.charges.ChargeFiles;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.transfer.LibraryTargets;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.MissingHydrogens;
import org.modeforge.internal.molecule.Site;
import org.modeforge.structure.Structure;

/**
 * A structure with no Hessian. Its targets are the library's estimates.
 *
 * @param deduced the deductive model's geometry and Hessian, where those stand in for them
 * @param stored the whole site that comes before the estimates
 */
record StructureInput(Path source, Structure structure, Optional<Deduction> deduced, Optional<StoredComplex> stored)
        implements Input {
    static Deduction deduce(Job job, Site site) {
        int charge = job.choices()
                .find(FitOption.CHARGE)
                .orElseThrow(() -> InputException.in(
                        job.input(), "the deductive model needs the total charge. State it with --charge Q."));
        return Deduction.of(new Dmm(site, charge, MndoSet.shipped(), job.input()), Calibration.shipped(), step -> {});
    }

    /** With the library's whole site of this molecule, if the total charge is known and there is one. */
    StructureInput withStored(Choices choices, Site site) {
        Optional<Integer> charge = choices.find(FitOption.CHARGE)
                .or(() -> structure
                        .charges()
                        .filter(values -> Matrix.largestMagnitude(values) > 0)
                        .map(values -> (int) Math.round(Arrays.stream(values).sum())));
        return new StructureInput(
                source,
                structure,
                deduced,
                charge.flatMap(total -> StoredComplex.find(choices.find(FitOption.LIBRARY), site, total)));
    }

    @Override
    public Molecule molecule() {
        return deduced.map(model -> model.calibrated().molecule()).orElse(structure.molecule());
    }

    @Override
    public Targets targets(Job job, Site site, int charge, BiPredicate<TermKind, int[]> fixed) {
        MissingHydrogens.in(site).ifPresent(why -> {
            throw InputException.in(source, why);
        });
        if (deduced.isPresent()) {
            return deduced.get().calibrated().reference();
        }
        if (job.method().needsHessian()) {
            throw InputException.in(
                    source,
                    "this is a structure, and the " + Text.keyword(job.method())
                            + " method needs a Hessian. Use --method matched or local.");
        }
        try (Library library = Library.toRead(job.choices().find(FitOption.LIBRARY))) {
            return new LibraryTargets(
                    library,
                    site,
                    Optional.of(charge),
                    fixed,
                    stored.map(StoredComplex::terms),
                    job.choices()
                            .find(FitOption.TARGETS)
                            .filter(TargetSource.MIXED::equals)
                            .map(unused -> () -> deduce(job, site)));
        }
    }

    /** The file's own count, unless they were never computed for the metal. */
    @Override
    public List<AtomicCharges> ownCharges(Choices choices, Site site) {
        boolean unfit = ChargeFiles.isEmpirical(source, structure) || ChargeFiles.skipMetals(structure, site);
        return structure
                .charges()
                .filter(values -> !unfit
                        && Matrix.largestMagnitude(values) > 0
                        && !choices.find(FitOption.CHARGE_KIND).equals(Optional.of(ChargeKind.EEQ)))
                .map(values -> List.of(new AtomicCharges(ChargeKind.SUPPLIED, values, source)))
                .or(() -> stored.filter(found -> !choices.has(FitOption.CHARGE_KIND))
                        .map(found -> List.of(found.charges(source))))
                .orElseGet(
                        () -> Input.eeq(
                                this,
                                site,
                                choices,
                                "this is a structure, with no Hessian and "
                                        + (unfit
                                                ? "with charges from a method that knows nothing of bonds to metals"
                                                : "no charges")
                                        + ". Give a frequency calculation; or, to use the library, state the total charge with --charge Q or give charges with --charges FILE."));
    }

    @Override
    public Optional<List<String>> types() {
        return structure.types();
    }

    @Override
    public boolean isEstimated() {
        return true;
    }

    @Override
    public Source sourceOf(Targets targets, TermKind kind, int[] atoms) {
        return deduced.isPresent() ? Source.Plain.DEDUCED : targets.source(kind, atoms);
    }
}
