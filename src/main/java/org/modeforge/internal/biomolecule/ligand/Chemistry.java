package org.modeforge.internal.biomolecule.ligand;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.biomolecule.completion.Atom;
import org.modeforge.internal.biomolecule.completion.Completion;
import org.modeforge.internal.biomolecule.completion.Form;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.formats.ligand.Component;
import org.modeforge.internal.formats.ligand.ComponentDictionary;
import org.modeforge.internal.formats.ligand.Definitions;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Parts;

/** Gives every ligand its bond orders and hydrogens: from the user's definition, a built-in one, the entry's own, the dictionary's, or else its shape. */
public final class Chemistry {
    private final List<Monomer> ligands;
    private final Deposit deposit;
    private final Decisions decisions;
    private final Map<Atom, List<Integer>> vacant = new LinkedHashMap<>();
    private final Map<Monomer, ComponentMatch> matches = new LinkedHashMap<>();
    private final Map<Monomer, String> sources = new LinkedHashMap<>();

    private final Map<String, Optional<Component>> dictionary = new HashMap<>();

    private Chemistry(List<Monomer> ligands, Deposit deposit, Decisions decisions) {
        this.ligands = ligands;
        this.deposit = deposit;
        this.decisions = decisions;
    }

    public static Chemistry decide(List<Monomer> monomers, Deposit deposit, Decisions decisions) {
        List<Monomer> ligands = monomers.stream().filter(Monomer::isLigand).toList();
        Chemistry chemistry = new Chemistry(ligands, deposit, decisions);
        ligands.forEach(ligand -> chemistry.match(ligand).ifPresent(match -> chemistry.matches.put(ligand, match)));
        // A guess is made on the fullest copy, and serves the others.
        ligands.stream()
                .sorted(Comparator.comparingInt(ligand -> -ligand.atoms().size()))
                .forEach(chemistry::define);
        Set<Atom> done = new HashSet<>();
        for (Atom atom : chemistry.vacant.keySet()) {
            done.add(atom);
            atom.links().stream().filter(other -> !done.contains(other)).forEach(other -> chemistry.link(atom, other));
        }
        ligands.forEach(chemistry::fillVacancies);
        ligands.forEach(ligand -> new Ionization(ligand, decisions).apply());
        return chemistry;
    }

    /** The groups of the ligands that a hydrogen bond may give one more proton. */
    public List<Form.Group> bases() {
        return ligands.stream()
                .flatMap(ligand -> new Ionization(ligand, decisions).bases().stream())
                .toList();
    }

    /** Records each ligand's formula, once its protons are settled. */
    public void report() {
        ligands.forEach(this::report);
    }

    private Optional<Choice> given(Monomer ligand) {
        return decisions.choices().on(BuildOption.DEFINITIONS, ligand.names()).or(ligand::pose);
    }

    private Optional<ComponentMatch> match(Monomer ligand) {
        Stream<Component> known = given(ligand)
                .map(choice -> Stream.of(choice.file()
                        .map(file -> Definitions.read(file, ligand.name()))
                        .orElseGet(() -> Definitions.ofSmiles(choice.value(), "your SMILES", choice.place()))))
                .orElseGet(() -> Stream.concat(
                        Definitions.builtIn(ligand.name()).stream(),
                        Stream.ofNullable(deposit.components().get(ligand.name()))));
        return known.flatMap(component -> ComponentMatch.of(component, ligand.heavyAtoms()).stream())
                .findFirst()
                .or(() -> given(ligand).isPresent() ? Optional.empty() : lookUp(ligand));
    }

    /** Outside a deposited entry, a name such as LIG may be the user's own, so the whole molecule must agree. */
    private Optional<ComponentMatch> lookUp(Monomer ligand) {
        return dictionary
                .computeIfAbsent(
                        ligand.kind() == Monomer.Kind.OTHER ? ligand.depositedName() : ligand.name(),
                        ComponentDictionary::find)
                .flatMap(component -> ComponentMatch.of(component, ligand.heavyAtoms()))
                .filter(match -> isDeposited(ligand, match.component()) || match.isTheSameMolecule());
    }

    /** A formula in the file vouches for the name, if it is of a molecule as large as the dictionary's. */
    private boolean isDeposited(Monomer ligand, Component component) {
        int metals = ligand.atoms().size() - ligand.heavyAtoms().size();
        return formula(ligand)
                .filter(formula -> Math.abs(formula.heavyAtoms()
                                - metals
                                - component.atoms().size())
                        <= 1)
                .isPresent();
    }

    private Optional<ComponentMatch> matchAsCopy(Monomer ligand) {
        return matches.entrySet().stream()
                .filter(copy -> copy.getKey().name().equals(ligand.name())
                        && given(copy.getKey()).equals(given(ligand)))
                .flatMap(copy -> ComponentMatch.of(copy.getValue().withNames(), ligand.heavyAtoms()).stream())
                .findFirst();
    }

