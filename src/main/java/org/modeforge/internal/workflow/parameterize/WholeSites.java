package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.Submission;
import org.modeforge.internal.library.WholeSite;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.Clusters;

/** The fitted calculations of a run, as a library takes them. */
public record WholeSites(List<Supplier<WholeSite>> sites) {
    /** A Hessian of more atoms is no model compound's, and would make a file of over 10 MB. */
    private static final int MOST_ATOMS = 450;

    static WholeSites of(List<SiteResult> runs) {
        return new WholeSites(
                runs.stream().<Supplier<WholeSite>>map(run -> () -> of(run)).toList());
    }

    /**
     * That of one fit.
     *
     * @throws InputException with the reason, where it has no place in a library
     */
    public static WholeSite of(SiteResult run) {
        Input input = run.input() instanceof CorrectedInput corrected ? corrected.xtb() : run.input();
        if (!(input instanceof CalculatedInput calculated) || input.molecule().size() > MOST_ATOMS) {
            throw InputException.in(
                    input.source(),
                    "only a whole calculation of up to " + MOST_ATOMS + " atoms can be stored. Leave out --store.");
        }
        MmSystem field = run.system();
        return WholeSite.of(
                calculated.result(),
                field.site(),
                calculated.reference().modes(),
                run.job().choices().get(FitOption.KEEP_SITE),
                run.charges().charges().kind(),
                IntStream.range(0, field.size()).mapToDouble(field::charge).toArray());
    }

    /** The file for 'library add', with those that a library would take. There is none if there is no such site. */
    public Map<String, String> files() {
        List<WholeSite> fit = distinct(sites.stream().flatMap(site -> ifFit(site).stream()));
        return fit.isEmpty() ? Map.of() : Map.of(WholeSite.FILE, WholeSite.file(fit));
    }

    public static InputException noLibrary() {
        return new InputException("--store needs a library. Name it with --library DB.");
    }

    /** Empty for one that no library would take. */
    private static Optional<WholeSite> ifFit(Supplier<WholeSite> site) {
        try {
            return Optional.of(site.get())
                    .filter(whole -> !whole.model().metalBonds().isEmpty());
        } catch (InputException unfit) {
            return Optional.empty();
        }
    }

    /**
     * Adds them to a library. What could refuse them is tried before any file is written.
     *
     * @param write writes the run's files, and gives the lines for the user
     */
    public List<String> store(Path file, Supplier<List<String>> write) {
        List<WholeSite> all = distinct(sites.stream().map(Supplier::get));
        try (Library open = Library.toWrite(file)) {
            open.requireWritable();
            List<String> lines = new ArrayList<>(write.get());
            for (WholeSite site : all) {
                lines.add((open.add(site, Submission.by(Optional.empty())) ? "Stored in " : "Already in ") + file
                        + " as entry " + site.calculation().id() + ".");
            }
            if (all.isEmpty()) {
                lines.add("No site has a new calculation, so nothing was stored in " + file + ".");
            }
            return lines;
        }
    }

    /** Equal sites share a calculation, and the first stands for them. */
    private static List<WholeSite> distinct(Stream<WholeSite> sites) {
        return Clusters.byKey(sites.toList(), site -> site.calculation().id()).stream()
                .map(same -> same.get(0))
                .toList();
    }
}
