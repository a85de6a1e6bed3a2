package org.modeforge.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.modeforge.InputException;
import org.modeforge.chem.ChargeKind;
import org.modeforge.internal.job.ImaginaryModes;
import org.modeforge.internal.job.Job;
import org.modeforge.internal.job.Parameterization;
import org.modeforge.internal.job.Settings;
import org.modeforge.internal.library.Entry;
import org.modeforge.internal.library.Extraction;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.Submission;
import org.modeforge.internal.matching.Method;
import org.modeforge.internal.output.OutputFolder;
import org.modeforge.internal.report.ResultView;
import org.modeforge.qm.QmResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "parameterize",
        sortOptions = false,
        description =
                "Fit an AMBER force field to a frequency calculation or to the library, check it, and write its files and a report.")
final class ParameterizeCommand implements Runnable {
    @Parameters(
            paramLabel = "QM|STRUCTURE|JOB.yaml",
            description =
                    "A frequency calculation (a file, or an xtb folder), a structure (xyz, mol2, PDB) or a job file. Options override the job file.")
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

    @Option(
            names = "--library",
            paramLabel = "DB",
            description =
                    "For a structure, the library to estimate from instead of the one that ships. For a calculation, where --store adds it.")
    private @Nullable Path library;

    @Option(names = "--store", description = "Also add the calculation to the library.")
    private boolean store;

    @Option(
            names = "--base",
            paramLabel = "DIR|FILE",
            description = "AMBER parameter files, such as GAFF's, whose terms the ligands keep. May be repeated.")
    private List<Path> base = new ArrayList<>();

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
                Optional.ofNullable(chargeKind),
                Optional.ofNullable(library),
                base);
        Job job = Job.of(input, flags);
        ResultView view;
        Optional<String> stored = Optional.empty();
        try (Progress progress = new Progress(output.err())) {
            view = new ResultView(Parameterization.run(job, progress));
            progress.accept("writing " + folder);
            Runnable write = () -> new OutputFolder(folder, force).write(view.files());
            if (store) {
                stored = Optional.of(writeAndStore(view.run(), write));
            } else {
                write.run();
            }
        }
        output.print(view);
        output.err().println("Wrote " + folder + "; the report is " + folder.resolve("report.html") + ".");
        stored.or(() -> view.run()
                        .input()
                        .qm()
                        .flatMap(qm -> job.settings().library())
                        .map(file -> "Add --store to keep this calculation in " + file + "."))
                .ifPresent(output.err()::println);
    }

    /** What could refuse the entry is tried before any file is written. */
    private static String writeAndStore(Parameterization run, Runnable write) {
        Path file = run.job()
                .settings()
                .library()
                .orElseThrow(() -> new InputException("--store needs a library. Name it with --library DB."));
        QmResult qm = run.input()
                .qm()
                .orElseThrow(() -> InputException.in(
                        run.input().source(), "a structure has no constants of its own to store. Leave out --store."));
        Entry entry = Extraction.of(qm, run.field().site(), Submission.by(Optional.empty()));
        try (Library open = Library.toWrite(file)) {
            open.requireWritable();
            write.run();
            return (open.add(List.of(entry)).get(0) ? "Stored in " : "Already in ") + file + " as entry " + entry.id()
                    + ".";
        }
    }
}
