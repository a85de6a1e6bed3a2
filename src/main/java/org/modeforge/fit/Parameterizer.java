package org.modeforge.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.modeforge.InputException;
import org.modeforge.chem.ChargeKind;
import org.modeforge.engine.Exporter;
import org.modeforge.internal.formats.Engine;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.report.parameterize.Outcome;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Parameterized;

/**
 * Fits a force field, as {@code modeforge parameterize} does. Immutable: each method gives a new one, with the choice that the
 * option of the like name makes. A choice of null, or an empty list, changes nothing.
 *
 * <pre>{@code
 * Parameterization result = Parameterizer.of(Path.of("site.fchk")).withEsp(Path.of("site_mk.log")).run();
 * if (result.verdict() == Verdict.GOOD) {
 *     Exporter.GROMACS.write(result.system(), "site", Path.of("out"), false);
 * }
 * }</pre>
 */
public final class Parameterizer {
    private final Path input;
    private final Choices choices;

    private Parameterizer(Path input, Choices choices) {
        this.input = input;
        this.choices = choices;
    }

    /** For a frequency calculation, a structure or a job file. Choices made here override a job file's. */
    public static Parameterizer of(Path input) {
        return new Parameterizer(input, Choices.NONE);
    }

    /** One of {@code matched}, {@code local}, {@code seminario} and {@code modified-seminario}. */
    public Parameterizer withMethod(@Nullable String method) {
        return typed(FitOption.METHOD, method);
    }

    public Parameterizer withoutForceBalance() {
        return with(FitOption.FORCE_BALANCE, false);
    }

    /** For a transition state: {@code refuse}, {@code flip} or a wavenumber. */
    public Parameterizer withImaginaryModes(@Nullable String how) {
        return typed(FitOption.IMAGINARY_MODES, how);
    }

    /** For a structure: {@code library}, {@code dmm} or {@code mixed}. */
    public Parameterizer withTargets(@Nullable String source) {
        return typed(FitOption.TARGETS, source);
    }

    public Parameterizer withTotalCharge(@Nullable Integer charge) {
        return with(FitOption.CHARGE, charge);
    }

    /** From a mol2 file, a QM output or a column of numbers. */
    public Parameterizer withCharges(@Nullable Path file) {
        return with(FitOption.CHARGE_FILE, file);
    }

    public Parameterizer withChargeKind(@Nullable ChargeKind kind) {
        return with(FitOption.CHARGE_KIND, kind);
    }

    /** Fits RESP charges to this potential. */
    public Parameterizer withEsp(@Nullable Path file) {
        return with(FitOption.ESP, file);
    }

    /** The structure of a potential or of charges whose file does not name its atoms. */
    public Parameterizer withChargeModel(@Nullable Path file) {
        return with(FitOption.CHARGE_MODEL, file);
    }

    public Parameterizer withLibrary(@Nullable Path database) {
        return with(FitOption.LIBRARY, database);
    }

    /** AMBER files whose terms the ligands keep, or the protein's force field. */
    public Parameterizer withBase(List<Path> files) {
        return with(FitOption.BASE, List.copyOf(files));
    }

    /** Takes the site of this metal atom, counted from 0, from the Hessian of a whole protein. */
    public Parameterizer cutAround(@Nullable Integer metal) {
        return with(FitOption.CUT, metal == null ? null : metal + 1);
    }

    /** Puts the site into the protein of this PDB file. */
    public Parameterizer inProtein(@Nullable Path pdb) {
        return with(FitOption.PDB, pdb);
    }

    public Parameterizer withAltloc(@Nullable Character letter) {
        return with(FitOption.ALTLOC, letter);
    }

    /** Atoms of the protein, such as {@code A:63@OD2}, that are bonded to the nearest metal, and that are not. */
    public Parameterizer withLigands(List<String> added, List<String> removed) {
        return with(FitOption.LIGANDS, added).with(FitOption.NO_LIGANDS, removed);
    }

    /** Also builds the protein in a box of water, with counterions. This runs tleap. */
    public Parameterizer solvated() {
        return with(FitOption.SOLVATE, true);
    }

