package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.modeforge.InputException;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.fit.Reference;
import org.modeforge.internal.fit.Targets;
import org.modeforge.internal.fit.check.Stationarity;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.VibrationalSpace;
import org.modeforge.qm.QmReaders;
import org.modeforge.qm.QmResult;

/** The frequency calculation of a model compound. */
public record CalculatedInput(Path source, QmResult result, Reference reference) implements Input {
    private static final int MOST_ATOMS = 1000;

    /** Refuses a calculation that cannot serve, and adds what is doubtful about it to the findings. */
    static CalculatedInput read(Path path, ImaginaryModes imaginary, Findings findings) {
        QmResult qm = sound(path, findings);
        new Stationarity(qm).forces().ifPresent(findings.about(Topic.FORCES)::warn);
        return new CalculatedInput(path, qm, imaginary.reference(qm, findings));
    }

    /** The same, for a command that has no verdict and lists its warnings as plain text. */
    public static CalculatedInput minimum(Path path, List<String> warnings) {
        Findings findings = new Findings();
        CalculatedInput input = read(path, ImaginaryModes.REFUSE, findings);
        warnings.addAll(Finding.texts(findings.all()));
        return input;
    }

    /** For a model whose shape was held. It bears forces by right, and may curve downwards along what was held. */
    static CalculatedInput readHeld(Path path, Optional<ImaginaryModes> stated, Findings findings) {
        QmResult qm = sound(path, findings);
        return new CalculatedInput(path, qm, stated.orElse(ImaginaryModes.FLIP).ofHeld(qm, findings));
    }

    private static QmResult sound(Path path, Findings findings) {
        QmResult qm = QmReaders.read(path);
        if (qm.molecule().size() > MOST_ATOMS
                || !VibrationalSpace.frozen(qm.hessian()).isEmpty()) {
            throw InputException.in(
                    path,
                    "this has frozen atoms or more than " + MOST_ATOMS + ", so it is no model compound. "
                            + EmbeddedSite.choices(qm.molecule()));
        }
        findings.about(Topic.CALCULATION).warn(qm.warnings());
        new Stationarity(qm).mismatch().ifPresent(why -> {
            throw InputException.in(path, why);
        });
        return qm;
    }

    @Override
    public Molecule molecule() {
        return result.molecule();
    }

    @Override
    public Targets targets(Job job, Site site, int charge, BiPredicate<TermKind, int[]> fixed) {
        return reference;
    }

    @Override
    public Optional<Reference> hessianTargets() {
        return Optional.of(reference);
    }

    @Override
    public List<AtomicCharges> ownCharges(Choices choices, Site site) {
        return result.atomicCharges();
    }

    @Override
    public Optional<QmResult> qm() {
        return Optional.of(result);
    }
}
