package org.modeforge.internal.workflow.parameterize;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.mm.MmSystem;

/** A finished job of {@code parameterize}, on a complex or on a protein. */
public sealed interface Parameterized permits Parameterized.Complex, ProteinResult {
    /** The jobs of a protein are those of its sites. */
    static Parameterized of(List<Job> jobs, Consumer<String> progress) {
        return jobs.get(0).choices().has(FitOption.PDB)
                ? ProteinResult.of(jobs, progress)
                : new Complex(Pipeline.run(jobs.get(0), progress));
    }

    /** One for each site. */
    List<SiteResult> runs();

    /** All that it writes but the reports, by name. */
    Map<String, String> forceFieldFiles();

    /** What tleap has built of a protein; the solvated one comes last. */
    List<MmSystem> systems();

    default Grade verdict() {
        return Grade.of(runs().stream().flatMap(run -> run.grounds().stream()).toList());
    }

    default WholeSites wholeSites() {
        return WholeSites.of(runs());
    }

    /** That of a complex by itself. */
    record Complex(SiteResult run) implements Parameterized {
        @Override
        public List<SiteResult> runs() {
            return List.of(run);
        }

        @Override
        public Map<String, String> forceFieldFiles() {
            Map<String, String> files = ForceFieldFiles.of(run);
            files.putAll(run.scans());
            return files;
        }

        @Override
        public List<MmSystem> systems() {
            return List.of();
        }
    }
}
