package org.modeforge.internal.matching;

import java.util.Optional;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.harmonic.WilsonRow;
import org.modeforge.internal.linalg.Matrix;

/** What a force field should reproduce: a geometry, and how readily each coordinate gives. */
public interface Targets {
    /** With the commonest isotopes. */
    Molecule molecule();

    /** The inverse local constant of a term's coordinate, whose Wilson row is given. */
    double compliance(TermKind kind, int[] atoms, WilsonRow row);

    /** The constant of a bond or angle as {@code --method local} copies it. */
    double localConstant(int[] atoms);

    /** Whether there is a target for a torsion. One without stays flat. */
    boolean hasTorsion(int[] atoms);

    /** A rough inverse Hessian, to speed up minimisers. It is shared, and must not be changed. */
    Matrix roughCompliance();

    /** The QM calculation, where the targets are its own. */
    Optional<Reference> reference();
}
