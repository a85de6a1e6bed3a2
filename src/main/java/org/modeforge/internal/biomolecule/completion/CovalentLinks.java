package org.modeforge.internal.biomolecule.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.amber.ResidueTemplate;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;

/** Finds the bonds between nonmetals: within a standard residue by its template, and otherwise by distance and the entry's records. */
final class CovalentLinks {
    /** Beyond the covalent radii, in Å: for a bond that is expected, and for one that nothing but its length speaks for. */
    private static final double EXPECTED = 0.6;

    private static final double UNEXPECTED = 0.2;

    /** In Å. A minimisation can close a link that the user asks for from here. */
    private static final double LONGEST_CHOSEN = 5;

    /** In degrees, between a link and the other bonds of its atoms. */
    private static final double LEAST_ANGLE = 90;

    private CovalentLinks() {}

    static void find(
            List<Monomer> monomers, BaseForceField base, Deposit deposit, Records records, Decisions decisions) {
        monomers.forEach(monomer -> StandardResidues.plain(monomer, base)
                .ifPresentOrElse(
                        template -> byTemplate(monomer, template, decisions),
                        () -> LigandBonds.find(monomer, deposit)));
        Map<Monomer, Integer> order = new HashMap<>();
        monomers.forEach(monomer -> order.put(monomer, order.size()));
        Neighbourhood around = new Neighbourhood(monomers, 3);
        List<List<Atom>> pairs = new ArrayList<>();
        for (Monomer monomer : monomers) {
            for (Atom atom : monomer.kind() == Monomer.Kind.WATER ? List.<Atom>of() : monomer.heavyAtoms()) {
                around.near(atom.position()).stream()
                        .filter(other -> order.getOrDefault(other.monomer(), 0) > order.getOrDefault(monomer, 0)
                                && !other.element().isMetal()
                                && other.monomer().kind() != Monomer.Kind.WATER
                                && atom.excess(other) <= EXPECTED)
                        .forEach(other -> pairs.add(List.of(atom, other)));
            }
        }
        pairs.sort(Comparator.comparing((List<Atom> pair) -> !isChain(pair.get(0), pair.get(1)))
                .thenComparing(pair -> !records.join(pair.get(0), pair.get(1)))
                .thenComparingDouble(pair -> pair.get(0).excess(pair.get(1))));
        decisions.choices().under(BuildOption.LINKS).forEach(choice -> linkChosen(choice, monomers, decisions));
        pairs.forEach(pair -> link(pair.get(0), pair.get(1), records, around, decisions));
        for (Atom atom : Neighbourhood.atoms(monomers)) {
            if (!atom.element().isMetal()
                    && atom.is("S", "C")
                    && !records.missingMates(atom, atom.links()).isEmpty()
                    && atom.links().isEmpty()
                    && around.near(atom.position()).stream()
                            .noneMatch(other -> other.element().isMetal())) {
                decisions
                        .about(Topic.STRUCTURE)
                        .alarm(
                                atom.label()
                                        + " is bonded to a symmetry mate, which was not built. --assembly builds the entry's assemblies.");
            }
        }
    }

