package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.biomolecule.SiteModel;
import org.modeforge.internal.fit.Reference;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.Targets;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.transfer.DftCorrection;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Site;
import org.modeforge.qm.QmResult;

/**
 * An xtb calculation whose bonds to metals the library has corrected to DFT, as far as it could. The charges stay those of the
 * calculation.
 */
record CorrectedInput(
        CalculatedInput xtb, DftCorrection.Result corrected, DftCorrection.LeftOut leftOut, Optional<Path> library)
        implements Input {
    /** Refuses any input but a whole calculation with GFN2-xTB. */
    static Input of(BondedInput bonded, Findings.About findings) {
        Job job = bonded.job();
        if (!(bonded.input() instanceof CalculatedInput calculated)) {
            throw InputException.in(
                    job.input(),
                    "--correct-to-dft needs the xtb calculation of a model compound, and this is "
                            + (bonded.input().isEstimated()
                                    ? "a structure, whose estimates are for DFT already"
                                    : "a site cut from a larger system")
                            + ". Leave it out.");
        }
        QmResult qm = calculated.result();
        if (!SiteResult.isXtb(calculated)) {
            throw InputException.in(
                    job.input(),
                    "--correct-to-dft is for GFN2-xTB, and this calculation is "
                            + qm.levelOfTheory().map(Text::quote).orElse("from " + qm.program()) + ". Leave it out.");
        }
        if (bonded.site().metalBonds().isEmpty()) {
            return calculated;
        }
        if (qm.levelOfTheory().isEmpty()) {
            findings.warn(
                    "The folder does not hold xtb's printed output, so the correction assumes its default method, GFN2-xTB.");
        }
        // A group's library may be new, or named only to store the result in.
        Optional<Path> named = job.choices().find(FitOption.LIBRARY).filter(Files::exists);
        CorrectedInput best = by(named, bonded, calculated);
        if (named.isPresent() && !best.leftOut.withoutBasis().isEmpty()) {
            CorrectedInput shipped = by(Optional.empty(), bonded, calculated);
            best = shipped.leftOut.withoutBasis().size()
                            < best.leftOut.withoutBasis().size()
                    ? shipped
                    : best;
        }
        findings.warn(best.corrected.warnings());
        return best;
    }

    private static CorrectedInput by(Optional<Path> file, BondedInput bonded, CalculatedInput calculated) {
        try (Library library = Library.toRead(file)) {
            Site site = bonded.site();
            DftCorrection correction = new DftCorrection(
                    library,
                    site,
                    calculated.reference(),
                    bonded.charge(),
                    bond -> bonded.job().choices().get(FitOption.KEEP_SITE) && SiteModel.isWeak(site, bond));
            return new CorrectedInput(calculated, correction.result(), correction.leftOut(), file);
        }
    }

    @Override
    public Path source() {
        return xtb.source();
    }

    @Override
    public Molecule molecule() {
        return xtb.molecule().withCoordinates(corrected.reference().molecule().coordinates());
    }

    @Override
    public Targets targets(Job job, Site site, int charge, BiPredicate<TermKind, int[]> fixed) {
        return corrected.reference();
    }

    @Override
    public Optional<Reference> hessianTargets() {
        return Optional.of(corrected.reference());
    }

    @Override
    public List<AtomicCharges> ownCharges(Choices choices, Site site) {
        return xtb.ownCharges(choices, site);
    }

    /** As it was read, so that a library never stores its own estimates. */
    @Override
    public Optional<QmResult> qm() {
        return xtb.qm();
    }

    @Override
    public Source sourceOf(Targets targets, TermKind kind, int[] atoms) {
        return corrected.sources().getOrDefault(kind.key(atoms, atom -> atom), Source.Plain.HESSIAN);
    }

    @Override
    public List<Path> files() {
        return Stream.concat(xtb.files().stream(), library.stream()).toList();
    }
}
