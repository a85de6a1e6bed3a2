package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.fit.Method;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.qm.QmFormats;
import org.modeforge.structure.Structures;

/**
 * Everything that decides a parameterization.
 *
 * @param site the one site of the protein that it is for
 */
public record Job(Path input, Choices choices, Edits edits, Optional<String> site) {
    private static final List<Option<?>> OF_CHARGES =
            List.of(FitOption.CHARGE_FILE, FitOption.CHARGE_KIND, FitOption.ESP, FitOption.CHARGE_MODEL);
    private static final List<Option<?>> OF_PROTEIN = List.of(
            FitOption.BASE,
            FitOption.PDB,
            FitOption.ALTLOC,
            FitOption.LIGANDS,
            FitOption.NO_LIGANDS,
            FitOption.SOLVATE);

    /** The job of a QM result, or those of a job file, one for each site; with the command line's choices on top. */
    public static List<Job> of(Path path, Choices flags) {
        List<Job> jobs = JobReader.isJob(path)
                ? JobReader.read(path)
                : List.of(new Job(path, Choices.NONE, Edits.NONE, Optional.empty()));
        if (jobs.size() > 1
                && (flags.has(FitOption.ESP) || flags.has(FitOption.CHARGE_FILE) || flags.has(FitOption.CHARGE))) {
            throw InputException.in(
                    path,
                    "this job has several sites, so their charges cannot be given on the command line. Put them into the file.");
        }
        if (jobs.size() > 1 && flags.has(FitOption.MEASURED)) {
            throw InputException.in(
                    path,
                    "this job has several sites, and --measured is for one. Give it with that site's calculation alone.");
        }
        List<Job> merged = jobs.stream()
                .map(job -> new Job(
                        job.input, flags.checked().over(job.choices.without(replaced(flags))), job.edits, job.site))
                .toList();
        merged.forEach(job -> new Consistency(path, job.choices).require());
        if (merged.get(0).choices.find(FitOption.PDB).isEmpty()
                && (jobs.size() > 1 || jobs.get(0).site.isPresent())) {
            throw InputException.in(path, "sites belong to a protein. Name it under 'pdb', or with --pdb.");
        }
        return merged;
    }

    /** For a frequency calculation. A structure or a job file is refused. */
    public static Job ofCalculation(Path path, Choices choices) {
        if (!QmFormats.recognizes(path) && (JobReader.isJob(path) || Structures.isStructure(path))) {
            throw InputException.in(
                    path, "this is no frequency calculation. Give its output, its fchk or hess file, or xtb's folder.");
        }
        return of(path, choices).get(0);
    }

    /** The job of the Hessian's model alone, with the charges of its own calculation. */
    public Job withoutProtein() {
        return new Job(input, choices.without(OF_CHARGES).without(OF_PROTEIN), edits, Optional.empty());
    }

    public Method method() {
        return choices.get(FitOption.METHOD);
    }

    /** Only matching balances forces. */
    public boolean balancesForces() {
        return method() == Method.MATCHED && choices.get(FitOption.FORCE_BALANCE);
    }

    /** A flag replaces what a job file has for it, but ligand atoms add up. The choices about charges go together with their file. */
    private static List<Option<?>> replaced(Choices flags) {
        return Stream.concat(
                        flags.all().stream()
                                .<Option<?>>map(Choice::option)
                                .filter(option -> option.opposite().isEmpty()),
                        flags.has(FitOption.CHARGE_FILE) || flags.has(FitOption.ESP)
                                ? OF_CHARGES.stream()
                                : Stream.empty())
                .toList();
    }
}
