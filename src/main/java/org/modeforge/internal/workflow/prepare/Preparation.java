package org.modeforge.internal.workflow.prepare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.biomolecule.SiteModel;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.qm.run.JobFolder;
import org.modeforge.internal.qm.run.JobResources;
import org.modeforge.internal.qm.run.QmJobs;
import org.modeforge.internal.qm.run.QmLevel;
import org.modeforge.internal.qm.run.QmTask;
import org.modeforge.internal.qm.run.Solvent;
import org.modeforge.internal.workflow.parameterize.Edits;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.JobWriter;

/** The QM jobs of a protein's sites, and the job file that carries on when they are done. */
public final class Preparation {
    private final Path folder;
    private final Request request;
    private final QmJobs.Traits program;
    private final List<SiteModels> sites;
    /** For each site, the one whose calculations it takes. */
    private final List<SiteModels> sources = new ArrayList<>();

    private final List<JobFolder> jobs = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /**
     * What the user chose besides the sites.
     *
     * @param ofProtein how the protein is read, and its force field, to be named in the job file
     */
    public record Request(
            QmProgram program,
            Optional<String> functional,
            Optional<String> basis,
            JobResources resources,
            Choices ofProtein,
            Options options) {
        /** Refuses a level that the program cannot have. */
        public Request {
            resources = program.jobs().needs(resources);
            QmJobs.Traits traits = program.jobs().traits();
            for (String name :
                    Stream.concat(functional.stream(), basis.stream()).toList()) {
                if (traits.dialect().isEmpty()) {
                    throw new InputException(traits.command()
                            + " has no functional or basis set. Leave them out, or choose another --program.");
                }
                if (!name.matches("[\\w\u03c9+*(),.-]+")) {
                    throw new InputException(
                            Text.quote(name)
                                    + " is not the name of a functional or a basis set. Write one word, as in PBE0 or def2-TZVP.");
                }
            }
            if (options.correctToDft() && program != QmProgram.XTB) {
                throw new InputException("--correct-to-dft is for --program xtb. Leave it out.");
            }
        }

        /** AMBER's charges are made for 6-31G*, which every program has up to zinc. PySCF takes the library's level, for which its job has a fast way. */
        public Optional<QmLevel> level(List<Element> elements) {
            boolean own = program == QmProgram.PYSCF;
            String usual =
                    !own && elements.stream().allMatch(element -> element.number() <= 30) ? "6-31G*" : "def2-SVP";
            return program.jobs()
                    .traits()
                    .dialect()
                    .map(dialect ->
                            QmLevel.of(dialect, functional.orElse(own ? "PBE" : "B3LYP"), basis, usual, elements));
        }
    }

    /**
     * How the sites are computed.
     *
     * @param keepSite whether the optimisation holds a site's shape, and the fit takes its bonds
     * @param shareEqual whether equal sites get one pair of jobs
     * @param slurm whether the files include the script of a job array
     */
    public record Options(Solvent solvent, boolean keepSite, boolean shareEqual, boolean correctToDft, boolean slurm) {}

    public Preparation(Path folder, List<SiteModels> sites, Request request) {
        this.folder = folder;
        this.request = request;
        this.program = request.program().jobs().traits();
        this.sites = sites;
        List<SiteModels> computed = new ArrayList<>();
        for (SiteModels site : sites) {
            Optional<SiteModels> equal = computed.stream()
                    .filter(other -> request.options().shareEqual() && EqualSites.serves(other, site))
                    .findFirst();
            sources.add(equal.orElse(site));
            if (equal.isEmpty()) {
                computed.add(site);
                addJobs(site);
            } else {
                warnings.add(site.site().label() + " is like "
                        + equal.get().site().label() + ", and takes the calculations in " + name(equal.get()) + ".");
            }
        }
    }

    public List<SiteModels> sites() {
        return sites;
    }

    /** About the level of theory, and the sites that share their calculations. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** By their paths below the folder. */
    public Map<String, String> files() {
        Map<String, String> files = jobSet().files(request.options().slurm());
        files.put("job.yaml", jobFile());
        return files;
    }

    public JobSet jobSet() {
        return new JobSet(folder, List.copyOf(jobs), program.command(), request.resources());
    }

