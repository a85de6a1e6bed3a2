package org.modeforge.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.modeforge.chem.ChargeKind;
import org.modeforge.internal.job.ImaginaryModes;
import org.modeforge.internal.job.Job;
import org.modeforge.internal.job.Parameterization;
import org.modeforge.internal.job.Settings;
import org.modeforge.internal.matching.Method;
import org.modeforge.internal.output.OutputFolder;
import org.modeforge.internal.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "parameterize",
        sortOptions = false,
        description =
                "Fit an AMBER force field to a frequency calculation, check it, and write its files and a report.")
final class ParameterizeCommand implements Runnable {
    @Parameters(
            paramLabel = "QM|JOB.yaml",
            description =
                    "A frequency calculation (a file, or an xtb folder) or a job file. Options override the job file.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write.")
    private Path folder;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "matched (the default), local, seminario or modified-seminario.")
    private @Nullable Method method;

    @Option(
            names = "--charges",
            paramLabel = "FILE",
            description = "Atomic charges from a mol2 file, a QM output or a column of numbers.")
    private @Nullable Path charges;

    @Option(
            names = "--charge-kind",
            paramLabel = "KIND",
            description =
                    "esp, cm5, mulliken, npa, hirshfeld or loewdin. The default is the first of these that the file has.")
    private @Nullable ChargeKind chargeKind;

    @Option(names = "--charge", paramLabel = "Q", description = "The total charge, for files that do not state it.")
    private @Nullable Integer charge;

    @Option(
            names = "--imaginary",
            paramLabel = "HOW",
            description =
                    "For a transition state: refuse (the default), flip the mode's sign, or give it this wavenumber.")
    private @Nullable ImaginaryModes imaginary;

    @Option(names = "--no-force-balance", description = "Keep the rest values at the QM geometry.")
    private boolean unbalanced;

    @Option(names = "--force", description = "Replace output files that exist.")
    private boolean force;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        Settings flags = new Settings(
                Optional.ofNullable(method),
                unbalanced ? Optional.of(false) : Optional.empty(),
                Optional.ofNullable(imaginary),
                Optional.ofNullable(charge),
                Optional.ofNullable(charges),
                Optional.ofNullable(chargeKind));
        ResultView view;
        try (Progress progress = new Progress(output.err())) {
            view = new ResultView(Parameterization.run(Job.of(input, flags), progress));
            progress.accept("writing " + folder);
            new OutputFolder(folder, force).write(view.files());
        }
        output.print(view);
        output.err().println("Wrote " + folder + "; the report is " + folder.resolve("report.html") + ".");
    }
}
