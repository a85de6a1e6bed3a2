package org.modeforge.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.modeforge.InputException;
import org.modeforge.engine.Exporter;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.job.BuildFile;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Field;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.qm.run.JobResources;
import org.modeforge.internal.report.system.SystemView;
import org.modeforge.internal.workflow.system.Build;
import org.modeforge.internal.workflow.system.Calculations;

/**
 * Makes a system that runs, as {@code modeforge build} does. It needs AmberTools. Immutable: each method gives a new one. A later
 * choice replaces an earlier one on the same subject.
 *
 * <pre>{@code
 * BuiltSystem built = SystemBuilder.of(Path.of("1hho.pdb")).solvated().withOxidationState("Fe", 2).run();
 * if (built.verdict() != Verdict.POOR) {
 *     built.write(Path.of("out"), false);
 * }
 * }</pre>
 */
public final class SystemBuilder {
    private final Path input;
    private final List<Map.Entry<Option<?>, String>> options;
    private final @Nullable Path work;

    private SystemBuilder(Path input, List<Map.Entry<Option<?>, String>> options, @Nullable Path work) {
        this.input = input;
        this.options = List.copyOf(options);
        this.work = work;
    }

    /** For a deposited entry, a bare complex or its frequency calculation, or the job file of a build. Choices made here override that file's. */
    public static SystemBuilder of(Path input) {
        return new SystemBuilder(input, List.of(), null);
    }

    /** Puts the system into a box of water, and makes it neutral. */
    public SystemBuilder solvated() {
        return with(BuildOption.SOLVATE, "true");
    }

    /** For an element, such as {@code Fe}, or for one metal, such as {@code A:155}. */
    public SystemBuilder withOxidationState(String metal, double state) {
        return with(BuildOption.OXIDATION_STATES, metal + "=" + Text.fixed(state, 6));
    }

    public SystemBuilder withPh(double ph) {
        return with(BuildOption.PH, Text.fixed(ph, 2));
    }

    /** Adds these engines' files to those that the result writes. */
    public SystemBuilder exporting(List<Exporter> exporters) {
        SystemBuilder all = this;
        for (Exporter exporter : exporters) {
            all = all.with(BuildOption.EXPORT, Text.keyword(exporter));
        }
        return all;
    }

    /**
     * Uses a finished frequency calculation for the sites that its model fits.
     *
     * @param potential that of a larger model, for the charges; with null they are fitted to the calculation's own
     */
    public SystemBuilder from(Path calculation, @Nullable Path potential) {
        SystemBuilder next = with(BuildOption.FROM, calculation.toString());
        return potential == null ? next : next.with(BuildOption.ESP, potential.toString());
    }

    /**
     * Computes the other sites with {@code xtb}, {@code pyscf}, {@code nwchem}, {@code gaussian} or {@code orca}.
     *
     * @param folder gets the jobs, under {@code qm}. One that is done there is not run again
     */
    public SystemBuilder computedWith(String program, Path folder) {
        return new SystemBuilder(input, with(BuildOption.PROGRAM, program).options, folder);
    }

    /** Any option that a job file of {@code build} can hold, with one value as it is typed: {@code with("--state", "A:64=HIP")}. */
    public SystemBuilder with(String option, String value) {
        return with(key(option, false), value);
    }

    /** Any such option that has no value, as {@code --embed}. */
    public SystemBuilder with(String option) {
        return with(key(option, true), "true");
    }

    /**
     * Builds and checks. Nothing is written, but for the jobs of {@link #computedWith}.
     *
     * @throws InputException for bad input, with all that the structure leaves open
     */
    public BuiltSystem run() {
        return run(step -> {});
    }

    /** As {@link #run()}, and names each step as it starts. */
    public BuiltSystem run(Consumer<String> progress) {
        Choices choices = BuildFile.choices(input, BuildOption.typed(options));
        if (work == null && choices.has(BuildOption.PROGRAM)) {
            throw InputException.in(input, "the QM jobs need a folder. Name it, with the program, in computedWith.");
        }
        Calculations calculations = new Calculations(
                Objects.requireNonNullElse(work, Path.of("")),
                false,
                false,
                JobResources::of,
                cores -> Math.max(1, Runtime.getRuntime().availableProcessors() / cores));
        return new BuiltSystem(new SystemView(Build.run(choices, calculations, progress)));
    }

    private SystemBuilder with(Option<?> key, String value) {
        List<Map.Entry<Option<?>, String>> next = new ArrayList<>(options);
        if (key != BuildOption.ESP) {
            String subject = Choice.typed(key, value).subject();
            next.removeIf(old -> old.getKey() == key
                    && Choice.typed(key, old.getValue()).subject().equals(subject));
        }
        next.add(Map.entry(key, value));
        return new SystemBuilder(input, next, work);
    }

    private static Option<?> key(String option, boolean bare) {
        return BuildOption.all().stream()
                .filter(key -> key.flags().contains(option) && (key.field().shape() == Field.Shape.SWITCH) == bare)
                .findFirst()
                .orElseThrow(() -> new InputException("build has no option " + Text.quote(option)
                        + (bare ? " without" : " with") + " a value. See 'modeforge build --help'."));
    }
}
