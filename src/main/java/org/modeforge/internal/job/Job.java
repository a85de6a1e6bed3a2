package org.modeforge.internal.job;

import java.nio.file.Path;
import java.util.Optional;
import org.modeforge.internal.matching.Method;

/** Everything that decides a parameterization. */
public record Job(Path input, Settings settings, Edits edits, Optional<Path> lennardJones, Optional<Path> atomClasses) {
    /** The job of a job file or a QM result, with the command line's choices on top. */
    public static Job of(Path path, Settings flags) {
        Job job = JobReader.isJob(path)
                ? JobReader.read(path)
                : new Job(path, Settings.DEFAULTS, Edits.NONE, Optional.empty(), Optional.empty());
        return new Job(
                job.input,
                flags.over(job.settings).over(Settings.DEFAULTS),
                job.edits,
                job.lennardJones,
                job.atomClasses);
    }

    public Method method() {
        return settings.method().orElseThrow();
    }

    /** Only matching balances forces. */
    public boolean balancesForces() {
        return method() == Method.MATCHED && settings.forceBalance().orElseThrow();
    }
}
