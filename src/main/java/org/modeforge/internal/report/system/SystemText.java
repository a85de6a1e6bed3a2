package org.modeforge.internal.report.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.modeforge.internal.assembly.SiteRun;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.biomolecule.ligand.LigandField;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.report.MethodsText;
import org.modeforge.internal.report.Sources;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.internal.workflow.system.Built;
import org.modeforge.internal.workflow.system.CheckedSite;
import org.modeforge.internal.workflow.system.SiteSource;
import org.modeforge.qm.QmResult;

/** What to do with a built system, and how it was made, in words for a paper. */
final class SystemText {
    private SystemText() {}

    static List<String> advice(Built built) {
        List<String> steps = new ArrayList<>();
        if (built.complex().isPresent() && built.verdict() != Grade.GOOD) {
            steps.add("See in complex.html what to do about the fit.");
        }
        if (built.sites().stream().anyMatch(site -> site.run().grade() != Grade.GOOD)) {
            steps.add(
                    "Check the donors and the oxidation state of each site that moved. --ligand, --no-ligand and --oxidation-state change them.");
        }
        built.sites().stream()
                .filter(site -> site.fitGrade() != Grade.GOOD)
                .forEach(site -> steps.add(
                        "See in site-" + site.number() + ".html what to do about the fit of " + site.label() + "."));
        if (built.sites().stream().anyMatch(CheckedSite::rough)) {
            steps.add("Add --program to compute the sites whose constants are rough estimates.");
        }
        steps.add("Read the warnings and the report's decisions"
                + (built.complex().isPresent() ? "" : ", above all the protonation states")
                + ". To change one, edit job.yaml and build that file.");
        boolean usable = built.verdict() != Grade.POOR;
        boolean oniom = built.files().containsKey("system.gjf");
        if (usable && (!oniom || built.system().box().isPresent())) {
            steps.add(
                    built.system().box().isPresent()
                            ? "Equilibrate and simulate the system with 'sh protocol/run.sh amber', or gromacs or openmm if you have exported for them. 'modeforge check' then judges the run."
                            : "Minimise and heat the system: the first lines of system-min.in and system-md.in say how to run it.");
        }
        if (usable && oniom) {
            steps.add(
                    "Run system.gjf in Gaussian, after 'modeforge oniom optimize' if you wish. 'modeforge oniom read' reads its log.");
        }
        return steps;
    }

    /** Where the parameters come from, and how far to trust them. */
    static String level(Built built) {
        if (built.sites().isEmpty() && built.complex().isEmpty()) {
            return "Level: no metal has bonds, so there is no site to parameterize.";
        }
        if (built.calculated().isEmpty()) {
            return "Level: the library, with no QM. The sites rest at the structure's geometry, mended with crystal statistics. Their constants may be off by a factor of two, and their charges are a stored site's or were learnt from DFT. Trust it to hold a site while you study something else; for the site itself, use --program.";
        }
        List<String> estimated = built.sites().stream()
                .filter(site -> site.fit().isEmpty())
                .map(CheckedSite::label)
                .toList();
        return "Level: " + calculations(built) + ", with " + charges(built) + ". "
                + built.sites().stream()
                        .filter(site -> site.source().kind() == SiteSource.Kind.STORED)
                        .map(site -> site.label() + " is the stored site "
                                + site.source().entries().get(0) + ". ")
                        .collect(Collectors.joining())
                + (built.calculated().stream().anyMatch(fit -> SiteResult.isXtb(fit.input()))
                        ? "Trust it for the site's shape and rough stiffness; for open d shells, check it with DFT."
                        : "It is as good as the functional and the spin state are for this metal.")
                + (estimated.isEmpty()
                        ? ""
                        : " " + Text.list(estimated)
                                + " has the library's estimates, which may be off by a factor of two.");
    }

    /** Each level of theory once. The jobs that a build writes itself are in continuum water. */
    private static String calculations(Built built) {
        return Text.list(built.calculated().stream()
                .map(fit -> {
                    QmResult qm = fit.input().qm().orElseThrow();
                    String solvent = built.hasRun(fit) ? " in continuum water" : "";
                    return SiteResult.isXtb(fit.input())
                            ? "GFN2-xTB" + solvent + ", " + correction(built)
                            : qm.levelOfTheory().orElse("a calculation").replaceAll("\\p{Cntrl}", "?") + " ("
                                    + qm.program() + ")" + solvent;
                })
                .distinct()
                .toList());
    }

