package org.modeforge.internal.biomolecule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Site;

/**
 * A structure that has all its atoms, with its metal sites and the force field of everything else. Residues keep the entry's numbers.
 *
 * @param charges the formal charge of each atom; for a metal, its oxidation state
 */
public record Biomolecule(Protein protein, List<MetalSite> sites, BaseForceField base, List<Double> charges) {
    public double charge(Stream<Integer> atoms) {
        return atoms.mapToDouble(charges::get).sum();
    }

    /** What the charge of a model must be. */
    public int charge(ModelMap map) {
        return (int) Math.round(charge(map.realAtoms().stream().map(map::origin)));
    }

    /** With the residue's name in the entry, as in {@code NE2 of HIS A:94}. */
    public String label(int atom) {
        return protein.record(atom).name() + " of " + protein.record(atom).residue() + " "
                + protein.residue(atom).id();
    }

    public int charge() {
        return (int) Math.round(charge(IntStream.range(0, charges.size()).boxed()));
    }

    /** One copy of each residue that has parameters of its own and a shape to show, by its name. */
    public Map<String, Site> ligands() {
        Map<String, Site> ligands = new LinkedHashMap<>();
        protein.residues().stream()
                .filter(residue -> base.ligands().parents().containsKey(residue.name()))
                .map(residue ->
                        Map.entry(residue.name(), Site.cut(protein.molecule(), protein.covalent(), residue.atoms())))
                .filter(ligand -> !ligand.getValue().connectivity().torsions().isEmpty())
                .forEach(ligand -> ligands.putIfAbsent(ligand.getKey(), ligand.getValue()));
        return ligands;
    }

    /** Such as {@code 1 (Zn A:56), 2 (Zn A:57)}. */
    public String siteList() {
        return Text.list(sites.stream()
                .map(site -> site.number() + " (" + site.label() + ")")
                .toList());
    }

    /** Each of these choices that names no site is a fault. */
    public void requireSites(List<Choice> named, Decisions decisions) {
        named.stream()
                .filter(choice -> sites.stream().noneMatch(site -> site.isCalled(choice.subject())))
                .forEach(choice -> decisions.fault(Text.quote(choice.subject()) + " ("
                        + choice.place().description() + ") names no site. They are " + siteList() + "."));
    }

    public int charge(SiteModel model) {
        return (int) Math.round(charge(IntStream.range(0, model.origins().size())
                .filter(atom -> !model.caps().contains(atom))
                .mapToObj(model.origins()::get)));
    }

    public Biomolecule withCoordinates(double[] x) {
        Protein moved = protein.withCoordinates(x);
        return new Biomolecule(
                moved,
                sites.stream()
                        .map(site -> new MetalSite(moved, site.number(), site.metals(), site.contacts()))
                        .toList(),
                base,
                charges);
    }

    /** Raises an alarm for each bonded metal that has too few donors for a site. */
    public void checkShells(Decisions decisions) {
        for (MetalSite site : sites) {
            for (int metal : site.metals()) {
                List<Integer> donors = site.bonds().stream()
                        .filter(bond -> bond[0] == metal)
                        .map(bond -> bond[1])
                        .toList();
                Element element = protein.molecule().element(metal);
                boolean ionic = element.symbol().matches("Mg|Ca")
                        && donors.stream()
                                .allMatch(donor -> protein.molecule()
                                        .element(donor)
                                        .symbol()
                                        .equals("O"));
                if (MetalSite.isIncomplete(
                                element,
                                donors.size(),
                                donors.stream()
                                        .filter(donor -> !protein.residue(donor).isWater())
                                        .count())
                        || (ionic && donors.size() < 5)) {
                    decisions
                            .about(Topic.COORDINATION)
                            .alarm(label(metal) + " has only "
                                    + Text.list(donors.stream().map(this::label).toList())
                                    + " for donors, so its site is incomplete. The others may be water that the file lacks, or lie in a symmetry mate: build from the entry with its header, or add them. "
                                    + BuildOption.FREE_IONS.flag() + " "
                                    + protein.residue(metal).id() + " leaves it without bonds.");
                }
            }
        }
    }
}
