package org.modeforge.internal.matching;

import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.harmonic.WilsonRow;

/** A motion that a term stiffens: one unit of the term's constant adds {@code weight × bᵀb} to the Hessian. */
record Probe(double weight, int[] atoms, WilsonRow row) {
    double compliance(TermKind kind, Targets targets) {
        return weight * targets.compliance(kind, atoms, row);
    }
}
