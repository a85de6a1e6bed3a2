package org.modeforge.vibration;

import java.util.List;
import java.util.Optional;
import org.modeforge.InputException;
import org.modeforge.chem.Hessian;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.harmonic.VibrationalSpace;
import org.modeforge.internal.linalg.Matrix;
import org.modeforge.qm.QmResult;

/**
 * Local mode analysis (Konkoli and Cremer, Int. J. Quantum Chem. 67, 1 (1998)). The constant of a coordinate with
 * Wilson row b is 1/(b H⁺ bᵀ), the inverse of its compliance (Zou et al., J. Chem. Phys. 137, 084114 (2012)).
 *
 * <pre>{@code
 * LocalModes local = LocalModes.of(qm, InternalCoordinates.bondsAndAngles(qm.molecule()));
 * double k = local.modes().get(0).forceConstant();
 * }</pre>
 */
public final class LocalModes {
    private final List<LocalMode> modes;
    private final boolean atMinimum;

    private LocalModes(List<LocalMode> modes, boolean atMinimum) {
        this.modes = modes;
        this.atMinimum = atMinimum;
    }

    /** With the masses that the QM program used. */
    public static LocalModes of(QmResult qm, List<InternalCoordinate> coordinates) {
        return of(qm.molecule(), qm.hessian(), coordinates);
    }

    /**
     * With the molecule's masses.
     *
     * @throws InputException for a coordinate that this geometry does not define, such as a torsion about a straight chain
     */
    public static LocalModes of(Molecule molecule, Hessian hessian, List<InternalCoordinate> coordinates) {
        if (hessian.size() != 3 * molecule.size()) {
            throw new IllegalArgumentException("the Hessian is for another number of atoms");
        }
        // A real Hessian is not quite blind to rotation. One fixed set of masses keeps isotopes out of the constants.
        VibrationalSpace space = new VibrationalSpace(molecule.withCommonestIsotopes());
        Optional<Matrix> atMinimum = space.complianceAtMinimum(VibrationalSpace.matrix(hessian));
        Matrix compliance = atMinimum.orElseGet(
                () -> space.modes(VibrationalSpace.matrix(hessian)).compliance());
        LocalModeSolver solver = new LocalModeSolver(molecule, space, compliance);
        return new LocalModes(coordinates.stream().map(solver::solve).toList(), atMinimum.isPresent());
    }

    /** One for each coordinate, in their order. */
    public List<LocalMode> modes() {
        return modes;
    }

    /** False where a normal mode is imaginary; the constants of the coordinates that it moves then mean little. */
    public boolean isAtMinimum() {
        return atMinimum;
    }
}