    private static void linkChosen(Choice choice, List<Monomer> monomers, Decisions decisions) {
        List<Atom> ends = Stream.of(choice.subject(), choice.value())
                .flatMap(place -> monomers.stream()
                        .filter(monomer -> monomer.kind() != Monomer.Kind.WATER)
                        .flatMap(monomer -> monomer.heavyAtoms().stream())
                        .filter(atom -> Choices.isCalled(place, atom.place()))
                        .limit(1))
                .toList();
        String link = Text.quote((choice.subject().isEmpty() ? "" : choice.subject() + "=") + choice.value()) + " ("
                + choice.place().description() + ")";
        if (ends.size() < 2 || ends.get(0).monomer().equals(ends.get(1).monomer())) {
            decisions.fault(link
                    + " does not name heavy atoms of two residues, as A:2@SG=A:4@CE1 does. For a bond to a metal, use "
                    + BuildOption.LIGANDS.flag() + ".");
        } else if (ends.get(0).distance(ends.get(1)) > LONGEST_CHOSEN) {
            decisions.fault(Text.format(
                    "the atoms of %s are %.1f A apart. Check their names, or bring them together.",
                    link, ends.get(0).distance(ends.get(1))));
        } else if (ends.get(0).order(ends.get(1)) == 0) {
            ends.forEach(CovalentLinks::makeRoom);
            ends.get(0).bond(ends.get(1), 1);
            decisions.add(
                    ends.get(0).label() + " - " + ends.get(1).label(),
                    "a covalent link",
                    Decisions.CHOSEN,
                    BuildOption.LINKS);
        }
    }

    /** A side chain's carboxyl or amide group gives up an oxygen or its nitrogen for a link. */
    private static void makeRoom(Atom carbon) {
        if (carbon.monomer().name().matches("AS[NP]|GL[NU]")
                && carbon.neighbours().size() == 3) {
            carbon.neighbours().stream()
                    .filter(atom -> atom.name().matches("[NO][DE]2"))
                    .forEach(carbon.monomer()::remove);
        }
    }

    private static boolean isChain(Atom atom, Atom later) {
        return atom.isChainedTo(later) && atom.name().matches("C|O3'");
    }

    /** No atom gets two links. */
    private static void link(Atom atom, Atom other, Records records, Neighbourhood around, Decisions decisions) {
        if (!atom.links().isEmpty() || !other.links().isEmpty()) {
            return;
        }
        if (isChain(atom, other)) {
            atom.bond(other, 1);
            return;
        }
        if (decisions.choices().names(BuildOption.NO_LINKS, List.of(atom.place(), other.place()))) {
            decisions.add(atom.label() + " - " + other.label(), "no bond", Decisions.CHOSEN, BuildOption.LINKS);
            return;
        }
        boolean disulfide = isDisulfide(atom, other, around);
        boolean expected = disulfide || isPlausible(atom, other) || records.join(atom, other);
        if (expected || isCrosslink(atom, other)) {
            if (!expected) {
                decisions
                        .about(Topic.STRUCTURE)
                        .warn(atom.label() + " and " + other.label()
                                + " were linked: the file does not record that bond, but they lie as bonded atoms do. If it is a clash, add "
                                + BuildOption.NO_LINKS.flag() + " " + atom.place() + ".");
            }
            atom.bond(other, 1);
            decisions.add(
                    atom.label() + " - " + other.label(),
                    disulfide ? "a disulfide" : "a covalent link",
                    Text.format(
                            "%.2f A apart%s", atom.distance(other), records.join(atom, other) ? ", and recorded" : ""),
                    BuildOption.NO_LINKS);
        } else if (atom.excess(other) <= LigandBonds.USUAL) {
            noteClash(atom, other, decisions);
        }
    }

    private static void noteClash(Atom atom, Atom other, Decisions decisions) {
        Consumer<String> say = atom.excess(other) <= UNEXPECTED
                ? decisions.about(Topic.STRUCTURE)::alarm
                : decisions.about(Topic.STRUCTURE)::warn;
        say.accept(Text.format(
                "%s and %s are %.2f A apart, which was taken for a clash and not a bond. If it is one, add %s %s=%s.",
                atom.label(),
                other.label(),
                atom.distance(other),
                BuildOption.LINKS.flag(),
                atom.place(),
                other.place()));
    }

    /** A ligand's bond, or the peptide bond that closes a ring. */
    private static boolean isPlausible(Atom atom, Atom other) {
        return atom.excess(other) <= UNEXPECTED
                && (atom.monomer().kind() == Monomer.Kind.OTHER
                        || other.monomer().kind() == Monomer.Kind.OTHER
                        || atom.isChainedTo(other))
                && (atom.is("C", "P", "B") || other.is("C", "P", "B"));
    }

