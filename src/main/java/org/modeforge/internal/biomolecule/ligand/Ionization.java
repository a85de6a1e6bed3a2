package org.modeforge.internal.biomolecule.ligand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.internal.biomolecule.completion.Atom;
import org.modeforge.internal.biomolecule.completion.Completion;
import org.modeforge.internal.biomolecule.completion.FileHydrogens;
import org.modeforge.internal.biomolecule.completion.Form;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;

/** Gives a ligand's acids, bases and donors their protons. An atom that its definition gives a charge keeps it. */
final class Ionization {
    /** The model values of PROPKA 3 for ligands (Søndergaard et al., J. Chem. Theory Comput. 7, 2284 (2011)). */
    private static final double CARBOXYL = 4.5;

    private static final double PHOSPHATE = 6;
    private static final double AMINE = 10;
    private static final double AMIDINE = 11.5;

    /** Rough values for a phosphate's first proton, and for a nitrogen in an aromatic ring. */
    private static final double STRONG_ACID = 1.5;

    private static final double RING = 4;
    private static final String SHOWN = "its hydrogens in the file";

    private final Monomer ligand;
    private final Decisions decisions;
    private final double ph;

    Ionization(Monomer ligand, Decisions decisions) {
        this.ligand = ligand;
        this.decisions = decisions;
        this.ph = decisions.choices().get(BuildOption.PH);
    }

    /** The user's choices come first and the donors next, since both decide which of a group's protons is left. */
    void apply() {
        List<Atom> open = new ArrayList<>();
        for (Atom atom : ligand.heavyAtoms()) {
            decisions
                    .choices()
                    .on(BuildOption.HYDROGENS, List.of(atom.place()))
                    .ifPresentOrElse(
                            choice -> set(atom, choice.integer(0, 4), Decisions.CHOSEN),
                            () -> FileHydrogens.unnamedState(atom)
                                    .ifPresentOrElse(count -> set(atom, count, SHOWN), () -> open.add(atom)));
        }
        open.sort(Comparator.comparing(atom -> !atom.isDonor()));
        for (Atom atom : open) {
            if (FormalCharges.of(atom) != 0 || (atom.isDonor() && movesProton(atom))) {
                continue;
            }
            Optional<String> acid =
                    atom.hydrogens() == 0 ? Optional.empty() : asAcid(atom).or(() -> asDonor(atom));
            int count = atom.hydrogens() + (acid.isPresent() ? -1 : 1);
            boolean shown = !atom.isDonor()
                    && atom.links().isEmpty()
                    && atom.shownHydrogens().equals(OptionalInt.of(atom.hydrogens()));
            acid.or(() -> asBase(atom))
                    .ifPresent(reason -> set(
                            atom,
                            shown ? atom.hydrogens() : count,
                            shown ? SHOWN + ", though it is " + reason : reason));
        }
    }

    /** The acids that have lost a proton and the bare nitrogens of rings, but for those that the user or the file has settled. */
    List<Form.Group> bases() {
        List<Form.Group> groups = new ArrayList<>();
        for (Atom centre : ligand.heavyAtoms()) {
            List<Atom> ends = centre.neighbours().stream()
                    .filter(atom ->
                            atom.is("O") && atom.degree() == 1 && atom.monomer().equals(ligand))
                    .toList();
            List<Atom> anions =
                    ends.stream().filter(atom -> FormalCharges.of(atom) < 0).toList();
            if (!anions.isEmpty() && centre.is("C", "P")) {
                double pka = centre.is("C") ? CARBOXYL : anions.size() > 1 ? PHOSPHATE : STRONG_ACID;
                boolean bound = centre.is("C") && ends.stream().anyMatch(Atom::isDonor);
                groups.add(group(ends, bound ? List.of() : ends, pka, anions.get(0)));
            } else if (centre.is("N") && centre.degree() == 2 && centre.valence() == 3 && centre.hydrogens() == 0) {
                groups.add(group(List.of(centre), List.of(centre), RING, centre));
            }
        }
        return groups;
    }

    /** @param anion the oxygen that takes over the double bond where the proton goes to the one that has it */
    private Form.Group group(List<Atom> atoms, List<Atom> takers, double pka, Atom anion) {
        List<Form> forms = new ArrayList<>(List.of(Form.PRESENT));
        boolean settled = atoms.stream()
                .anyMatch(atom -> atom.shownHydrogens().isPresent()
                        || decisions.choices().names(BuildOption.HYDROGENS, List.of(atom.place())));
        for (Atom taker :
                takers.stream().filter(atom -> !settled && !atom.isDonor()).toList()) {
            forms.add(new Form(List.of(), Map.of(taker, 1), Form.priceOfProton(ph - pka), () -> {
                Atom centre = taker.neighbours().get(0);
                if (taker.is("O") && taker.order(centre) == 2) {
                    taker.bond(centre, 1);
                    anion.bond(centre, 2);
                }
                set(taker, 1, Form.SHARED_PROTON);
            }));
        }
        return new Form.Group(atoms, forms);
    }

    private void set(Atom atom, int hydrogens, String reason) {
        atom.setHydrogens(hydrogens);
        decisions.add(
                atom.label(), hydrogens + (hydrogens == 1 ? " hydrogen" : " hydrogens"), reason, BuildOption.HYDROGENS);
        decisions.record(BuildOption.HYDROGENS, atom.place() + "=" + hydrogens);
    }

