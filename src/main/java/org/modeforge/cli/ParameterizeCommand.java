package org.modeforge.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.report.parameterize.Outcome;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Parameterized;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "parameterize",
        sortOptions = false,
        description =
                "Fit an AMBER force field to a frequency calculation or to the library, check it, and write its files and a report.")
final class ParameterizeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "QM|STRUCTURE|JOB.yaml",
            description =
                    "A frequency calculation (a file, or an xtb folder), a structure (xyz, mol2, SDF, PDB) or a job file. Options override the job file.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write.")
    private Path folder;

    @Option(names = "--store", description = "Also add the calculation to the library.")
    private boolean store;

    @Option(names = "--force", description = "Replace output files that exist.")
    private boolean force;

    @Mixin
    private OutputOptions output;

    private final TableOptions options = new TableOptions(FitOption.all());

    @Spec
    void setSpec(CommandSpec command) {
        options.addTo(command);
    }

    @Override
    public Integer call() {
        new OutputFolder(folder, force).requireVacant(OutputFolder.RESULTS, "result.json", "site.frcmod");
        Choices choices = options.choices().with(FitOption.WORK, folder.resolve("refine"));
        Outcome outcome;
        List<String> remarks;
        try (Progress progress = new Progress(output.err())) {
            outcome = Outcome.of(Parameterized.of(Job.of(input, choices), progress));
            progress.accept("writing " + folder);
            remarks = outcome.write(folder, force, store);
        }
        output.print(outcome.view());
        remarks.forEach(output.err()::println);
        return Main.status(outcome.result().verdict());
    }
}