    public void requireProgram() {
        if (!jobSet().isDone()) {
            request.program().jobs().absence().ifPresent(why -> {
                throw new InputException(
                        why + ", choose another --program, or leave out --run and take the inputs to a cluster.");
            });
        }
    }

    /** What the job file says, without reading it: a job for each of {@link #sites}, on top of the shared choices. */
    public List<Job> jobs(Choices shared) {
        Options options = request.options();
        Choices common = shared.with(
                        FitOption.PDB,
                        shared.find(FitOption.PDB)
                                .orElse(sites.get(0).site().protein().file()))
                .with(FitOption.KEEP_SITE, options.keepSite() ? true : null)
                .with(FitOption.CORRECT_TO_DFT, request.program() == QmProgram.XTB ? options.correctToDft() : null);
        return IntStream.range(0, sites.size())
                .mapToObj(index -> {
                    SiteModels source = sources.get(index);
                    return new Job(
                            folder.resolve(hessian(source)),
                            common.with(FitOption.CHARGE, source.smallCharge())
                                    .with(FitOption.ESP, folder.resolve(potential(source)))
                                    .with(
                                            FitOption.CHARGE_MODEL,
                                            chargeModel(source)
                                                    .map(folder::resolve)
                                                    .orElse(null)),
                            edits(source),
                            Optional.of(Integer.toString(sites.get(index).site().number())));
                })
                .toList();
    }

    private void addJobs(SiteModels site) {
        QmJobs writer = request.program().jobs();
        Site small = site.small().site();
        Site large = site.large().site();
        Optional<QmLevel> level = request.level(large.molecule().elements());
        level.ifPresent(chosen -> warnings.addAll(chosen.warnings()));
        // At the least, atoms that the protein keeps from binding keep their distance.
        jobs.add(writer.hessian(
                task(site, "small", small, site.smallCharge(), level),
                request.options().keepSite() ? HeldShape.of(site.small()) : SiteModel.nearMisses(small)));
        jobs.add(writer.charges(task(site, "large", large, site.largeCharge(), level), large));
    }

    private QmTask task(SiteModels site, String size, Site model, int charge, Optional<QmLevel> level) {
        return new QmTask(
                folder.resolve(name(site) + "/" + size),
                model.molecule(),
                charge,
                site.multiplicity(),
                level,
                request.resources(),
                request.options().solvent());
    }

    private String jobFile() {
        Map<String, Object> root =
                JobWriter.top(jobs(request.ofProtein()).get(0).choices());
        List<Map<String, Object>> entries = new ArrayList<>();
        for (int index = 0; index < sites.size(); index++) {
            SiteModels source = sources.get(index);
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("site", sites.get(index).site().number());
            entry.put("input", hessian(source));
            entry.put("esp", potential(source));
            chargeModel(source).ifPresent(file -> entry.put("chargeModel", file));
            entry.put("charge", source.smallCharge());
            JobWriter.putBonds(entry, edits(source));
            entries.add(entry);
        }
        return JobWriter.text(
                "When the calculations of run.sh are done: modeforge parameterize job.yaml -o DIR",
                JobWriter.withSites(root, entries));
    }

    private Edits edits(SiteModels site) {
        Place place = new Place("the bonds of " + site.site().label());
        List<Edits.Bond> bonds = site.small().site().metalBonds().stream()
                .map(bond -> new Edits.Bond(List.of(bond[0], bond[1]), true, place))
                .toList();
        return request.options().keepSite() ? new Edits(bonds, Map.of(), Map.of(), List.of(), List.of()) : Edits.NONE;
    }

    private static String name(SiteModels site) {
        return "site-" + site.site().number();
    }

    private String hessian(SiteModels site) {
        return name(site) + "/small" + (program.hessianFile().isEmpty() ? "" : "/" + program.hessianFile());
    }

    private String potential(SiteModels site) {
        return name(site) + "/large/" + program.chargeFile();
    }

    private Optional<String> chargeModel(SiteModels site) {
        return program.charges() == QmJobs.Charges.POTENTIAL_AND_ATOMS
                ? Optional.empty()
                : Optional.of(name(site) + "/large/" + QmTask.STRUCTURE);
    }
}
