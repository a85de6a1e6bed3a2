package org.modeforge.internal.report.system;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.internal.assembly.SiteRun;
import org.modeforge.internal.base.Digest;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.output.Json;
import org.modeforge.internal.base.output.Rows;
import org.modeforge.internal.base.output.Table;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.report.Page;
import org.modeforge.internal.report.SiteViewer;
import org.modeforge.internal.report.Sources;
import org.modeforge.internal.report.View;
import org.modeforge.internal.report.parameterize.BalanceView;
import org.modeforge.internal.report.parameterize.ResultJson;
import org.modeforge.internal.report.parameterize.ResultView;
import org.modeforge.internal.workflow.check.BondTarget;
import org.modeforge.internal.workflow.system.Built;
import org.modeforge.internal.workflow.system.CheckedSite;

/** A built system in brief, and its report. */
public record SystemView(Built built) implements View {
    /** All files of the build with its report, by name. Each fit to a Hessian, and that of a bare complex, has a page of its own. */
    public Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>(built.files());
        files.putAll(built.wholeSites().files());
        files.put("report.html", page().html());
        files.put("result.json", jsonText());
        built.complex().ifPresent(fit -> files.put("complex.html", new ResultView(fit).html()));
        built.sites()
                .forEach(site -> site.fit()
                        .ifPresent(fit -> files.put("site-" + site.number() + ".html", new ResultView(fit).html())));
        return files;
    }

    /** What to tell the user once the files are in this folder. */
    public String written(Path folder) {
        return "Wrote " + folder + "; the report is " + folder.resolve("report.html") + "."
                + (built.files().containsKey("system.gjf") ? " The ONIOM job is system.gjf." : "")
                + advice().stream().map(step -> "\nNext: " + step).collect(Collectors.joining());
    }

    @Override
    public String text() {
        return contents() + "\n" + SystemText.level(built) + "\n\n"
                + (built.sites().isEmpty() ? "" : sites().table().text() + "\n") + verdict() + "\n";
    }

    @Override
    public String jsonText() {
        Path structure = built.decisions().structure();
        MmSystem system = built.system();
        return new Json()
                .put("structure", Sources.name(structure))
                .put(
                        "sha256",
                        Digest.of(
                                Files.isDirectory(structure)
                                        ? built.fits().get(0).input().files().get(0)
                                        : structure))
                .put("level", built.level())
                .put("trust", SystemText.level(built))
                .put("forceFields", built.ingredients().names())
                .put("verdict", Text.keyword(built.verdict()))
                .put("advice", advice())
                .put("atoms", system.size())
                .put("waters", Collections.frequency(system.residues(), "WAT"))
                .put("periodic", system.box().isPresent())
                .put("soluteCharge", built.charge())
                .put("charge", system.box().isPresent() ? 0 : built.charge())
                .put(
                        "ions",
                        ions().entrySet().stream()
                                .map(ion -> new Json().put("ion", ion.getKey()).put("count", ion.getValue()))
                                .toList())
                .put(
                        "sites",
                        sites().data("metals", site -> metals(List.of(site)).json())
                                .data("bonds", site -> bonds(List.of(site)).json())
                                .data(
                                        "source",
                                        site -> new Json()
                                                .put(
                                                        "kind",
                                                        Text.keyword(
                                                                site.source().kind()))
                                                .put("entries", site.source().entries()))
                                .json())
                .put(
                        "targets",
                        Stream.concat(
                                        built.sites().stream()
                                                .flatMap(site -> site.bonds().stream())
                                                .map(bond -> new BondTarget(
                                                        bond.inSystem(),
                                                        bond.values().wanted(),
                                                        bond.localConstant(),
                                                        bond.known().mean(),
                                                        bond.known().spread())),
                                        built.complex().stream().flatMap(fit -> BondTarget.of(fit.check()).stream()))
                                .map(BondTarget::json)
                                .toList())
                .put("decisions", decisions().json())
                .put("warnings", warnings())
                .put(
                        "findings",
                        ResultJson.findings(
                                built.grounds(), built.decisions().findings().all()))
                .text();
    }

    @Override
    public Table table() {
        return bonds(built.sites()).fields();
    }

    @Override
    public List<String> warnings() {
        return built.decisions().warnings();
    }

    private Page page() {
        Page page = new Page(
                "A system from " + Sources.name(built.decisions().structure()),
                contents() + " " + SystemText.level(built),
                warnings());
        page.verdict(built.verdict(), verdict(), advice());
        page.table(
                "Sites",
                Text.format(
                        "Each ran for %.0f ps at 300 K among its neighbours. The errors are those of the mean lengths against the wanted ones, and of the mean angles at the metal against the structure's. A good site stays within %.2f A and %.0f degrees, and a fair one within %.2f A and %.0f degrees.",
                        SiteRun.PICOSECONDS,
                        SiteRun.LENGTH_LIMITS.get(0),
                        SiteRun.ANGLE_LIMITS.get(0),
                        SiteRun.LENGTH_LIMITS.get(1),
                        SiteRun.ANGLE_LIMITS.get(1)),
                sites().table());
        page.searchableTable(
                "Decisions",
                "The option changes each, and so does its key in job.yaml.",
                decisions().table());
        page.table(
                "Metals",
                "Atoms count from 1 in system.prmtop.",
                metals(built.sites()).table());
        page.table(
                "Bonds to metals",
                "Lengths are in \u00c5, and constants in kcal/mol/\u00c5\u00b2 as AMBER writes them. A rest length differs from the wanted one by what the spring must bear of the charges around it.",
                springs(built.sites()).table());
        page.table(
                "Lengths beside crystal statistics",
                "Lengths are in \u00c5. The usual length is the mean of such bonds in small-molecule crystals, and the spread is their standard deviation.",
                withStatistics(named(built.sites())
                                .number(
                                        "deposited",
                                        "deposited",
                                        3,
                                        bond -> bond.values().deposited())
                                .number(
                                        "wanted",
                                        "wanted",
                                        3,
                                        bond -> bond.values().wanted()))
                        .table());
        Clusters.byKey(built.sites(), site -> site.model().molecule().formula())
                .forEach(same -> page.viewer(
                        same.get(0).label(),
                        "Drag to turn it."
                                + (same.size() > 1
                                        ? " It stands for " + same.size() + " sites of the same atoms."
                                        : ""),
                        viewer(same.get(0))));
        built.ligands()
                .forEach((name, ligand) ->
                        page.viewer("Ligand " + name, "With the hydrogens that it was given.", new SiteViewer(ligand)));
        built.complex()
                .ifPresent(fit -> page.viewer(
                        "The complex",
                        "complex.html has its terms and their check.",
                        new SiteViewer(fit.system().site())));
        page.methods(SystemText.methods(built));
        return page;
    }

    /** What the user should do next. */
    private List<String> advice() {
        return SystemText.advice(built);
    }

    private static SiteViewer viewer(CheckedSite site) {
        Function<ToDoubleFunction<CheckedSite.Bond>, ToDoubleFunction<int[]>> ofBond =
                figure -> atoms -> site.bonds().stream()
                        .filter(bond -> bond.inModel().containsAll(List.of(atoms[0], atoms[1])))
                        .mapToDouble(figure)
                        .findFirst()
                        .orElse(Double.NaN);
        return new SiteViewer(site.model())
                .colouring(
                        "stiffness of the spring",
                        "mdyn/\u00c5",
                        0,
                        ofBond.apply(bond -> bond.values().spring().k()))
                .colouring(
                        "error of the length in the run",
                        "\u00c5",
                        SiteRun.LENGTH_LIMITS.get(0),
                        ofBond.apply(
                                bond -> bond.values().mean() - bond.values().wanted()));
    }

    private String contents() {
        MmSystem system = built.system();
        String ions = ions().entrySet().stream()
                .map(ion -> ", " + ion.getValue() + " " + ion.getKey())
                .collect(Collectors.joining());
        return Text.format(
                "%d atoms, with %s; %s. Force fields: %s.",
                system.size(),
                built.decisions().all().stream()
                        .filter(decision -> decision.option().equals(BuildOption.COUNTERIONS.flag()))
                        .map(Decisions.Decision::outcome)
                        .findFirst()
                        .orElse(Collections.frequency(system.residues(), "WAT") + " waters" + ions),
                system.box().isPresent()
                        ? "neutral, from a solute of charge " + SiteModels.signed(built.charge())
                        : "no box, and charge " + SiteModels.signed(built.charge()),
                built.complex().isPresent()
                        ? "the complex's own" + (system.box().isPresent() ? ", and its solvent's" : "")
                        : built.ingredients().names());
    }

    private Map<String, Long> ions() {
        MmSystem system = built.system();
        return system.connectivity().fragments().stream()
                .filter(atoms -> atoms.size() == 1
                        || (built.complex().isPresent()
                                && system.atoms().get(atoms.get(0)).residue() > 0
                                && atoms.stream().noneMatch(system.site()::isMetal)
                                && Math.abs(atoms.stream()
                                                .mapToDouble(system::charge)
                                                .sum())
                                        > 0.5))
                .map(atoms -> atoms.size() == 1 ? system.typeName(atoms.get(0)) : system.residueName(atoms.get(0)))
                .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
    }

    private String verdict() {
        List<String> why = new ArrayList<>();
        if (built.complex().isPresent()) {
            why.add("That is the grade of the complex's fit, in vacuum; see complex.html.");
        } else if (built.sites().isEmpty()) {
            why.add("No metal has bonds, so no site was tried.");
        } else if (built.sites().stream().allMatch(site -> site.run().grade() == Grade.GOOD)) {
            why.add("Every site keeps its shape in a short run.");
        }
        built.sites().forEach(site -> why.addAll(Finding.texts(site.grounds())));
        if (Grade.of(built.decisions().findings().all()) != Grade.GOOD) {
            why.add("But part of the system is wrong or in doubt; see the first warning.");
        }
        return "Verdict: " + Text.keyword(built.verdict()) + ". " + String.join(" ", why)
                + " Not checked: energies, and the whole system in a long run."
                + (built.complex().isPresent() ? "" : " The protonation states are predictions.");
    }

    private Rows<CheckedSite> sites() {
        return new Rows<>(built.sites())
                .number("site", "site", 0, CheckedSite::number)
                .text("label", "metals", CheckedSite::label)
                .text(
                        "donors",
                        "donors",
                        site -> site.bonds().stream()
                                .map(bond -> bond.donor().replaceFirst("(\\S+) of (\\S+) (.*)", "$2 $3@$1"))
                                .distinct()
                                .collect(Collectors.joining(", ")))
                .number(
                        "metalBondMae",
                        "length error (A)",
                        3,
                        site -> site.run().lengthError())
                .number(
                        "metalAngleMae",
                        "angle error (deg)",
                        1,
                        site -> site.run().angleError())
                .text("fitGrade", "fit", site -> site.fit().isPresent() ? Text.keyword(site.fitGrade()) : "")
                .text("grade", "grade", site -> Text.keyword(site.grade()));
    }

    private static Rows<CheckedSite.Metal> metals(List<CheckedSite> sites) {
        return new Rows<>(sites.stream().flatMap(site -> site.metals().stream()).toList())
                .text("metal", "metal", CheckedSite.Metal::label)
                .number("atom", "atom", 0, metal -> metal.atom() + 1)
                .number("oxidationState", "oxidation state", 2, CheckedSite.Metal::oxidationState)
                .number("charge", "partial charge", 3, CheckedSite.Metal::charge);
    }

    private static Rows<CheckedSite.Bond> bonds(List<CheckedSite> sites) {
        return withStatistics(springs(sites));
    }

    private static Rows<CheckedSite.Bond> named(List<CheckedSite> sites) {
        return new Rows<>(sites.stream().flatMap(site -> site.bonds().stream()).toList())
                .text("metal", "metal", CheckedSite.Bond::metal)
                .text("donor", "donor", CheckedSite.Bond::donor);
    }

    private static Rows<CheckedSite.Bond> springs(List<CheckedSite> sites) {
        return BalanceView.withValues(named(sites), CheckedSite.Bond::values)
                .text("source", "source of the local constant (mdyn/A)", CheckedSite.Bond::source);
    }

    private static Rows<CheckedSite.Bond> withStatistics(Rows<CheckedSite.Bond> bonds) {
        return bonds.number("usual", "usual", 3, bond -> bond.known().mean())
                .number("spread", "spread", 3, bond -> bond.known().spread())
                .text(
                        "usualSource",
                        "source of the usual length",
                        bond -> bond.known().source());
    }

    private Rows<Decisions.Decision> decisions() {
        return new Rows<>(built.decisions().all())
                .text("subject", "what", Decisions.Decision::subject)
                .text("outcome", "decision", Decisions.Decision::outcome)
                .text("reason", "why", Decisions.Decision::reason)
                .text("option", "option", Decisions.Decision::option);
    }
}