    private Optional<String> asAcid(Atom atom) {
        if (atom.is("N")) {
            return asTetrazole(atom);
        }
        if (!atom.is("O", "S") || atom.neighbours().size() != 1) {
            return Optional.empty();
        }
        Atom centre = atom.neighbours().get(0);
        long anions = centre.neighbours().stream()
                .filter(other -> FormalCharges.of(other) < 0)
                .count();
        if (centre.neighbours().stream().noneMatch(other -> other.is("O", "S") && centre.order(other) == 2)) {
            return Optional.empty();
        }
        if (centre.is("C")) {
            return anions == 0 && ph > CARBOXYL
                    ? Optional.of("a carboxyl group, of model pKa " + CARBOXYL)
                    : Optional.empty();
        }
        if (anions == 0 || centre.is("S")) {
            return Optional.of("a strong acid");
        }
        return anions == 1 && ph > PHOSPHATE
                ? Optional.of("a phosphate's second proton, of model pKa " + PHOSPHATE)
                : Optional.empty();
    }

    private Optional<String> asTetrazole(Atom atom) {
        boolean tetrazole = atom.neighbours().size() == 2
                && ringOfFive(atom).stream().filter(other -> other.is("N")).count() == 4;
        return tetrazole && ph > CARBOXYL
                ? Optional.of("a tetrazole, about as acidic as a carboxyl group")
                : Optional.empty();
    }

    private static Optional<String> asDonor(Atom atom) {
        boolean acidic = atom.contacts().stream().anyMatch(metal -> !Completion.isHard(metal));
        List<Atom> next = atom.neighbours();
        boolean loses = switch (atom.element().symbol()) {
            case "S", "Se" -> true;
            case "C" ->
                atom.valence() == 4
                        && atom.neighbours().stream().noneMatch(other -> atom.order(other) > 1 && other.isDonor());
            case "O" ->
                next.stream()
                        .anyMatch(other -> hasOxo(other) || other.is("N", "O") || (acidic && other.isConjugated()));
            case "N" ->
                atom.valence() == atom.degree()
                        && (next.stream().anyMatch(Ionization::hasOxo)
                                || (next.size() == 2
                                        && (atom.isConjugated()
                                                && !ringOfFive(atom).isEmpty())));
            default -> false;
        };
        return loses
                ? atom.contacts().stream().findFirst().map(metal -> "it binds " + metal.label())
                : Optional.empty();
    }

    private Optional<String> asBase(Atom atom) {
        List<Atom> next = atom.neighbours();
        if (!atom.is("N") || atom.isDonor()) {
            return Optional.empty();
        }
        if (next.stream().allMatch(other -> other.is("C") && other.degree() == 4)) {
            // As in piperazine, a charge this near takes the other amine's basicity away.
            boolean crowded = next.stream()
                    .flatMap(first -> first.neighbours().stream())
                    .flatMap(second -> Stream.concat(Stream.of(second), second.neighbours().stream()))
                    .anyMatch(other -> other.is("N") && other.degree() == 4);
            return ph < AMINE && !crowded ? Optional.of("an amine, of model pKa " + AMINE) : Optional.empty();
        }
        boolean amidine = next.stream()
                .filter(centre -> centre.is("C") && atom.order(centre) == 2)
                .map(centre -> Map.entry(
                        centre,
                        centre.neighbours().stream()
                                .filter(other -> other.is("N"))
                                .toList()))
                .anyMatch(group -> group.getValue().size() > 1
                        && group.getValue().stream()
                                .allMatch(nitrogen -> !nitrogen.isDonor()
                                        && nitrogen.neighbours().stream()
                                                .allMatch(other -> other.equals(group.getKey())
                                                        || (other.is("C") && other.degree() == 4))));
        return amidine && ph < AMIDINE
                ? Optional.of("an amidine or guanidine, of model pKa " + AMIDINE)
                : Optional.empty();
    }

    /** An azole binds as its other tautomer before it becomes an anion. Returns whether the proton moved. */
    private boolean movesProton(Atom donor) {
        List<Atom> ring = donor.is("N") && donor.hydrogens() == 1 ? ringOfFive(donor) : List.of();
        for (List<Integer> way :
                List.of(List.of(0, 1, 2), List.of(0, 4, 3), List.of(0, 1, 2, 3, 4), List.of(0, 4, 3, 2, 1))) {
            List<Atom> path =
                    ring.isEmpty() ? List.of() : way.stream().map(ring::get).toList();
            boolean alternates = IntStream.range(1, path.size())
                    .allMatch(i -> path.get(i - 1).order(path.get(i)) == 2 - i % 2);
            Optional<Atom> taker = path.stream()
                    .reduce((first, last) -> last)
                    .filter(atom -> alternates && atom.is("N") && atom.degree() == 2 && !atom.isDonor());
            if (taker.isPresent()) {
                IntStream.range(1, path.size()).forEach(i -> path.get(i - 1).bond(path.get(i), 1 + i % 2));
                donor.setHydrogens(0);
                taker.get().setHydrogens(1);
                decisions.add(
                        taker.get().label(),
                        "has the ring's hydrogen",
                        donor.name() + " binds a metal",
                        BuildOption.NO_LIGANDS);
                return true;
            }
        }
        return false;
    }

    private static boolean hasOxo(Atom atom) {
        return atom.neighbours().stream().anyMatch(other -> other.is("O") && atom.order(other) == 2);
    }

    /** In order, from this atom on; empty if it is in none. */
    private static List<Atom> ringOfFive(Atom atom) {
        Stream<List<Atom>> paths = Stream.of(List.of(atom));
        for (int step = 1; step < 5; step++) {
            paths = paths.flatMap(path -> path.get(path.size() - 1).neighbours().stream()
                    .filter(next -> !path.contains(next))
                    .map(next -> Stream.concat(path.stream(), Stream.of(next)).toList()));
        }
        return paths.filter(path -> path.get(4).order(atom) > 0).findFirst().orElse(List.of());
    }
}
