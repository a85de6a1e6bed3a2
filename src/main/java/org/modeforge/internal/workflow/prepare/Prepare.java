package org.modeforge.internal.workflow.prepare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.modeforge.InputException;
import org.modeforge.internal.assembly.TypedProtein;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.biomolecule.SiteFaults;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Parameterized;

/**
 * The steps of {@code prepare}: check the sites, cut their models, check the rest of the protein, and fit the finished jobs.
 *
 * @param hasBase whether there is a force field for the rest of the protein
 */
public record Prepare(Preparation preparation, boolean hasBase, List<String> warnings) {
    /** All that is wrong with the bound sites, for a list of them. */
    public static List<String> survey(Protein protein, List<MetalSite> all) {
        List<String> warnings = new ArrayList<>(protein.warnings());
        for (MetalSite site : all.stream().filter(MetalSite::isBound).toList()) {
            SiteFaults faults = new SiteFaults(site);
            faults.faults().forEach(fault -> warnings.add("At " + site.label() + ", " + fault + "."));
            warnings.addAll(faults.warnings());
        }
        return warnings;
    }

    /**
     * Finds what would stop tleap before the calculations, and not after them. Nothing is written.
     *
     * @param toTheEnd whether the same command goes on to the fit, so that such a fault must be refused
     */
    public static Prepare of(
            Path folder,
            List<MetalSite> sites,
            Function<MetalSite, SiteModels.Stated> stated,
            Preparation.Request request,
            boolean toTheEnd) {
        Protein protein = sites.get(0).protein();
        List<String> warnings = new ArrayList<>(protein.warnings());
        for (MetalSite site : sites) {
            SiteFaults faults = new SiteFaults(site);
            faults.refuse();
            warnings.addAll(faults.warnings());
        }
        Preparation preparation = new Preparation(
                folder,
                sites.stream()
                        .map(site -> SiteModels.of(site, stated.apply(site)))
                        .toList(),
                request);
        warnings.addAll(preparation.warnings());
        Optional<BaseForceField> base = BaseForceField.find(request.ofProtein().get(FitOption.BASE));
        try {
            warnings.addAll(
                    base.map(found -> TypedProtein.around(protein, found, sites).warnings())
                            .orElse(
                                    List.of(
                                            "There is no base force field, so the rest of the protein was not checked. The protein's files will need one: set AMBERHOME, or give --base.")));
        } catch (InputException e) {
            if (toTheEnd) {
                throw e;
            }
            warnings.add("The calculations can start, but this must be mended before parameterize: " + e.getMessage());
        }
        return new Prepare(preparation, base.isPresent(), warnings);
    }

    /** Runs the written jobs that are not done, and fits them. Without a base force field, that is the small model's fit alone. */
    public Parameterized finish(int atOnce, Consumer<String> progress) {
        preparation.jobSet().run(atOnce, progress);
        List<Job> all = Job.of(jobFile(), Choices.NONE);
        if (!hasBase && all.size() > 1) {
            throw InputException.in(
                    preparation.jobSet().folder(),
                    "the calculations are done, but their sites need a base force field. Go on with: " + withBase());
        }
        return Parameterized.of(hasBase ? all : List.of(all.get(0).withoutProtein()), progress);
    }

    public Path jobFile() {
        return preparation.jobSet().folder().resolve("job.yaml");
    }

    /** The command that fits the protein once there is a base force field. */
    public String withBase() {
        return "modeforge parameterize " + jobFile() + " --base AMBER -o DIR";
    }
}