    private void define(Monomer ligand) {
        List<Atom> atoms = ligand.heavyAtoms();
        Optional<Choice> given = given(ligand);
        Optional<ComponentMatch> match =
                Optional.ofNullable(matches.get(ligand)).or(() -> matchAsCopy(ligand));
        if (match.isPresent()) {
            vacant.putAll(match.get().apply());
            sources.put(ligand, match.get().component().source());
            if (given.isEmpty() && ligand.atoms().size() > atoms.size()) {
                Diatomics.apply(atoms);
            }
        } else if (given.isPresent()) {
            decisions.fault("the heavy atoms of " + ligand.label() + " ("
                    + Completion.molecule(atoms).formula() + ") do not fit its definition ("
                    + given.get().place().description() + "). Check that it is this molecule.");
        } else if (atoms.stream().allMatch(atom -> atom.neighbours().isEmpty())) {
            defineLoneAtoms(ligand, atoms);
        } else {
            guess(ligand, atoms);
        }
    }

    /** Sulfide, oxide and halide, and the water or ammonia for which the formula has hydrogens. */
    private void defineLoneAtoms(Monomer ligand, List<Atom> atoms) {
        int left = formula(ligand).map(Deposit.Formula::hydrogens).orElse(0);
        for (Atom atom : atoms.stream().filter(one -> one.is("N")).toList()) {
            atom.setHydrogens(3);
            left -= 3;
        }
        for (Atom atom : Stream.of(atoms, atoms)
                .flatMap(List::stream)
                .filter(one -> one.is("O"))
                .toList()) {
            atom.setHydrogens(atom.hydrogens() + (left-- > 0 ? 1 : 0));
        }
        sources.put(ligand, "its atoms have no bonds but to metals");
    }

    private void guess(Monomer ligand, List<Atom> atoms) {
        int links = atoms.stream().mapToInt(atom -> atom.links().size()).sum();
        Optional<Deposit.Formula> formula = formula(ligand)
                .filter(whole -> whole.heavyAtoms() - ligand.atoms().size() <= links
                        && whole.heavyAtoms() >= ligand.atoms().size());
        boolean agrees = new Perception(atoms)
                .search(() -> formula.map(whole -> agrees(ligand, whole, links)).orElse(true));
        String remedy = BuildOption.DEFINITIONS.flag() + " " + ligand.name() + "=SMILES";
        if (agrees
                && atoms.stream()
                        .allMatch(
                                atom -> !atom.is("C") || atom.shownHydrogens().equals(OptionalInt.of(atom.hydrogens())))
                && atoms.stream().anyMatch(atom -> atom.shownHydrogens().isPresent())) {
            sources.put(ligand, "its hydrogens in the file");
        } else if (agrees) {
            String source = "a guess from its shape" + (formula.isPresent() ? ", which fits the entry's formula" : "");
            sources.put(ligand, source);
            if (links == 0) {
                matches.put(ligand, ComponentMatch.ofItself(source, atoms));
            }
            decisions
                    .about(Topic.LIGAND)
                    .alarm("No dictionary has " + ligand.name()
                            + " with these atoms, so its double bonds and hydrogens are " + source
                            + (formula.isPresent() ? "" : ", and no formula could check it")
                            + ". Look at them in the report, and give " + remedy + ".");
        } else {
            decisions.fault("no bonds that suit the shape of " + ligand.label() + " give it the "
                    + formula.orElseThrow().hydrogens() + " hydrogens of its formula. Give its chemistry with " + remedy
                    + ".");
        }
    }

    /** A formula is that of the free residue: each link has cost a hydrogen or added one, and a donor may have lost its own. */
    private static boolean agrees(Monomer ligand, Deposit.Formula formula, int links) {
        int hydrogens = ligand.atoms().stream().mapToInt(Atom::hydrogens).sum();
        if (ligand.atoms().size() > ligand.heavyAtoms().size()) {
            long loose = ligand.atoms().stream()
                    .filter(atom -> atom.isDonor() && atom.hydrogens() > 0)
                    .count();
            return hydrogens - formula.hydrogens() >= -links && hydrogens - formula.hydrogens() <= loose + links;
        }
        int surplus = hydrogens - FormalCharges.of(ligand) - (formula.hydrogens() - formula.charge()) + links;
        int additions = (int) ligand.atoms().stream()
                .filter(atom -> atom.is("C") && !atom.links().isEmpty() && atom.degree() == 4)
                .count();
        return surplus >= 0 && surplus <= 2 * additions && surplus % 2 == 0;
    }

    private Optional<Deposit.Formula> formula(Monomer ligand) {
        return Optional.ofNullable(deposit.formulas().get(ligand.depositedName()));
    }

