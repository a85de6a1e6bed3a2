package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import org.modeforge.InputException;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.chem.ChargeKind;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.base.text.Overlap;
import org.modeforge.internal.fit.Reference;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.Targets;
import org.modeforge.internal.fit.charges.ChargeChoice;
import org.modeforge.internal.fit.charges.ChargeFiles;
import org.modeforge.internal.fit.charges.WholeMolecules;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.qm.QmFormats;
import org.modeforge.qm.QmResult;
import org.modeforge.structure.Structure;
import org.modeforge.structure.Structures;

/** What a job starts from, and so where its targets and its default charges come from. */
public sealed interface Input permits CalculatedInput, CorrectedInput, EmbeddedSite, StructureInput {
    Path source();

    Molecule molecule();

    /**
     * What the force field should reproduce.
     *
     * @param fixed whether a term needs no target, as when it is inherited
     */
    Targets targets(Job job, Site site, int charge, BiPredicate<TermKind, int[]> fixed);

    /** The charges that count unless the user names others. */
    List<AtomicCharges> ownCharges(Choices choices, Site site);

    /** The calculation, where the input is the whole of one. */
    default Optional<QmResult> qm() {
        return Optional.empty();
    }

    /** The Hessian that the force field is fitted to, if it is a QM program's. */
    default Optional<Reference> hessianTargets() {
        return Optional.empty();
    }

    /** The file's atom types, if it has any. */
    default Optional<List<String>> types() {
        return Optional.empty();
    }

    /** Whether the targets are estimates, and not a QM Hessian's. */
    default boolean isEstimated() {
        return false;
    }

    default Source sourceOf(Targets targets, TermKind kind, int[] atoms) {
        return targets.source(kind, atoms);
    }

    default List<Path> files() {
        return qm().map(QmResult::files).orElse(List.of(source()));
    }

    /** The user's charges, or else the input's own. */
    default ChargeChoice charges(Choices choices, Site site) {
        return ChargeChoice.of(
                source(),
                molecule(),
                choices.find(FitOption.CHARGE_FILE)
                        .map(file -> ChargeFiles.read(file, molecule()))
                        .orElseGet(() -> ownCharges(choices, site)),
                qm().map(QmResult::charge).orElse(OptionalInt.empty()),
                choices.find(FitOption.CHARGE_KIND),
                choices.find(FitOption.CHARGE));
    }

    /** Refuses what cannot serve, and adds what is doubtful to the findings. */
    static Input read(Job job, Findings findings) {
        Path path = job.input();
        Optional<Integer> cut = job.choices().find(FitOption.CUT);
        if (QmFormats.recognizes(path) || !Structures.isStructure(path)) {
            if (job.choices().has(FitOption.TARGETS)) {
                throw InputException.in(
                        path,
                        "this is a calculation, which brings its own targets. Leave out --targets, or give a structure.");
            }
            return cut.isPresent()
                    ? findings.about(Topic.CALCULATION)
                            .warnedBy(warnings -> EmbeddedSite.read(path, cut.get() - 1, warnings))
                    : job.choices().get(FitOption.KEEP_SITE)
                            ? CalculatedInput.readHeld(path, job.choices().find(FitOption.IMAGINARY_MODES), findings)
                            : CalculatedInput.read(path, job.choices().get(FitOption.IMAGINARY_MODES), findings);
        }
        if (cut.isPresent()) {
            throw InputException.in(
                    path,
                    "--cut needs a Hessian, and this is a structure. For a protein's structure, use 'modeforge prepare'.");
        }
        Structure structure = Structures.read(path);
        Overlap.refuse(structure.molecule(), path);
        return new StructureInput(path, structure, Optional.empty(), Optional.empty());
    }

    /** The EEQ model's charges, which need the total. */
    static List<AtomicCharges> eeq(Input input, Site site, Choices choices, String withoutTotal) {
        int total = choices.find(FitOption.CHARGE).orElseThrow(() -> InputException.in(input.source(), withoutTotal));
        return List.of(new AtomicCharges(ChargeKind.EEQ, WholeMolecules.eeq(site, total), input.source()));
    }
}