    private static String charges(Built built) {
        return Text.list(built.calculated().stream()
                .map(fit -> fit.charges().charges().kind().label() + " charges")
                .distinct()
                .toList());
    }

    /** What became of xtb's lengths and constants. */
    private static String correction(Built built) {
        if (built.fits().stream().anyMatch(SiteResult::hasUncorrectedXtb)) {
            return "not corrected to DFT";
        }
        List<String> left = built.fits().stream()
                .flatMap(fit -> fit.bondsWithoutBasis().stream())
                .distinct()
                .toList();
        return "corrected to DFT by the library"
                + (left.isEmpty() ? "" : ", but for " + Text.list(left) + ", of which it knows too little");
    }

    private static String cited(MethodsText text, String words, String method) {
        return words.contains(method)
                ? words.replaceFirst(method, Matcher.quoteReplacement(text.cited(method)))
                : words;
    }

    static MethodsText methods(Built built) {
        MethodsText text = new MethodsText();
        text.add("The system was built from "
                + Sources.name(built.decisions().structure()) + " with modeforge " + Resources.version()
                + " and tleap, using whichever of "
                + Arrays.stream(built.ingredients().names().split(", "))
                        .map(text::cited)
                        .collect(Collectors.joining(", "))
                + " its residues need.");
        if (built.complex().isEmpty()) {
            text.add(
                    "Ligands were taken from the wwPDB Chemical Component Dictionary where it has them, and protonation states from "
                            + text.cited("PROPKA") + " and the hydrogen bonds around the metals."
                            + (built.sites().isEmpty()
                                    ? ""
                                    : " The bonds to the metals were regularised against "
                                            + text.cited("the statistics of small-molecule crystals", "crystal lengths")
                                            + "."));
        }
        if (built.decisions().all().stream()
                .anyMatch(decision -> decision.option().equals(BuildOption.COUNTERIONS.flag()))) {
            text.add(
                    "The box was filled with Packmol. Organic solvents and ions have GAFF2's terms and ABCG2 charges, with the Lennard-Jones radii of some solvents scaled to their densities; BF4 and PF6 have the terms of the CL&P force field.");
        }
        if (LigandField.hasPorphyrin(built.system())) {
            text.add("Tetrapyrrole rings have terms fitted to a PBE/def2-SVP Hessian of iron porphine"
                    + (built.calculated().isEmpty() ? ", and charges averaged over equivalent atoms." : "."));
        }
        if (!built.calculated().isEmpty()) {
            text.add("Metals were bonded to their donors by springs that reproduce the "
                    + text.cited("local force constants", "local modes") + " of model compounds, computed with "
                    + cited(text, calculations(built), "GFN2-xTB") + "; these sites carry "
                    + cited(text, charges(built), "RESP") + ".");
        }
        if (built.sites().stream().anyMatch(site -> site.fit().isEmpty())
                || built.complex().filter(fit -> fit.input().isEstimated()).isPresent()) {
            text.add(
                    (built.calculated().isEmpty() ? "Metals" : "The other metals")
                            + " were bonded to their donors by springs that reproduce "
                            + text.cited("local force constants", "local modes")
                            + ", which were estimated at the structure's geometry from a library of computed complexes; the charges follow "
                            + (built.complex().isPresent()
                                    ? "the " + text.cited("EEQ") + " model."
                                    : "the library's DFT potentials, through a stored model of the site or split-charge equilibration."));
        }
        if (!built.sites().isEmpty()) {
            text.add(Text.format(
                    "The springs were then balanced against the nonbonded forces of their surroundings, and stiffened where they gave way. In %.0f ps at 300 K, each site's mean errors stayed within %.3f A for the bonds and %.1f deg for the angles at its metals.",
                    SiteRun.PICOSECONDS,
                    built.sites().stream()
                            .mapToDouble(site -> site.run().lengthError())
                            .max()
                            .orElseThrow(),
                    built.sites().stream()
                            .mapToDouble(site -> site.run().angleError())
                            .max()
                            .orElseThrow()));
        }
        return text;
    }
}
