package org.modeforge.internal.biomolecule.completion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.amber.Names;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.molecule.Connectivity;

/** From an entry to residues that have all their atoms. */
public final class Completion {
    private static final int MOST_ATOMS = 100_000;

    private final List<Monomer> monomers;
    /** In Å from a bonded metal: the second shell, and its partners. */
    private static final double NEAR_METAL = 9;

    private final Omissions omissions;
    private final Protonation protonation;
    private final Deposit.Experiment experiment;
    private final Decisions decisions;

    /** Takes every step up to the hydrogens of the standard residues. Those of the ligands are then to be counted. */
    public Completion(Deposit deposit, BaseForceField base, Decisions decisions) {
        this.monomers = new ArrayList<>(Symmetry.expand(Selection.of(deposit, decisions), deposit, decisions));
        this.experiment = deposit.experiment();
        this.decisions = decisions;
        requireSize(deposit);
        Poses.add(monomers, decisions);
        requireSubjects(choice -> !isOnAddedWater(choice));
        FileHydrogens.weigh(monomers, deposit);
        Records records = new Records(deposit.links());
        this.omissions = new Omissions(monomers, decisions);
        omissions.removeUnwanted();
        if (monomers.isEmpty()) {
            decisions.fault("no residue is left to build from. Give a structure with whole residues, and remove less.");
            decisions.refuseFaults();
        }
        Mutations mutations = new Mutations(monomers, decisions);
        mutations.replaceSideChains();
        Poses.makeRoom(monomers, omissions, decisions);
        omissions.removeOverlaps(records);
        CovalentLinks.find(monomers, base, deposit, records, decisions);
        putChainsInOrder();
        mutations.reachForMetals(base);
        new Coordination(monomers, records, experiment, decisions).find();
        mutations.exchangeMetals();
        omissions.removeAdditives();
        monomers.stream()
                .filter(monomer -> monomer.kind() == Monomer.Kind.OTHER)
                .forEach(monomer -> LigandBonds.check(monomer, decisions));
        MissingAtoms.build(monomers, base, decisions);
        new ChainEnds(monomers, experiment, decisions).finish(new Loops(monomers, experiment, base, decisions));
        new SiteWater(monomers, experiment, decisions).add();
        if (decisions.choices().all().stream().anyMatch(Completion::isOnAddedWater)) {
            requireSubjects(Completion::isOnAddedWater);
        }
        decisions.add(
                "protonation",
                Text.format("at pH %.1f", decisions.choices().get(BuildOption.PH)),
                "amino acids that are not listed have their usual state, and chains have charged ends",
                BuildOption.PH);
        decisions.record(BuildOption.PH, Double.toString(decisions.choices().get(BuildOption.PH)));
        this.protonation = new Protonation(monomers, base, decisions);
    }

    /**
     * Settles the water on the metals, and then the network of hydrogen bonds. The ligands' hydrogens must have been counted.
     *
     * @param states each metal's oxidation state
     * @param ofLigands the groups of the ligands that could take a proton
     */
    public void settleProtons(Map<Atom, Double> states, List<Form.Group> ofLigands) {
        BoundWater.decide(monomers, states, experiment, decisions);
        Neighbourhood around = new Neighbourhood(monomers, NEAR_METAL);
        Set<Atom> near = Neighbourhood.atoms(monomers).stream()
                .filter(atom -> atom.element().isMetal() && !atom.contacts().isEmpty())
                .flatMap(metal -> around.near(metal.position()).stream())
                .collect(Collectors.toSet());
        Predicate<Monomer> nearMetal = monomer -> monomer.atoms().stream()
                .anyMatch(atom -> near.contains(atom) && !atom.name().matches("N|CA|C|O"));
        HydrogenBonds.optimise(
                monomers,
                Stream.concat(
                                monomers.stream()
                                        .flatMap(monomer ->
                                                protonation.group(monomer, nearMetal.test(monomer)).stream()),
                                ofLigands.stream()
                                        .filter(group -> group.atoms().stream().anyMatch(near::contains)))
                        .toList(),
                experiment);
        protonation.record(nearMetal);
    }

    /** Whether a metal takes no proton from its ligands. */
    public static boolean isHard(Atom metal) {
        return Coordination.isHard(metal);
    }

    public static Molecule molecule(List<Atom> atoms) {
        return Neighbourhood.molecule(atoms);
    }

