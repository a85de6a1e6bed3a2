package org.modeforge.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.biomolecule.ProteinReader;
import org.modeforge.internal.qm.run.QmJobs;
import org.modeforge.internal.qm.run.Solvent;
import org.modeforge.internal.report.parameterize.Outcome;
import org.modeforge.internal.report.parameterize.SitesView;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.prepare.Preparation;
import org.modeforge.internal.workflow.prepare.Prepare;
import org.modeforge.internal.workflow.prepare.QmProgram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "prepare",
        sortOptions = false,
        description =
                "Find the metal sites of a protein, cut their model compounds, and write the QM inputs and a job file.")
final class PrepareCommand implements Callable<Integer> {
    @Parameters(paramLabel = "PROTEIN.pdb", description = "With its hydrogens.")
    private Path pdb;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder to write.")
    private @Nullable Path folder;

    @Option(names = "--list", description = "Only show the sites and what is wrong with them.")
    private boolean list;

    @Option(
            names = "--program",
            paramLabel = "PROGRAM",
            description = "gaussian, orca, nwchem, pyscf or xtb. The default is gaussian, and with --run xtb.")
    private @Nullable QmProgram program;

    @Option(names = "--run", description = "Run the calculations too, and write the parameters into the same folder.")
    private boolean run;

    @Option(
            names = "--slurm",
            description =
                    "Submit the calculations to Slurm. The same command then reports on them, and writes the parameters once they are done.")
    private boolean slurm;

    @Option(
            names = "--solvent",
            paramLabel = "NAME",
            description = "water (the default), as a continuum around both models, or none.")
    private Solvent solvent = Solvent.WATER;

    @Option(
            names = "--keep-site",
            negatable = true,
            description =
                    "By default the optimisation holds the site's shape, and the fit keeps exactly its bonds. --no-keep-site lets the model find its own.")
    private @Nullable Boolean keepSite;

    @Option(
            names = "--share-equal",
            negatable = true,
            description = "By default equal sites are computed once. --no-share-equal computes each.")
    private @Nullable Boolean shareEqual;

    @Option(
            names = "--correct-to-dft",
            negatable = true,
            description =
                    "By default the library corrects xtb's bonds to metals to DFT. --no-correct-to-dft keeps xtb's lengths and constants.")
    private @Nullable Boolean correctToDft;

    @Option(names = "--functional", paramLabel = "NAME", description = "The default is B3LYP, and PBE for PySCF.")
    private @Nullable String functional;

    @Option(
            names = "--basis",
            paramLabel = "NAME",
            description = "The default is 6-31G*, and def2-SVP for PySCF and with elements past zinc.")
    private @Nullable String basis;

    @Mixin
    private ResourceOptions resources;

    @Mixin
    private SiteOptions sites;

    private final TableOptions reading =
            new TableOptions(List.of(FitOption.ALTLOC, FitOption.LIGANDS, FitOption.NO_LIGANDS, FitOption.BASE));

    @Option(names = "--force", description = "Replace files that exist.")
    private boolean force;

    @Mixin
    private JobsOption jobs;

    @Mixin
    private OutputOptions output;

    @Spec
    private CommandSpec spec;

    @Spec
    void setSpec(CommandSpec command) {
        reading.addTo(command);
    }

    @Override
    public Integer call() {
        if (folder == null && !list) {
            throw new ParameterException(
                    spec.commandLine(), "Give the folder to write with -o DIR, or --list to see the sites.");
        }
        if (run && slurm) {
            throw new ParameterException(
                    spec.commandLine(), "--run computes here, and --slurm on a cluster. Keep one.");
        }
        Protein protein = ProteinReader.read(pdb, reading.choices().get(FitOption.ALTLOC));
        List<MetalSite> all = MetalSite.in(protein, FitOption.ligands(reading.choices()));
        if (list || folder == null) {
            output.print(new SitesView(protein, all, List.of(), Prepare.survey(protein, all)));
            return 0;
        }
        Prepare job = Prepare.of(folder, sites.chosen(all), sites::stated, request(), run || slurm);
        Preparation preparation = job.preparation();
        if (run) {
            preparation.requireProgram();
        }
        SitesView view = new SitesView(protein, all, preparation.sites(), job.warnings());
        Map<String, String> files = preparation.files();
        files.put("sites.html", view.html());
        OutputFolder target = new OutputFolder(folder, force);
        if (run || slurm) {
            target.requireVacant(OutputFolder.RESULTS, "result.json");
        }
        target.writeRun(OutputFolder.JOBS, files).forEach(output::warn);
        Optional<String> waiting = run ? Optional.empty() : handOver(job, folder);
        if (waiting.isPresent() || output.isTable()) {
            output.print(view);
        }
        waiting.ifPresent(output.err()::println);
        return waiting.isPresent() ? 0 : finish(job, folder);
    }

    /** Leaves the jobs to the user or to Slurm. Returns what the user must do next, unless Slurm has finished them. */
    private Optional<String> handOver(Prepare job, Path target) {
        return slurm
                ? job.preparation().jobSet().submit()
                : Optional.of("Wrote " + target + "; sites.html shows the models. Run " + target.resolve("run.sh")
                        + ", then: modeforge parameterize " + job.jobFile() + " -o DIR");
    }

    private Preparation.Request request() {
        QmProgram taken = Objects.requireNonNullElse(program, run ? QmProgram.XTB : QmProgram.GAUSSIAN);
        QmJobs.Traits traits = taken.jobs().traits();
        int usualCores = traits.parallel() ? ResourceOptions.USUAL_CORES : 1;
        return new Preparation.Request(
                taken,
                Optional.ofNullable(functional),
                Optional.ofNullable(basis),
                resources.resources(
                        run ? Math.min(usualCores, Runtime.getRuntime().availableProcessors()) : usualCores),
                reading.choices(),
                new Preparation.Options(
                        solvent,
                        Objects.requireNonNullElse(keepSite, true),
                        Objects.requireNonNullElse(shareEqual, true),
                        Objects.requireNonNullElse(correctToDft, taken == QmProgram.XTB),
                        slurm));
    }

    private int finish(Prepare job, Path target) {
        Outcome outcome;
        try (Progress progress = new Progress(output.err())) {
            outcome = Outcome.of(job.finish(jobs.count(request().resources().cores()), progress));
            outcome.files().remove("job.yaml");
            new OutputFolder(target, force)
                    .writeRun(OutputFolder.RESULTS, outcome.files())
                    .forEach(output::warn);
        }
        output.print(outcome.view());
        output.err()
                .println(outcome.written(target)
                        + (job.hasBase()
                                ? ""
                                : " These parameters are the small model's alone. For the protein: " + job.withBase()));
        return Main.status(outcome.result().verdict());
    }
}
