package org.modeforge.internal.amber;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.forcefield.ForceField;
import org.modeforge.internal.forcefield.Term;
import org.modeforge.internal.forcefield.TermKind;

/** The entries of a prmtop for one kind of term: atoms as offsets into the coordinates, then the number of a parameter. */
final class TermList {
    private final List<int[]> withHydrogen = new ArrayList<>();
    private final List<int[]> heavy = new ArrayList<>();
    private final Molecule molecule;

    private TermList(Molecule molecule) {
        this.molecule = molecule;
    }

    static TermList springs(ForceField field, TermKind kind) {
        TermList list = new TermList(field.molecule());
        List<Term> terms = field.terms(kind);
        for (int index = 0; index < terms.size(); index++) {
            for (int[] atoms : terms.get(index).members()) {
                list.add(atoms, index + 1);
            }
        }
        return list;
    }

    /**
     * A minus sign on the third atom says that the ends get no 1-4 term here, because they have had it or are closer by
     * another path. One on the fourth marks an improper. Atom 0 can carry neither, so its chain is turned round.
     */
    static TermList dihedrals(ForceField field, List<Term> terms) {
        TermList list = new TermList(field.molecule());
        Set<Set<Integer>> paired = new HashSet<>();
        int parameters = 0;
        for (Term term : terms) {
            int cosines = term.fourier().lines().size();
            for (int[] member : term.members()) {
                int[] atoms = member[2] == 0 || member[3] == 0
                        ? new int[] {member[3], member[2], member[1], member[0]}
                        : member;
                boolean threeApart = field.site().connectivity().separations(atoms[0])[atoms[3]] == 3;
                for (int cosine = 1; cosine <= cosines; cosine++) {
                    int[] entry = list.add(atoms, parameters + cosine);
                    entry[2] *= threeApart && cosine == cosines && paired.add(Set.of(atoms[0], atoms[3])) ? 1 : -1;
                    entry[3] *= term.kind() == TermKind.IMPROPER ? -1 : 1;
                }
            }
            parameters += cosines;
        }
        return list;
    }

    int withHydrogen() {
        return withHydrogen.size();
    }

    int heavy() {
        return heavy.size();
    }

    void write(FortranFields out, String flag) {
        out.integers(flag + "_INC_HYDROGEN", withHydrogen.stream().flatMapToInt(Arrays::stream));
        out.integers(flag + "_WITHOUT_HYDROGEN", heavy.stream().flatMapToInt(Arrays::stream));
    }

    private int[] add(int[] atoms, int parameter) {
        int[] entry = IntStream.concat(Arrays.stream(atoms).map(atom -> 3 * atom), IntStream.of(parameter))
                .toArray();
        (Arrays.stream(atoms).anyMatch(atom -> molecule.element(atom).isHydrogen()) ? withHydrogen : heavy).add(entry);
        return entry;
    }
}