    /** The covalent bonds among some atoms, by their places in the list. */
    public static Connectivity bonds(List<Atom> atoms) {
        Map<Atom, Integer> places = new HashMap<>();
        atoms.forEach(atom -> places.put(atom, places.size()));
        return Connectivity.of(
                atoms.size(),
                IntStream.range(0, atoms.size())
                        .boxed()
                        .flatMap(index -> atoms.get(index).bonded().stream()
                                .map(other -> new int[] {index, places.getOrDefault(other, -1)}))
                        .filter(bond -> bond[0] < bond[1])
                        .toList());
    }

    public List<Monomer> monomers() {
        return List.copyOf(monomers);
    }

    /** Once every atom knows how many it has. */
    public void placeHydrogens() {
        // Until now, the user's choices and the entry's definitions had to find an atom by its name in the file.
        Neighbourhood.atoms(monomers).stream()
                .filter(atom -> atom.name().length() > 4 || !Names.isPlain(atom.name()))
                .forEach(atom -> atom.rename(atom.monomer().freeName(atom.element())));
        Rotamers.settle(monomers);
        omissions.removeDisplacedWater();
        Hydrogens.place(monomers);
    }

    /** An entry may list a chain's first residue among its ligands, as it does with the GDP that starts an RNA. */
    private void putChainsInOrder() {
        for (Monomer first : monomers.stream()
                .filter(monomer -> monomer.previous().isEmpty())
                .toList()) {
            first.next()
                    .filter(next -> monomers.indexOf(next) < monomers.indexOf(first))
                    .ifPresent(next -> {
                        monomers.remove(first);
                        monomers.add(monomers.indexOf(next), first);
                    });
        }
    }

    private static boolean isOnAddedWater(Choice choice) {
        return choice.option() == BuildOption.HYDROGENS && choice.subject().matches(".*w\\d+@O");
    }

    private void requireSize(Deposit deposit) {
        int atoms = Neighbourhood.atoms(monomers).size();
        if (atoms > MOST_ATOMS) {
            throw InputException.in(
                    deposit.file(),
                    "it has " + atoms + " heavy atoms, and build takes at most " + MOST_ATOMS
                            + ". Give a file with the chains that you need.");
        }
    }

    /** A choice about something that is not there is a slip of the user's. */
    private void requireSubjects(Predicate<Choice> asked) {
        List<String> residues = monomers.stream()
                .flatMap(monomer -> monomer.names().stream())
                .distinct()
                .toList();
        List<Atom> atoms = Neighbourhood.atoms(monomers);
        List<String> places = Stream.concat(atoms.stream().map(Atom::place), Mutations.donors(decisions.choices()))
                .toList();
        List<String> metals = Stream.concat(
                        decisions.choices().under(BuildOption.MUTATIONS).stream()
                                .map(Choice::value),
                        atoms.stream()
                                .filter(atom -> atom.element().isMetal())
                                .flatMap(metal -> Stream.of(
                                        metal.place(),
                                        metal.monomer().id(),
                                        metal.element().symbol())))
                .distinct()
                .toList();
        List<Subjects> known = List.of(
                new Subjects(
                        Set.of(BuildOption.KEEP, BuildOption.REMOVE, BuildOption.STATES, BuildOption.DEFINITIONS),
                        residues,
                        "residue. Write a name such as SO4, or a place such as A:63"),
                new Subjects(
                        Set.of(
                                BuildOption.HYDROGENS,
                                BuildOption.LIGANDS,
                                BuildOption.NO_LIGANDS,
                                BuildOption.NO_LINKS),
                        places,
                        "atom. Write chain, residue number and atom name, as in A:63@OD2"),
                new Subjects(
                        Set.of(BuildOption.FREE_IONS, BuildOption.BONDED_IONS, BuildOption.OXIDATION_STATES),
                        metals,
                        "metal. Write an element such as Fe, or a place such as A:155"));
        for (Choice choice : decisions.choices().all().stream().filter(asked).toList()) {
            known.stream()
                    .filter(subjects -> subjects.lack(choice))
                    .forEach(subjects -> decisions.fault(Text.quote(choice.subject()) + " ("
                            + choice.place().description() + ") names no " + subjects.advice() + "."));
        }
    }

    /** The names that some options can take. */
    private record Subjects(Set<Option<?>> options, List<String> names, String advice) {
        boolean lack(Choice choice) {
            return options.contains(choice.option())
                    && names.stream().noneMatch(name -> Choices.isCalled(choice.subject(), name));
        }
    }
}
