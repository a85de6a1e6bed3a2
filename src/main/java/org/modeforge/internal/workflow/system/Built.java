package org.modeforge.internal.workflow.system;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.library.WholeSite;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.internal.workflow.parameterize.WholeSites;

/**
 * A finished build.
 *
 * @param charge of the system without its counterions
 * @param complex the fit of a bare complex, which has no sites in a protein
 * @param ligands one copy of each, by its name
 * @param files all but the report, by their names
 */
public record Built(
        Decisions decisions,
        Ingredients ingredients,
        MmSystem system,
        int charge,
        List<CheckedSite> sites,
        Optional<SiteResult> complex,
        Map<String, Site> ligands,
        Map<String, String> files) {
    /** In a word: the program that the build has run, or {@code calculation} for the user's own, or {@code library}. */
    public String level() {
        return calculated().stream().anyMatch(this::hasRun)
                ? Text.keyword(Calculations.program(decisions.choices()).orElseThrow())
                : calculated().stream().allMatch(this::isStored) ? "library" : "calculation";
    }

    /** Whether a fit is to jobs that the build has written. */
    public boolean hasRun(SiteResult fit) {
        return Calculations.program(decisions.choices()).isPresent()
                && !Calculations.isUsers(fit, decisions.choices())
                && !isStored(fit);
    }

    /** The fits to calculations that no library has given. */
    public WholeSites wholeSites() {
        String structure = String.valueOf(decisions.structure().getFileName()).replaceFirst("\\..*", "");
        return new WholeSites(Stream.<Supplier<WholeSite>>concat(
                        sites.stream()
                                .filter(site -> site.source().kind() == SiteSource.Kind.COMPUTED)
                                .map(site -> () -> site.whole(structure)),
                        complex.stream()
                                .filter(fit -> !fit.input().isEstimated())
                                .map(fit -> () -> WholeSites.of(fit)))
                .toList());
    }

    private boolean isStored(SiteResult fit) {
        return sites.stream()
                .anyMatch(site -> site.source().kind() == SiteSource.Kind.STORED
                        && site.fit().filter(own -> own.job().equals(fit.job())).isPresent());
    }

    /** The fits to a Hessian. */
    public List<SiteResult> calculated() {
        return fits().stream().filter(fit -> !fit.input().isEstimated()).toList();
    }

    /** The fits to a Hessian, or that of a bare complex. */
    public List<SiteResult> fits() {
        return Stream.concat(sites.stream().flatMap(site -> site.fit().stream()), complex.stream())
                .toList();
    }

    public Grade verdict() {
        return Grade.of(Stream.concat(grounds().stream(), decisions.findings().all().stream())
                .toList());
    }

    /** What the checks of the sites, or of a bare complex, have against them. */
    public List<Finding> grounds() {
        return Stream.concat(
                        sites.stream().flatMap(site -> site.grounds().stream()),
                        complex.stream().flatMap(fit -> fit.grounds().stream()))
                .toList();
    }
}
