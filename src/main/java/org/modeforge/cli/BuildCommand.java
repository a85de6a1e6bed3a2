package org.modeforge.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.job.BuildFile;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.report.system.SystemView;
import org.modeforge.internal.workflow.parameterize.WholeSites;
import org.modeforge.internal.workflow.system.Build;
import org.modeforge.internal.workflow.system.Calculations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "build",
        sortOptions = false,
        description = "Make a system that runs from an entry of the Protein Data Bank, or from a bare complex.")
final class BuildCommand implements Callable<Integer> {

    @Parameters(
            paramLabel = "STRUCTURE|QM|JOB.yaml",
            description =
                    "PDB or mmCIF as deposited; a complex as xyz, mol2 or SDF, or its frequency calculation; or the job file of a build, which options override.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write.")
    private Path folder;

    @Option(
            names = "--slurm",
            description =
                    "Submit the QM jobs to Slurm. The same command reports on them, and builds once they are done.")
    private boolean slurm;

    @Mixin
    private ResourceOptions resources;

    @Mixin
    private JobsOption jobs;

    @Option(
            names = "--store",
            description = "Also add the sites that were calculated to the --library, as whole sites.")
    private boolean store;

    @Option(names = "--force", description = "Replace output files that exist.")
    private boolean force;

    @Mixin
    private OutputOptions output;

    private final TableOptions options = new TableOptions(BuildOption.all());

    @Spec
    void setSpec(CommandSpec command) {
        options.addTo(command);
    }

    @Override
    public Integer call() {
        new OutputFolder(folder, force)
                .requireVacant(OutputFolder.RESULTS, "result.json", "system.prmtop", "system.inpcrd");
        Choices choices = BuildFile.choices(input, options.choices(BuildOption::typed));
        Optional<Path> library = store ? Optional.of(writableLibrary(choices)) : Optional.empty();
        SystemView view;
        try (Progress progress = new Progress(output.err())) {
            view = new SystemView(Build.run(
                    choices, new Calculations(folder, force, slurm, resources::resources, jobs::count), progress));
        } catch (Calculations.Waiting waiting) {
            output.err().println(waiting.getMessage());
            return 0;
        }
        Supplier<List<String>> write = () -> {
            new OutputFolder(folder, force)
                    .writeRun(OutputFolder.RESULTS, view.files())
                    .forEach(output::warn);
            return List.of(view.written(folder));
        };
        List<String> remarks = library.map(file -> view.built().wholeSites().store(file, write))
                .orElseGet(write);
        output.print(view);
        remarks.forEach(output.err()::println);
        return Main.status(view.built().verdict());
    }

    /** Tried first, since the calculations may take hours. */
    private static Path writableLibrary(Choices choices) {
        Path file = choices.find(BuildOption.LIBRARY).orElseThrow(WholeSites::noLibrary);
        try (Library library = Library.toWrite(file)) {
            library.requireWritable();
        }
        return file;
    }
}
