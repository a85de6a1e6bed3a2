package org.modeforge.internal.workflow.prepare;

import java.nio.file.Path;
import java.util.List;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.qm.run.QmJobs;
import org.modeforge.internal.qm.run.QmTask;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;

/** The QM jobs of a bare complex: its Hessian, and the potential at the geometry that it came with, so that both can run at once. */
public record ComplexJobs(Path folder, Site site, int charge, int multiplicity, Preparation.Request request) {
    public JobSet jobSet() {
        QmJobs writer = request.program().jobs();
        return new JobSet(
                folder,
                List.of(writer.hessian(task("hessian"), List.of()), writer.charges(task("charges"), site)),
                writer.traits().command(),
                request.resources());
    }

    /** The fit to their results, on top of these choices. */
    public Job job(Choices choices) {
        QmJobs.Traits traits = request.program().jobs().traits();
        Path charges = folder.resolve("charges");
        return hessianAlone(choices.with(FitOption.ESP, charges.resolve(traits.chargeFile()))
                .with(
                        FitOption.CHARGE_MODEL,
                        traits.charges() == QmJobs.Charges.POTENTIAL ? charges.resolve(QmTask.STRUCTURE) : null));
    }

    /** The fit that {@code parameterize} makes of the Hessian's job, with the charges that this holds. */
    public Job hessianAlone(Choices choices) {
        return Job.of(
                        folder.resolve("hessian")
                                .resolve(request.program().jobs().traits().hessianFile()),
                        choices.with(FitOption.CORRECT_TO_DFT, request.options().correctToDft()))
                .get(0);
    }

    private QmTask task(String name) {
        return new QmTask(
                folder.resolve(name),
                site.molecule(),
                charge,
                multiplicity,
                request.level(site.molecule().elements()),
                request.resources(),
                request.options().solvent());
    }
}
