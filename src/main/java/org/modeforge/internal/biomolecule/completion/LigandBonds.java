package org.modeforge.internal.biomolecule.completion;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;

/** The bonds within a residue that has no template, from its distances. A poorly refined one has false contacts and overlong bonds. */
final class LigandBonds {
    /** Beyond the covalent radii, in Å. */
    static final double USUAL = 0.35;

    private static final double IN_TRIANGLE = 0.12;

    /** Atoms with a missing one between them can be as near as this, so it holds only where none is missing. */
    private static final double BETWEEN_PIECES = 0.9;

    /** No bond is so much shorter than the radii. A triple bond comes to 0.3. */
    private static final double CRUSHED = -0.5;

    private LigandBonds() {}

    /** The shortest come first. */
    static void find(Monomer monomer, Deposit deposit) {
        List<Atom> atoms = monomer.heavyAtoms();
        boolean whole = Optional.ofNullable(deposit.formulas().get(monomer.depositedName()))
                .filter(formula -> formula.heavyAtoms() == monomer.atoms().size())
                .isPresent();
        List<Atom> metals = monomer.atoms().stream()
                .filter(atom -> atom.element().isMetal())
                .toList();
        for (List<Atom> pair : pairs(atoms)) {
            Atom one = pair.get(0);
            Atom other = pair.get(1);
            double usual = Collections.disjoint(one.neighbours(), other.neighbours()) ? USUAL : IN_TRIANGLE;
            if (one.excess(other) <= usual
                    || (whole
                            && metals.stream()
                                    .noneMatch(metal ->
                                            metal.excess(one) < BETWEEN_PIECES && metal.excess(other) < BETWEEN_PIECES)
                            && pieces(monomer).stream().noneMatch(piece -> piece.containsAll(pair)))) {
                one.bond(other, 1);
            }
        }
    }

    /** Once the donors are known and the additives are gone. */
    static void check(Monomer monomer, Decisions decisions) {
        List<List<Atom>> pieces = pieces(monomer);
        boolean hasMetal = monomer.atoms().size() > monomer.heavyAtoms().size();
        pieces.stream()
                .filter(piece -> pieces.size() > 1
                        && !(hasMetal && piece.size() == 1)
                        && piece.stream()
                                .noneMatch(
                                        atom -> atom.isDonor() || !atom.links().isEmpty()))
                .min(Comparator.comparingInt(List::size))
                .ifPresent(piece -> decisions.fault(monomer.label() + " lies in pieces: nothing joins "
                        + Text.list(piece.stream().map(Atom::name).toList())
                        + " to the rest. Add or move the atoms between them, delete that piece, or leave all out with "
                        + BuildOption.REMOVE.flag() + " " + monomer.id() + "."));
        pairs(monomer.heavyAtoms()).stream()
                .filter(pair -> pair.get(0).order(pair.get(1)) > 0
                        && (pair.get(0).excess(pair.get(1)) > USUAL
                                || pair.get(0).excess(pair.get(1)) < CRUSHED))
                .findFirst()
                .ifPresent(pair -> decisions
                        .about(Topic.LIGAND)
                        .alarm(Text.format(
                                "%s is badly distorted: its bond %s-%s is %.2f A long. Its charges come from that shape, and are unreliable. Mend its coordinates, or take a better entry.",
                                monomer.label(),
                                pair.get(0).name(),
                                pair.get(1).name(),
                                pair.get(0).distance(pair.get(1)))));
    }

    private static List<List<Atom>> pairs(List<Atom> atoms) {
        return atoms.stream()
                .flatMap(atom -> atoms.subList(0, atoms.indexOf(atom)).stream()
                        .filter(other -> atom.excess(other) <= BETWEEN_PIECES)
                        .map(other -> List.of(atom, other)))
                .sorted(Comparator.comparingDouble(pair -> pair.get(0).excess(pair.get(1))))
                .toList();
    }

    static List<List<Atom>> pieces(Monomer monomer) {
        List<Atom> atoms = monomer.heavyAtoms();
        return Completion.bonds(atoms).fragments().stream()
                .map(piece -> piece.stream().map(atoms::get).toList())
                .toList();
    }
}
