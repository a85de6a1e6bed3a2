package org.modeforge.internal.biomolecule.completion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.base.text.Lines;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;

/** Leaves out what belongs to the crystal and not to the molecule, and what the user does not want. */
final class Omissions {
    private static final Set<String> ADDITIVES = Resources.text("biomolecule/additives.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .flatMap(line -> Arrays.stream(Lines.words(line)))
            .collect(Collectors.toUnmodifiableSet());

    /** In Å. Two heavy atoms that are nearer, and not bonded, are not there at the same time. */
    private static final double OVERLAP = 2;

    private final List<Monomer> monomers;
    private final Decisions decisions;
    private final Choices choices;

    Omissions(List<Monomer> monomers, Decisions decisions) {
        this.monomers = monomers;
        this.decisions = decisions;
        this.choices = decisions.choices();
    }

    static boolean isAdditive(Monomer monomer) {
        return ADDITIVES.contains(monomer.name());
    }

    /** What the user names, and the stumps of residues that have too few atoms to be built from. */
    void removeUnwanted() {
        for (Choice choice : choices.under(BuildOption.REMOVE)) {
            List<Monomer> named = monomers.stream()
                    .filter(monomer ->
                            monomer.names().stream().anyMatch(name -> Choices.isCalled(choice.subject(), name))
                                    && !choices.names(BuildOption.KEEP, List.of(monomer.id())))
                    .toList();
            named.forEach(this::remove);
            decisions.add(
                    named.size() == 1 ? named.get(0).label() : choice.subject() + " (" + named.size() + " residues)",
                    "left out",
                    Decisions.CHOSEN,
                    BuildOption.KEEP);
        }
        for (Monomer monomer : List.copyOf(monomers)) {
            if (monomer.name().equals("MSE") && !isKept(monomer)) {
                toMethionine(monomer);
            }
            if (monomer.name().matches("CAS|CAF") && monomer.hasPeptideBackbone() && !isKept(monomer)) {
                toCysteine(monomer);
            }
            boolean stump = monomer.kind() == Monomer.Kind.AMINO_ACID
                    ? !monomer.hasPeptideBackbone()
                    : monomer.kind() == Monomer.Kind.NUCLEOTIDE
                            && !Stream.of("C3'", "C4'", "O3'")
                                    .allMatch(name -> monomer.atom(name).isPresent());
            if (stump) {
                remove(monomer);
                decisions.add(monomer.label(), "left out", "most of its backbone is missing", BuildOption.REMOVE);
                decisions
                        .about(Topic.STRUCTURE)
                        .warn("Residues that lack most of their backbone were left out; the report lists them.");
            }
        }
    }

    /** Of two groups in one place, a chain stays before a ligand, a ligand before water, and else the more occupied one. A metal gives way only to its alternative. */
    void removeOverlaps(Records records) {
        Neighbourhood around = new Neighbourhood(monomers, OVERLAP);
        Comparator<Monomer> weight = Comparator.comparing(this::isKept)
                .thenComparing(Omissions::isPolymer)
                .thenComparing(monomer -> monomer.kind() != Monomer.Kind.WATER)
                .thenComparing(monomer -> !isAdditive(monomer))
                .thenComparing(monomer -> monomer.atoms().stream().anyMatch(records::name))
                .thenComparing(monomer -> monomer.origin().occupancy());
        Set<Monomer> staying = new HashSet<>();
        for (Monomer monomer : monomers.stream().sorted(weight.reversed()).toList()) {
            Optional<Monomer> rival = isPolymer(monomer) || isKept(monomer)
                    ? Optional.empty()
                    : monomer.atoms().stream()
                            .flatMap(atom -> around.near(atom.position()).stream()
                                    .filter(other -> staying.contains(other.monomer())
                                            && !records.join(atom, other)
                                            && overlap(atom, other)))
                            .map(Atom::monomer)
                            .findFirst();
            if (rival.isPresent() && monomer.hasMetal() && !isAlternative(monomer, rival.get())) {
                decisions.fault(monomer.label() + " overlaps " + rival.get().label()
                        + ", so one of the two is misplaced. Correct the coordinates, leave it out with "
                        + BuildOption.REMOVE.flag() + " " + monomer.id() + ", or have it as it lies with "
                        + BuildOption.KEEP.flag()
                        + " " + monomer.id() + ".");
                remove(monomer);
            } else if (rival.isPresent()) {
                leaveOut(monomer, "it overlaps " + rival.get().label());
                if (monomer.atoms().stream().anyMatch(records::name)) {
                    decisions
                            .about(Topic.STRUCTURE)
                            .warn("The entry records a bond to " + monomer.label() + ", but it overlaps "
                                    + rival.get().label() + " and was left out. To have it, add "
                                    + BuildOption.KEEP.flag()
                                    + " "
                                    + monomer.id() + ", or choose another " + BuildOption.ALTLOC.flag() + ".");
                } else if (monomer.kind() != Monomer.Kind.WATER && !isAdditive(monomer)) {
                    decisions
                            .about(Topic.STRUCTURE)
                            .warn(monomer.label() + " overlaps " + rival.get().label() + ", and was left out. "
                                    + BuildOption.KEEP.flag() + " " + monomer.id() + " keeps it.");
                }
            } else {
                staying.add(monomer);
            }
        }
    }

    /** Whether two groups with metals are one site's: they share its occupancy, or one repeats the other. */
    private static boolean isAlternative(Monomer one, Monomer other) {
        return other.hasMetal()
                && (one.origin().occupancy() + other.origin().occupancy() < 1.1
                        || (one.name().equals(other.name())
                                && one.atoms().get(0).distance(other.atoms().get(0)) < 0.5));
    }

    /** One that is bonded to anything, or to a metal, stays. */
    void removeAdditives() {
        for (Monomer monomer : List.copyOf(monomers)) {
            if (isAdditive(monomer)) {
                boolean bound = monomer.atoms().stream()
                        .anyMatch(atom -> atom.isDonor() || !atom.links().isEmpty());
                if (bound || isKept(monomer)) {
                    decisions.add(
                            monomer.label(),
                            "kept",
                            bound ? "an additive, but bonded" : Decisions.CHOSEN,
                            BuildOption.REMOVE);
                } else {
                    leaveOut(monomer, "an additive of the crystal or the buffer");
                }
            }
        }
    }

    /** A water may lie where the crystal showed no side chain. */
    void removeDisplacedWater() {
        Neighbourhood around = new Neighbourhood(monomers, OVERLAP + 0.3);
        for (Monomer water : List.copyOf(monomers)) {
            Atom oxygen = water.atoms().get(0);
            if (water.kind() == Monomer.Kind.WATER && !oxygen.isDonor() && !isKept(water)) {
                around.near(oxygen.position()).stream()
                        .filter(Atom::isBuilt)
                        .findFirst()
                        .ifPresent(other -> leaveOut(water, "it overlaps the built " + other.label()));
            }
        }
    }

    static boolean isPolymer(Monomer monomer) {
        return monomer.kind() != Monomer.Kind.WATER
                && (monomer.kind() != Monomer.Kind.OTHER
                        || monomer.hasPeptideBackbone()
                        || (monomer.atom("P").isPresent() && monomer.atom("O3'").isPresent()));
    }

    /** Two fully occupied groups at the length of a bond have one. */
    private static boolean overlap(Atom atom, Atom other) {
        if (atom.element().isMetal() || other.element().isMetal()) {
            return (atom.element().isMetal() && other.element().isMetal()) || atom.distance(other) < 1.4;
        }
        return atom.monomer().kind() == Monomer.Kind.WATER
                || atom.distance(other) < 1
                || (atom.monomer().origin().occupancy() < 0.7
                        && other.monomer().origin().occupancy() < 0.7
                        && !isPolymer(other.monomer()));
    }

    private boolean isKept(Monomer monomer) {
        return choices.names(BuildOption.KEEP, monomer.names());
    }

    private void toMethionine(Monomer monomer) {
        decisions.add(
                monomer.label(),
                "made methionine",
                "selenium stands in for sulfur only to phase the crystal",
                BuildOption.KEEP);
        monomer.rename("MET");
        monomer.atom("SE").ifPresent(atom -> {
            atom.rename("SD");
            atom.transmute(Element.withSymbol("S").orElseThrow());
        });
    }

    private void toCysteine(Monomer monomer) {
        decisions.add(monomer.label(), "made cysteine", "its arsenic comes from a cacodylate buffer", BuildOption.KEEP);
        monomer.rename("CYS");
        monomer.atoms().stream()
                .filter(atom -> !atom.name().matches("N|CA|C|O|OXT|CB|SG"))
                .forEach(monomer::remove);
    }

    void leaveOut(Monomer monomer, String reason) {
        remove(monomer);
        decisions.add(monomer.label(), "left out", reason, BuildOption.KEEP);
        decisions.record(BuildOption.REMOVE, monomer.id());
    }

    private void remove(Monomer monomer) {
        monomer.atoms().forEach(monomer::remove);
        monomers.remove(monomer);
    }
}
