package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.modeforge.InputException;
import org.modeforge.internal.assembly.Assembly;
import org.modeforge.internal.assembly.FittedSite;
import org.modeforge.internal.assembly.ProteinFiles;
import org.modeforge.internal.assembly.TypedProtein;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.biomolecule.ProteinReader;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.BrokenBonds;
import org.modeforge.internal.mm.MmSystem;

/**
 * A finished job on a protein: each site fitted in its model, and the files that put them all back.
 *
 * @param built by the stems of their files, the whole systems that tleap built, if any was wanted
 */
public record ProteinResult(
        TypedProtein typed,
        List<SiteResult> runs,
        List<FittedSite> sites,
        ProteinFiles files,
        Map<String, MmSystem> built,
        List<Finding> warnings)
        implements Parameterized {
    /** The jobs share their protein and their base force field. */
    static ProteinResult of(List<Job> jobs, Consumer<String> progress) {
        Choices shared = jobs.get(0).choices();
        Path file = shared.find(FitOption.PDB).orElseThrow();
        OtherRuns others = OtherRuns.in(shared.get(FitOption.BESIDE));
        progress.accept("reading " + file);
        Protein protein = ProteinReader.read(file, shared.get(FitOption.ALTLOC));
        BaseForceField base = BaseForceField.find(shared.get(FitOption.BASE))
                .orElseThrow(
                        () -> protein.error(
                                "a protein needs its base force field, with parameters and residues. Set AMBERHOME, or name a folder with parm10.dat, frcmod.ff14SB and amino*12.lib with --base."));
        List<MetalSite> all = MetalSite.in(protein, FitOption.ligands(shared));
        FittedProtein fitted = FittedProtein.of(jobs, protein, base, all, progress);
        TypedProtein typed = fitted.typed();
        List<FittedSite> sites = fitted.sites();
        Findings findings = new Findings();
        Optional<Assembly> assembly = balanced(fitted, others, findings, progress);
        ProteinFiles files =
                assembly.map(Assembly::files).orElseGet(() -> new ProteinFiles(typed, sites, others.residues()));
        List<SiteResult> runs = new ArrayList<>();
        for (int index = 0; index < sites.size(); index++) {
            FittedSite site = sites.get(index);
            runs.add(fitted.runs().get(index).withBalance(assembly.flatMap(whole -> whole.balance(site))));
        }
        boolean solvate = shared.get(FitOption.SOLVATE);
        Map<String, MmSystem> built = Map.of();
        if (solvate || shared.has(FitOption.EXPORT) || files.obstacle().isPresent()) {
            progress.accept("building the protein with tleap");
            built = files.build(solvate);
        }
        warn(typed, all, sites, files, findings);
        built.values().stream()
                .limit(1)
                .forEach(system -> BrokenBonds.in(system).warning().ifPresent(findings.about(Topic.STRUCTURE)::warn));
        return new ProteinResult(typed, runs, sites, files, built, findings.all());
    }

    @Override
    public Map<String, String> forceFieldFiles() {
        return ForceFieldFiles.of(this);
    }

    @Override
    public List<MmSystem> systems() {
        return List.copyOf(built.values());
    }

    /** Empty, with a warning, where tleap is missing or cannot build the protein as it is. */
    private static Optional<Assembly> balanced(
            FittedProtein fitted, OtherRuns others, Findings findings, Consumer<String> progress) {
        if (fitted.toBalance().isEmpty()) {
            return Optional.empty();
        }
        try {
            String box = ProteinFiles.box(fitted.typed().base().water());
            return Optional.of(Assembly.balanced(
                    fitted.typed(), fitted.sites(), fitted.toBalance(), others.residues(), box, progress));
        } catch (InputException noProtein) {
            findings.about(Topic.PARAMETERS)
                    .warn("The sites are balanced in their models alone, and were not tried in the protein: "
                            + noProtein.getMessage());
            return Optional.empty();
        }
    }

    /** What follows the stem in the file names of a site. */
    public static String suffix(int site) {
        return site == 0 ? "" : "-" + (site + 1);
    }

    private static void warn(
            TypedProtein typed, List<MetalSite> all, List<FittedSite> sites, ProteinFiles files, Findings findings) {
        Protein protein = typed.protein();
        BaseForceField base = typed.base();
        findings.about(Topic.PARAMETERS).warn(base.notes());
        findings.about(Topic.STRUCTURE).warn(protein.warnings());
        findings.about(Topic.STRUCTURE).warn(typed.warnings());
        all.stream()
                .filter(site -> site.isBound()
                        && sites.stream()
                                .noneMatch(fitted -> fitted.map().site().number() == site.number()))
                .forEach(
                        site -> findings.about(Topic.COORDINATION)
                                .warn(
                                        "No model fits " + site.describe()
                                                + ", so it stays a free ion, and can leave its site. Give it a model under 'sites' in a job file."));
        if (base.parameters().water().isEmpty()) {
            findings.about(Topic.PARAMETERS)
                    .warn(
                            "The base force field has no water model, so the metals' Lennard-Jones terms and tleap.in are for TIP3P. For another, add its leaprc with --base, as in --base leaprc.water.opc.");
        }
        List<String> edited = IntStream.range(0, protein.molecule().size())
                .filter(atom -> files.terms().newType(atom).isPresent()
                        && typed.atom(atom)
                                .filter(own -> base.parameters().hasPairEdits(own.type()))
                                .isPresent())
                .mapToObj(protein::label)
                .toList();
        if (!edited.isEmpty()) {
            findings.about(Topic.PARAMETERS)
                    .warn("The base force field has special Lennard-Jones pairs (LJEDIT) for " + Text.list(edited)
                            + ". Their new types follow the combining rule.");
        }
        if (Math.abs(files.residues().totalCharge()
                        - Math.round(files.residues().totalCharge()))
                > 0.01) {
            findings.about(Topic.CHARGES)
                    .warn(Text.format(
                            "The protein's charge is %.3f, because a residue of the base has no whole charge.",
                            files.residues().totalCharge()));
        }
        files.obstacle().ifPresent(findings.about(Topic.FILES)::warn);
    }
}
