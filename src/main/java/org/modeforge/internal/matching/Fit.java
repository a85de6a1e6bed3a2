package org.modeforge.internal.matching;

import org.modeforge.internal.forcefield.ForceField;
import java.util.List;
import org.modeforge.internal.forcefield.Term;
/**
 * A fitted force field, rounded as it will be written.
 *
 * @param shifts for each term, how far force balance moved its rest value, in Å or radians
 * @param stiffened the angles that are stiffer than the QM's so that the ligands cannot collapse
 */
public record Fit(ForceField field, List<Double> shifts, List<Term> stiffened) {}