    /**
     * Corrects a GFN2-xTB Hessian at its metals to what DFT would give, by the library's comparison of the two. That is the
     * default; once it is asked for, any other input is refused.
     */
    public Parameterizer correctedToDft() {
        return with(FitOption.CORRECT_TO_DFT, true);
    }

    /** Keeps the lengths and constants of a GFN2-xTB Hessian as they are. */
    public Parameterizer withoutCorrectionToDft() {
        return with(FitOption.CORRECT_TO_DFT, false);
    }

    /** Also fits terms that couple bonds and angles, for the engines that have them. */
    public Parameterizer withCouplings() {
        return with(FitOption.COUPLINGS, true);
    }

    /** For a simulation without water: a small ion's bonds get no allowance for the solvent's pressure. */
    public Parameterizer forVacuum() {
        return with(FitOption.VACUUM, true);
    }

    /** Samples conformers, runs xtb on them and refits the soft terms. It takes minutes, and needs xtb on the PATH. */
    public Parameterizer refined() {
        return with(FitOption.REFINE, true);
    }

    /** For the sampling of a refinement; by default 1. */
    public Parameterizer withSeed(@Nullable Integer seed) {
        return with(FitOption.SEED, seed);
    }

    /** For a refinement or for scans, where the input does not state it. */
    public Parameterizer withMultiplicity(@Nullable Integer multiplicity) {
        return with(FitOption.MULTIPLICITY, multiplicity);
    }

    /** Refits the soft terms to these scans or frames with energies: Gaussian's, ORCA's, xtb's or extended xyz. */
    public Parameterizer withFrames(List<Path> files) {
        return with(FitOption.FRAMES, List.copyOf(files));
    }

    /** Adds the inputs of relaxed scans to the files that the result writes: for {@code gaussian}, {@code orca} or {@code xtb}. */
    public Parameterizer writingScans(@Nullable String program) {
        return typed(FitOption.SCANS, program);
    }

    /** The functional and basis set of those scans, as in {@code PBE0/def2-TZVP}. */
    public Parameterizer withScanLevel(@Nullable String level) {
        return with(FitOption.SCAN_LEVEL, level);
    }

    /** Lets a refinement keep xtb's results in this folder as they come, so that the same job resumes if it is stopped. */
    public Parameterizer resumingIn(@Nullable Path folder) {
        return with(FitOption.WORK, folder);
    }

    /** Sets measured frequencies beside the QM's and the force field's: a table's path, or numbers in cm⁻¹ with commas between them. */
    public Parameterizer withMeasured(@Nullable String tableOrList) {
        return with(FitOption.MEASURED, tableOrList);
    }

    /** Adds these engines' files to those that the result writes. For a protein, this runs tleap. */
    public Parameterizer exporting(List<Exporter> exporters) {
        return with(
                FitOption.EXPORT,
                exporters.stream()
                        .map(exporter -> Engine.valueOf(exporter.name()))
                        .toList());
    }

    /** Avoids the type and residue names of the runs in these folders. */
    public Parameterizer beside(List<Path> folders) {
        return with(FitOption.BESIDE, List.copyOf(folders));
    }

    public Parameterizer withResidueName(@Nullable String name) {
        return with(FitOption.RESIDUE, name);
    }

    /**
     * Fits and checks. Nothing is written, but for what {@link #resumingIn} keeps.
     *
     * @throws InputException for bad input, or where there is no usable force field
     */
    public Parameterization run() {
        return run(step -> {});
    }

    /** As {@link #run()}, and names each step as it starts. */
    public Parameterization run(Consumer<String> progress) {
        return new Parameterization(Outcome.of(Parameterized.of(Job.of(input, choices), progress)));
    }

    private <T> Parameterizer with(Option<T> option, @Nullable T value) {
        return new Parameterizer(input, choices.with(option, value));
    }

    /** With a value as the command line spells it. */
    private <T> Parameterizer typed(Option<T> option, @Nullable String text) {
        return text == null ? this : with(option, option.field().read().apply(List.of(Choice.typed(option, text))));
    }
}
