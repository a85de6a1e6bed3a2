package org.modeforge.internal.matching;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.modeforge.chem.Hessian;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.harmonic.Modes;
import org.modeforge.internal.linalg.Matrix;

/** What a force field should reproduce. Its matrix is shared, and must not be changed. */
public final class Reference {
    /** Softer modes are free rotors or noise, and count as this many cm⁻¹ in compliances. */
    public static final double SOFTEST = 30;

    private final Molecule molecule;
    private final Hessian hessian;
    private final Modes modes;
    private final DoubleUnaryOperator treatment;
    private final Matrix compliance;

    /**
     * @param modes the Hessian's modes for the commonest isotopes
     * @param treatment the wavenumber that each mode stands for; only imaginary ones should change
     */
    public Reference(Molecule molecule, Hessian hessian, Modes modes, DoubleUnaryOperator treatment) {
        this.molecule = molecule.withCommonestIsotopes();
        this.hessian = hessian;
        this.modes = modes;
        this.treatment = treatment;
        this.compliance = modes.compliance(treatment.andThen(Reference::floored));
    }

    public static double floored(double wavenumber) {
        return Math.max(SOFTEST, Math.abs(wavenumber));
    }

    public Molecule molecule() {
        return molecule;
    }

    public Hessian hessian() {
        return hessian;
    }

    /** In ascending order. */
    public double[] wavenumbers() {
        return Arrays.stream(modes.wavenumbers()).map(treatment).sorted().toArray();
    }

    public Matrix compliance() {
        return compliance;
    }

    /** Without the floor, unless a mode is imaginary: the constants that {@code analyze} reports. */
    Matrix exactCompliance() {
        return modes.wavenumbers()[0] > 0 ? modes.compliance() : compliance;
    }
}
