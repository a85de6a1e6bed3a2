package org.modeforge.internal.workflow.system;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.modeforge.InputException;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.qm.run.JobResources;
import org.modeforge.internal.qm.run.Solvent;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.internal.workflow.prepare.JobSet;
import org.modeforge.internal.workflow.prepare.Preparation;
import org.modeforge.internal.workflow.prepare.QmProgram;

/** The QM jobs of a build, in the folder {@code qm} of its output. A job that is done is never run again. */
public record Calculations(
        Path output, boolean replace, boolean slurm, IntFunction<JobResources> resources, IntUnaryOperator jobsAtOnce) {
    static final int USUAL_CORES = 4;

    /** The jobs are in Slurm's hands. The message says how far they are. */
    public static final class Waiting extends RuntimeException {
        private static final long serialVersionUID = 1;

        Waiting(String message) {
            super(message);
        }
    }

    static Optional<QmProgram> program(Choices choices) {

        Optional<QmProgram> program =
                choices.first(BuildOption.PROGRAM).map(choice -> choice.constant(QmProgram.class));
        if (program.isEmpty() && !OniomExport.isAskedBy(choices)) {
            choices.refuse(
                    "this is for a QM program. Add " + BuildOption.PROGRAM.flag() + ", or leave it out.",
                    BuildOption.FUNCTIONAL,
                    BuildOption.BASIS);
        }
        return program;
    }

    /** For the fit to a finished calculation: the complex's own, or that of this number among the user's, from 1. */
    static Choices forFit(Choices choices, int number) {
        return Choices.NONE
                .with(FitOption.LIBRARY, BuildOption.library(choices).orElse(null))
                .with(FitOption.CORRECT_TO_DFT, choices.get(BuildOption.CORRECT_TO_DFT) ? null : false)
                .with(
                        FitOption.ESP,
                        choices.on(BuildOption.ESP, List.of(Integer.toString(number)))
                                .map(Choice::existingFile)
                                .orElse(null));
    }

    /** Whether a fit is to one of the finished calculations that the user has named. */
    static boolean isUsers(SiteResult fit, Choices choices) {
        return choices.under(BuildOption.FROM).stream()
                .anyMatch(choice -> choice.existingFile().equals(fit.job().input()));
    }

    /** Refuses a potential that has no calculation, or shares one with another. */
    static void checkPotentials(Choices choices, int calculations) {
        for (Choice esp : choices.under(BuildOption.ESP)) {
            if (!esp.subject().matches("[1-9]\\d{0,3}") || Integer.parseInt(esp.subject()) > calculations) {
                throw esp.place()
                        .error("a potential belongs to a frequency calculation. Name that with "
                                + BuildOption.FROM.flag() + " before it.");
            }
            if (choices.under(BuildOption.ESP).stream()
                    .anyMatch(other -> other.subject().equals(esp.subject())
                            && other.place().equals(esp.place())
                            && !other.equals(esp))) {
                throw esp.place()
                        .error("one calculation has two potentials. Put each after its own " + BuildOption.FROM.flag()
                                + ".");
            }
        }
    }

    Path folder() {
        return output.resolve("qm");
    }

    Preparation.Request request(QmProgram program, Choices choices) {
        int cores = !program.jobs().traits().parallel()
                ? 1
                : slurm
                        ? USUAL_CORES
                        : Math.min(USUAL_CORES, Runtime.getRuntime().availableProcessors());
        return new Preparation.Request(
                program,
                choices.find(BuildOption.FUNCTIONAL),
                choices.find(BuildOption.BASIS),
                resources.apply(cores),
                Choices.NONE,
                new Preparation.Options(
                        Solvent.WATER,
                        true,
                        true,
                        program == QmProgram.XTB && choices.get(BuildOption.CORRECT_TO_DFT),
                        slurm));
    }

    /** Returns when all are done. */
    void finish(JobSet jobs, Preparation.Request request, Consumer<String> progress) {
        new OutputFolder(folder(), replace).write(jobs.files(slurm));
        if (slurm) {
            jobs.submit().ifPresent(status -> {
                throw new Waiting(status);
            });
        } else if (!jobs.isDone()) {
            request.program().jobs().absence().ifPresent(why -> {
                throw InputException.in(
                        folder(),
                        "the QM inputs are written, but " + why
                                + ", add --slurm, or run run.sh of this folder elsewhere. Then repeat this command.");
            });
            jobs.run(jobsAtOnce.applyAsInt(request.resources().cores()), progress);
        }
    }
}
