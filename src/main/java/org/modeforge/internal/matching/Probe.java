package org.modeforge.internal.matching;

import org.modeforge.internal.harmonic.WilsonRow;
import org.modeforge.internal.linalg.Matrix;

/** A motion that a term stiffens: one unit of the term's constant adds {@code weight × bᵀb} to the Hessian. */
record Probe(double weight, WilsonRow row) {
    double compliance(Matrix compliance) {
        return weight * row.through(compliance, row);
    }
}