    /** A link in place of a double-bonded atom is double too if the other end can afford it, as in a Schiff base. */
    private void link(Atom one, Atom other) {
        boolean imine = Stream.of(List.of(one, other), List.of(other, one))
                .anyMatch(ends -> vacant.getOrDefault(ends.get(0), List.of()).equals(List.of(2))
                        && ends.get(0).is("C")
                        && ends.get(1).is("N")
                        && vacant.containsKey(ends.get(1))
                        && ends.get(1).hydrogens() > 1);
        one.bond(other, imine ? 2 : 1);
        pay(one, other);
        pay(other, one);
    }

    /** A link replaces a leaving atom, adds to a double bond, or replaces hydrogens. */
    private void pay(Atom atom, Atom partner) {
        List<Integer> open = vacant.get(atom);
        if (open == null) {
            return;
        }
        int order = atom.order(partner);
        Optional<Atom> doubled = atom.neighbours().stream()
                .filter(other -> !other.equals(partner) && atom.is("C") && atom.order(other) > 1)
                .findFirst();
        if (!open.isEmpty()) {
            Integer least = Collections.min(open);
            open.remove(least);
            atom.setHydrogens(atom.hydrogens() + Math.max(0, least - order));
        } else if (doubled.isPresent()
                && (atom.hydrogens() == 0
                        || (atom.neighbours().size() == 3 && !atom.isFlat())
                        || (partner.is("S") && doubled.get().neighbours().size() == 1))) {
            atom.bond(doubled.get(), atom.order(doubled.get()) - 1);
            doubled.get().setHydrogens(doubled.get().hydrogens() + 1);
        } else {
            atom.setHydrogens(Math.max(0, atom.hydrogens() - order));
        }
    }

    private void fillVacancies(Monomer ligand) {
        // Definitions leave out the bonds to a metal, which may itself be among the missing atoms.
        if (formula(ligand)
                        .filter(whole -> whole.heavyAtoms() > ligand.atoms().size())
                        .isPresent()
                && ligand.atoms().size() == ligand.heavyAtoms().size()) {
            ligand.heavyAtoms().stream()
                    .filter(atom -> atom.is("C") && atom.degree() == 3 && atom.valence() == 3 && !atom.isDonor())
                    .forEach(atom ->
                            vacant.computeIfPresent(atom, (unused, open) -> open.isEmpty() ? List.of(1) : open));
        }
        List<Atom> cut = ligand.heavyAtoms().stream()
                .filter(atom -> !vacant.getOrDefault(atom, List.of()).isEmpty())
                .toList();
        cut.forEach(atom -> atom.setHydrogens(atom.hydrogens()
                + vacant.getOrDefault(atom, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .sum()));
        if (cut.stream().anyMatch(atom -> !atom.name().equals("O5'"))) {
            String where = Text.list(cut.stream().map(Atom::name).toList());
            decisions.add(
                    ligand.label(),
                    "ends in hydrogen at " + where,
                    "the entry lacks the rest of it",
                    BuildOption.REMOVE);
            decisions
                    .about(Topic.LIGAND)
                    .warn(ligand.label() + " lacks atoms beyond " + where
                            + ". They were not built, so a smaller molecule is simulated.");
        }
    }

    private void report(Monomer ligand) {
        List<Atom> atoms = ligand.heavyAtoms();
        List<String> odd = atoms.stream()
                .filter(atom -> atom.is("C")
                        ? atom.valence() != 4 && !atom.isDonor() && atoms.size() > 2
                        : atom.neighbours().size() > 0 && Math.abs(FormalCharges.of(atom)) > 1)
                .map(Atom::name)
                .toList();
        String source = sources.get(ligand);
        if (source == null) {
            return;
        }
        if (!odd.isEmpty()) {
            decisions.fault(ligand.label() + " has an impossible number of bonds at " + Text.list(odd)
                    + ". Give its chemistry with " + BuildOption.DEFINITIONS.flag() + ", or leave it out with "
                    + BuildOption.REMOVE.flag() + ".");
        }
        List<Element> elements = atoms.stream()
                .flatMap(atom -> Stream.concat(
                        Stream.of(atom.element()), Collections.nCopies(atom.hydrogens(), Parts.hydrogen()).stream()))
                .toList();
        String formula = Molecule.of(elements, new double[3 * elements.size()]).formula();
        decisions.add(
                ligand.label(),
                formula + ", charge " + SiteModels.signed(FormalCharges.of(ligand))
                        + (atoms.size() < ligand.atoms().size() ? ", without its metal" : ""),
                ligand.kind() == Monomer.Kind.OTHER
                        ? source
                        : "no template of the force field has its bonds and hydrogens",
                BuildOption.DEFINITIONS);
    }
}
