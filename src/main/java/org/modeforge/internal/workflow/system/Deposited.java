package org.modeforge.internal.workflow.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.biomolecule.BarePairs;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.biomolecule.Residue;
import org.modeforge.internal.biomolecule.completion.Atom;
import org.modeforge.internal.biomolecule.completion.Completion;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.MetalStates;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.biomolecule.lengths.Mending;
import org.modeforge.internal.biomolecule.ligand.Chemistry;
import org.modeforge.internal.biomolecule.ligand.LigandField;
import org.modeforge.internal.formats.amber.ResidueTemplate;
import org.modeforge.internal.formats.cell.PeriodicCell;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.mm.Numbering;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Contact;

/**
 * The whole molecule of a deposited entry.
 *
 * @param numbering for each of its residues
 * @param modelled the indices of the mutants and of the loops' residues
 */
record Deposited(Mending mending, List<Numbering> numbering, List<Integer> modelled) {

    /** Every step that needs no parameters of a metal. */
    static Deposited completed(
            Deposit deposit, Ingredients ingredients, Decisions decisions, Consumer<String> progress) {
        progress.accept("completing the structure, and estimating its pKa values");
        PeriodicCell.refuseBondsAcross(deposit.file(), deposit.atoms());
        Completion completion = new Completion(deposit, ingredients.base(), decisions);
        Chemistry chemistry = Chemistry.decide(completion.monomers(), deposit, decisions);
        Map<Atom, Double> states = MetalStates.of(completion.monomers(), deposit, decisions);
        completion.settleProtons(states, chemistry.bases());
        chemistry.report();
        Map<Atom, String> ions = freeIons(completion.monomers(), states, ingredients, decisions);
        decisions.refuseFaults();
        progress.accept("adding hydrogens");
        completion.placeHydrogens();
        LigandField ligands = new LigandField(completion.monomers(), ingredients.base(), decisions, progress);
        progress.accept("mending the sites");
        Mending mending = Mending.of(
                frozen(deposit, completion.monomers(), states, ions, ligands),
                deposit.experiment().lengthError(),
                decisions);
        mending.molecule().checkShells(decisions);
        BarePairs.check(mending.molecule(), decisions);
        List<Monomer> residues = completion.monomers().stream()
                .flatMap(monomer -> parts(monomer).stream().map(part -> monomer))
                .toList();
        return new Deposited(
                mending,
                residues.stream()
                        .map(monomer -> new Numbering(
                                monomer.origin().chain(),
                                monomer.origin().number(),
                                monomer.isAdded() ? "" : monomer.depositedName()))
                        .toList(),
                IntStream.range(0, residues.size())
                        .filter(index -> residues.get(index).isModelled())
                        .boxed()
                        .toList());
    }

    private static Biomolecule frozen(
            Deposit deposit,
            List<Monomer> monomers,
            Map<Atom, Double> states,
            Map<Atom, String> ions,
            LigandField ligands) {
        List<Atom> atoms = new ArrayList<>();
        List<Residue> residues = new ArrayList<>();
        for (Monomer monomer : monomers) {
            for (List<Atom> part : parts(monomer)) {
                Atom first = part.get(0);
                String name = ions.getOrDefault(
                        first,
                        first.element().isMetal() && part.size() == 1
                                ? first.element().symbol().toUpperCase(Locale.ROOT)
                                : ligands.name(monomer)
                                        .orElseGet(() -> monomer.template()
                                                .map(template -> unchained(monomer, template))
                                                .orElse(monomer.name())));
                residues.add(new Residue(
                        name,
                        monomer.origin().chain(),
                        monomer.origin().number(),
                        IntStream.range(atoms.size(), atoms.size() + part.size())
                                .boxed()
                                .toList(),
                        monomer.origin().altloc()));
                atoms.addAll(part);
            }
        }
        Protein protein = Protein.of(
                deposit.file(), atoms.stream().map(Atom::record).toList(), residues, Completion.bonds(atoms));
        return new Biomolecule(
                protein,
                sites(protein, atoms),
                ligands.base(),
                atoms.stream()
                        .map(atom -> states.getOrDefault(atom, (double) FormalCharges.of(atom)))
                        .toList());
    }

    /** A cofactor's metal is a residue of its own, as in MCPB.py. An inorganic cluster stays whole. */
    private static List<List<Atom>> parts(Monomer monomer) {
        boolean whole = !LigandField.needsTemplate(monomer)
                && (monomer.atoms().size() == 1
                        || monomer.atoms().stream()
                                .allMatch(atom -> atom.element().isHydrogen()
                                        || !atom.contacts().isEmpty()
                                        || monomer.template().isPresent()
                                        || monomer.kind() == Monomer.Kind.WATER));
        return Clusters.byKey(
                monomer.atoms(),
                atom -> whole || (!atom.element().isMetal() && LigandField.needsTemplate(monomer)) ? monomer : atom);
    }

    /** Without the letter or digit of a chain's end, which is found again from the bonds. */
    private static String unchained(Monomer monomer, ResidueTemplate template) {
        return monomer.kind() == Monomer.Kind.NUCLEOTIDE
                ? monomer.name()
                : template.name().substring(template.name().length() - 3);
    }

    /** The force field's residue for each atom that has no bond. */
    private static Map<Atom, String> freeIons(
            List<Monomer> monomers, Map<Atom, Double> states, Ingredients ingredients, Decisions decisions) {
        Map<Atom, String> names = new HashMap<>();
        for (Monomer monomer : monomers) {
            for (Atom atom : monomer.atoms()) {
                if (atom.degree() == 0
                        && atom.contacts().isEmpty()
                        && (states.containsKey(atom) || !atom.element().isMetal())) {
                    double charge = states.getOrDefault(atom, (double) FormalCharges.of(atom));
                    Optional.of(charge)
                            .filter(value -> value == Math.rint(value))
                            .flatMap(value -> ingredients.base().ion(atom.element(), value.intValue()))
                            .ifPresentOrElse(
                                    ion -> names.put(atom, ion.name()),
                                    () -> decisions.fault(Text.format(
                                            "AMBER has no free ion of %s with charge %+.0f for %s water, as %s would be. Leave it out with %s %s%s.",
                                            atom.element(),
                                            charge,
                                            ingredients.water().name(),
                                            atom.label(),
                                            BuildOption.REMOVE.flag(),
                                            monomer.id(),
                                            atom.element().isMetal() ? ", or give it another oxidation state" : "")));
                }
            }
        }
        return names;
    }

    private static List<MetalSite> sites(Protein protein, List<Atom> atoms) {
        List<Integer> metals = IntStream.range(0, atoms.size())
                .filter(atom ->
                        protein.isMetal(atom) && !atoms.get(atom).contacts().isEmpty())
                .boxed()
                .toList();
        return MetalSite.grouped(
                protein,
                metals,
                metals.stream()
                        .flatMap(metal -> atoms.get(metal).contacts().stream()
                                .map(donor -> new Contact(metal, atoms.indexOf(donor), true, false, "")))
                        .toList());
    }
}
