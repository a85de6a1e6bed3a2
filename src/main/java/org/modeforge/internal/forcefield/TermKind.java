package org.modeforge.internal.forcefield;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.modeforge.internal.topology.Equivalence;

/** The kinds of bonded term, in the order of a frcmod file. An improper has its central atom third. */
public enum TermKind {
    BOND(2),
    ANGLE(3),
    TORSION(4),
    IMPROPER(4);

    private final int atoms;

    TermKind(int atoms) {
        this.atoms = atoms;
    }

    public int atoms() {
        return atoms;
    }

    /** The kind of a chain of two, three or four atoms. */
    public static TermKind ofChain(int atoms) {
        return List.of(BOND, ANGLE, TORSION).get(atoms - 2);
    }

    public boolean isSpring() {
        return this == BOND || this == ANGLE;
    }

    /** A coordinate's value as users read it: Å or degrees. */
    public double shown(double value) {
        return this == BOND ? value : Math.toDegrees(value);
    }

    /** The labels of a term's atoms in one fixed order, so that terms which one parameter line serves have equal keys. */
    public List<Integer> key(int[] members, IntUnaryOperator label) {
        if (this != IMPROPER) {
            return Equivalence.chain(members, label);
        }
        int[] outer = IntStream.of(members[0], members[1], members[3])
                .map(label)
                .sorted()
                .toArray();
        return List.of(outer[0], outer[1], label.applyAsInt(members[2]), outer[2]);
    }
}
