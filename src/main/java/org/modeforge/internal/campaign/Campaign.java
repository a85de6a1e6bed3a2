package org.modeforge.internal.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.modeforge.InputException;
import org.modeforge.internal.Digest;
import org.modeforge.internal.Parallel;
import org.modeforge.internal.Text;
import org.modeforge.internal.output.OutputFolder;
import org.modeforge.internal.text.TextFiles;

/** A folder with one job for each complex. A job's script skips itself once it has finished, so any way of running resumes. */
public final class Campaign {
    private final Path folder;
    private final Program program;
    /** The checksum of each job's inputs, by name. A job is done when its file {@code done} holds it. */
    private final Map<String, String> checksums = new LinkedHashMap<>();

    /** How far a job has come. */
    public enum State {
        WAITING,
        DONE,
        FAILED
    }

    /** Writes the inputs. Those that are already there stay as they are. */
    public Campaign(Path manifestFile, Path folder, boolean replace) {
        Manifest manifest = Manifest.read(manifestFile);
        this.folder = folder;
        this.program = manifest.program();
        for (Manifest.Complex complex : manifest.complexes()) {
            Map<String, String> files = program.inputs(complex.intent(), complex.start());
            String checksum = Digest.of(files.toString()).substring(0, 16);
            files.put("run.sh", Text.format("""
                    #!/bin/sh
                    set -eu
                    cd "$(dirname "$0")"
                    [ "$(cat done 2>/dev/null)" != %1$s ] || exit 0
                    rm -f done
                    export OMP_NUM_THREADS="${SLURM_CPUS_PER_TASK:-1}" OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1
                    %2$secho %1$s > done
                    """, checksum, program.commands(complex.intent())));
            new OutputFolder(folder.resolve(complex.intent().name()), replace).write(files);
            checksums.put(complex.intent().name(), checksum);
        }
        new OutputFolder(folder, replace)
                .write(Map.of(
                        "slurm.sh", Text.format("""
                #!/bin/sh
                #SBATCH --job-name=modeforge
                #SBATCH --array=1-%d
                #SBATCH --cpus-per-task=1
                # Submit in this folder, with your cluster's options: sbatch --time=4:00:00 slurm.sh
                set -- \\
                    %s
                shift $((SLURM_ARRAY_TASK_ID - 1))
                exec sh "$1/run.sh"
                """, checksums.size(), String.join(" \\\n    ", checksums.keySet()))));
    }

    public Map<String, State> states() {
        Map<String, State> states = new LinkedHashMap<>();
        checksums.keySet().forEach(name -> states.put(name, isDone(name) ? State.DONE : State.WAITING));
        return states;
    }

    /** Runs the jobs that are not done, each on one thread. One that fails does not stop the others. */
    public Map<String, State> run(int atOnce, Consumer<String> progress) {
        List<String> waiting =
                checksums.keySet().stream().filter(name -> !isDone(name)).toList();
        String command = Text.keyword(program);
        if (!waiting.isEmpty() && status("sh", "-c", "command -v " + command) != 0) {
            throw new InputException(command + " is not on the PATH. Install it, or run " + folder.resolve("slurm.sh")
                    + " on a cluster.");
        }
        Thread stop = new Thread(() -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroy));
        Runtime.getRuntime().addShutdownHook(stop);
        Parallel.map(
                waiting,
                atOnce,
                name -> status(
                        "sh",
                        folder.toAbsolutePath().resolve(name).resolve("run.sh").toString()),
                "running " + command,
                progress);
        Map<String, State> states = states();
        states.replaceAll((name, state) -> state == State.DONE ? state : State.FAILED);
        return states;
    }

    private boolean isDone(String name) {
        Path marker = folder.resolve(name).resolve("done");
        return Files.isRegularFile(marker) && TextFiles.head(marker).strip().equals(checksums.get(name));
    }

    private static int status(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            process.getOutputStream().close();
            return process.onExit().join().exitValue();
        } catch (IOException e) {
            throw new InputException(
                    "the jobs need a POSIX shell, and sh cannot be started (" + e.getMessage() + ").", e);
        }
    }
}
