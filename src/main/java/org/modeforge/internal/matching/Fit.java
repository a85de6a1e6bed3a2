package org.modeforge.internal.matching;

import java.util.List;
import java.util.Set;
import org.modeforge.internal.forcefield.ForceField;

/**
 * A fitted force field, rounded as it will be written.
 *
 * @param shifts for each term, how far force balance moved its rest value, in Å or radians
 * @param stiffened the indices of the angles that are stiffer than the QM's so that the ligands cannot collapse
 */
public record Fit(ForceField field, List<Double> shifts, Set<Integer> stiffened) {}
