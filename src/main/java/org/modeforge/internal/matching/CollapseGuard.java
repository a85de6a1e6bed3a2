package org.modeforge.internal.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.Units;
import org.modeforge.internal.forcefield.Descent;
import org.modeforge.internal.forcefield.ForceField;
import org.modeforge.internal.forcefield.Potential;
import org.modeforge.internal.forcefield.Term;
import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.harmonic.Geometry;
import org.modeforge.internal.linalg.Matrix;
import org.modeforge.internal.topology.Site;
import org.modeforge.internal.typing.Group;

/**
 * Keeps ligands from falling into each other. AMBER has no repulsion between two donors of one metal, so only their angle
 * holds them apart, against the attraction of each donor for the other's hydrogens. The curvature at the minimum cannot
 * show whether it is strong enough, so soft angles are squeezed shut, and stiffened until that costs enough.
 */
final class CollapseGuard {
    /** The least barrier against a collapse: 17 kT at 300 K. */
    private static final double BARRIER = 10 / Units.KCAL_PER_MOL_PER_AJ;
    /** An angle whose own spring costs this much is not tested. */
    private static final double SAFE = 60 / Units.KCAL_PER_MOL_PER_AJ;
    /** Distances between the donors, as shares of the sum of their Lennard-Jones radii. */
    private static final double[] SQUEEZES = {0.7, 0.55, 0.4, 0.25};

    private static final double COLLAPSED = 0.4;
    /** In mdyn/Å. */
    private static final double CLAMP = 2;

    private static final double GROWTH = 1.5;
    private static final int MOST_GROWTHS = 10;
    private static final Descent DESCENT = new Descent(1e-3, 200);

    private final Matrix compliance;

    CollapseGuard(Matrix compliance) {
        this.compliance = compliance;
    }

    /** The least safe constant of each angle that is too soft, by the index of its term. */
    Map<Integer, Double> floors(List<Adjustable> all, ForceField start) {
        Map<Integer, Double> floors = new TreeMap<>();
        List<Integer> suspects = IntStream.range(0, all.size())
                .filter(index -> isSuspect(all.get(index), start.terms().get(index), start))
                .boxed()
                .toList();
        List<Term> terms = new ArrayList<>(start.terms());
        for (int growth = 0; growth < MOST_GROWTHS && !suspects.isEmpty(); growth++) {
            ForceField field = start.withTerms(terms);
            suspects = suspects.stream()
                    .filter(index -> !holds(field, terms.get(index).members().get(0)))
                    .toList();
            for (int index : suspects) {
                double k = Math.max(
                        GROWTH * terms.get(index).spring().k(), all.get(index).local() / 4);
                terms.set(index, all.get(index).withStiffness(terms.get(index), k));
                floors.put(index, k);
            }
        }
        return floors;
    }

    private static boolean isSuspect(Adjustable adjustable, Term term, ForceField field) {
        int[] angle = term.members().get(0);
        if (term.kind() != TermKind.ANGLE
                || adjustable.group().role() != Group.Role.ORDINARY
                || !adjustable.hasFreeStiffness()
                || !areOpenDonors(field.site(), angle)) {
            return false;
        }
        Molecule molecule = field.molecule();
        double shut = COLLAPSED
                * contact(field, angle)
                / Math.sqrt(molecule.distance(angle[0], angle[1]) * molecule.distance(angle[1], angle[2]));
        return term.potential().energy(shut) - term.potential().energy(adjustable.unshiftedRest()) < SAFE;
    }

    /** Two donors of a metal that no short chain of bonds holds apart. */
    private static boolean areOpenDonors(Site site, int[] angle) {
        int ring = site.connectivity().ringOfAngle(angle);
        return site.isMetal(angle[1]) && (ring == 0 || ring > 4);
    }

    private boolean holds(ForceField field, int[] angle) {
        double apart = field.molecule().distance(angle[0], angle[2]);
        double[] x = clamped(field, field.molecule().coordinates(), angle, apart);
        double open = field.energy(x, new double[x.length]);
        for (double squeeze : SQUEEZES) {
            if (hasOtherCollapse(field, x, angle)) {
                return false;
            }
            x = clamped(field, x, angle, Math.min(apart, squeeze * contact(field, angle)));
            if (field.energy(x, new double[x.length]) - open >= BARRIER) {
                return true;
            }
        }
        return false;
    }

    private double[] clamped(ForceField field, double[] start, int[] angle, double distance) {
        Term clamp =
                new Term(TermKind.BOND, List.of(new int[] {angle[0], angle[2]}), new Potential.Spring(CLAMP, distance));
        return DESCENT.from(
                start,
                field.withTerms(
                        Stream.concat(field.terms().stream(), Stream.of(clamp)).toList()),
                compliance);
    }

    private static boolean hasOtherCollapse(ForceField field, double[] x, int[] squeezed) {
        return field.site().connectivity().angles().stream()
                .anyMatch(angle -> field.site().isMetal(angle[1])
                        && !Arrays.equals(angle, squeezed)
                        && Geometry.value(x, angle[0], angle[2]) < COLLAPSED * contact(field, angle)
                        && areOpenDonors(field.site(), angle));
    }

    private static double contact(ForceField field, int[] angle) {
        return field.type(angle[0]).lennardJones().radius()
                + field.type(angle[2]).lennardJones().radius();
    }
}
