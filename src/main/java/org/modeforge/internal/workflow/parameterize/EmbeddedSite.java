package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.modeforge.InputException;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.chem.Hessian;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.linalg.Matrix;
import org.modeforge.internal.fit.Reference;
import org.modeforge.internal.fit.Targets;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.modes.PartHessian;
import org.modeforge.internal.molecule.Cut;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.VibrationalSpace;
import org.modeforge.qm.QmReaders;
import org.modeforge.qm.QmResult;

/** A site cut from the Hessian of a whole protein. Its own Hessian is made to give as the site does there, with all the rest relaxing. */
record EmbeddedSite(Path source, Reference reference) implements Input {
    private static final int MOST_ATOMS = 300;

    static EmbeddedSite read(Path path, int metal, List<String> warnings) {
        QmResult whole = QmReaders.read(path);
        warnings.addAll(whole.warnings());
        return new EmbeddedSite(path, cut(whole, metal, warnings));
    }

    @Override
    public Molecule molecule() {
        return reference.molecule();
    }

    @Override
    public Targets targets(Job job, Site site, int charge, BiPredicate<TermKind, int[]> fixed) {
        return reference;
    }

    @Override
    public Optional<Reference> hessianTargets() {
        return Optional.of(reference);
    }

    @Override
    public List<AtomicCharges> ownCharges(Choices choices, Site site) {
        return Input.eeq(
                this,
                site,
                choices,
                "a site that is cut out has no charges of its own. State its total charge with --charge Q, or give charges with --esp or --charges.");
    }

    private static Reference cut(QmResult qm, int metal, List<String> warnings) {
        Molecule whole = qm.molecule();
        if (metal < 0 || metal >= whole.size() || !whole.element(metal).isMetal()) {
            throw InputException.in(qm.source(), "atom " + (metal + 1) + " is no metal. " + choices(whole));
        }
        Cut cut = Cut.around(whole, Site.perceive(whole).connectivity(), metal);
        if (cut.origins().size() > MOST_ATOMS) {
            throw InputException.in(
                    qm.source(),
                    "the site of " + whole.label(metal) + " has no saturated carbon to be cut at within " + MOST_ATOMS
                            + " atoms. Calculate a model compound.");
        }
        Molecule molecule = cut.site().molecule();
        Matrix hessian = PartHessian.of(qm, qm.hessian(), cut, "the site of " + whole.label(metal), warnings);
        warnings.add("The site is cut from the whole system, whose restraint its constants include. Its atoms 1 to "
                + cut.kept() + " are the atoms "
                + Text.numbers(cut.origins().stream()
                                .limit(cut.kept())
                                .mapToInt(Integer::intValue)
                                .toArray())
                        .replace('-', ' ')
                + " there; the others are caps.");
        return new Reference(
                molecule,
                Hessian.ofLowerTriangle(hessian.lowerTriangle()),
                new VibrationalSpace(molecule).modes(hessian.copy()),
                wavenumber -> wavenumber);
    }

    static String choices(Molecule whole) {
        return "Name the metal whose site is wanted with --cut N: "
                + Text.list(IntStream.range(0, whole.size())
                        .filter(atom -> whole.element(atom).isMetal())
                        .mapToObj(whole::label)
                        .toList())
                + ".";
    }
}