    /**
     * Two standard residues are joined where a carbon has a bond's length and angles to a heteroatom or to a ring, as in the thioether of
     * tyrosinase or in an isopeptide bond. Atoms that merely clash seldom have all of that.
     */
    private static boolean isCrosslink(Atom atom, Atom other) {
        boolean carbons = atom.is("C") && other.is("C");
        return Math.abs(atom.excess(other)) <= UNEXPECTED
                && (atom.is("C") || other.is("C"))
                && (!carbons
                        || Stream.of(atom, other)
                                .allMatch(end -> end.monomer().name().matches("TYR|TRP|HIS|PHE")
                                        && end.name().matches("C[DEZH].?")))
                && hasRoom(atom, other)
                && hasRoom(other, atom);
    }

    private static boolean hasRoom(Atom atom, Atom partner) {
        return !atom.name().matches("O|OP[12]")
                && atom.neighbours().size() < (atom.name().equals("CA") ? 4 : 3)
                && atom.neighbours().stream().allMatch(next -> atom.angle(next, partner) > LEAST_ANGLE);
    }

    private static boolean isDisulfide(Atom atom, Atom other, Neighbourhood around) {
        return atom.is("S") && other.is("S") && !(isAtMetal(atom, around) && isAtMetal(other, around));
    }

    private static boolean isAtMetal(Atom atom, Neighbourhood around) {
        return around.near(atom.position()).stream()
                .anyMatch(other -> other.element().isMetal());
    }

    /** An atom that lies too far from the rest of its residue is dropped, to be built anew. */
    private static void byTemplate(Monomer monomer, ResidueTemplate template, Decisions decisions) {
        if (monomer.name().equals("NME")) {
            monomer.heavyAtoms().stream()
                    .filter(atom -> atom.is("C"))
                    .forEach(atom -> atom.rename(template.heavyAtom("C").isPresent() ? "C" : "CH3"));
        }
        for (int[] bond : template.bonds().bonds()) {
            List<Atom> ends = Arrays.stream(bond)
                    .boxed()
                    .flatMap(index -> monomer.atom(template.atoms().get(index).name()).stream())
                    .toList();
            if (ends.size() == 2
                    && (ends.get(0).excess(ends.get(1)) <= EXPECTED
                            || ends.stream().allMatch(atom -> atom.name().matches("N|CA|C|[OC][34]'")))) {
                ends.get(0).bond(ends.get(1), 1);
            }
        }
        Map.of("OXT", "C", "OP3", "P")
                .forEach((end, host) -> monomer.atom(end)
                        .ifPresent(atom -> monomer.atom(host)
                                .filter(other -> atom.excess(other) <= EXPECTED)
                                .ifPresent(other -> atom.bond(other, 1))));
        List<String> foreign = monomer.atoms().stream()
                .map(Atom::name)
                .filter(name -> (template.heavyAtom(name).isEmpty() && !name.matches("OXT|OP3"))
                        || monomer.atoms().stream()
                                        .filter(atom -> atom.name().equals(name))
                                        .count()
                                > 1)
                .distinct()
                .toList();
        if (!foreign.isEmpty()) {
            decisions.fault(monomer.label() + " has atoms that are repeated, or that a standard residue lacks: "
                    + Text.list(foreign) + ". Correct their names, or give the residue a name of its own.");
            return;
        }
        Set<Atom> joined = new HashSet<>(List.of(monomer.atom("CA")
                .or(() -> monomer.atom("C4'"))
                .orElse(monomer.atoms().get(0))));
        while (joined.addAll(
                joined.stream().flatMap(atom -> atom.neighbours().stream()).toList())) {
            // Grows until it holds all that is bonded.
        }
        monomer.atoms().stream().filter(atom -> !joined.contains(atom)).forEach(monomer::remove);
    }
}
