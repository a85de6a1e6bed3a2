package org.modeforge.internal.molecule.harmonic;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.modeforge.chem.Vector3;

/** Internal coordinates and their derivatives (Wilson, Decius and Cross, chapter 4), from flat Cartesian coordinates. */
public final class Geometry {
    /** Above this, an angle bends in two planes. */
    public static final double LINEAR = Math.toRadians(170);

    /** Two donors at a wider angle are trans. */
    public static final double TRANS = Math.toRadians(155);

    /** A wider angle swings through 180°, where it has a cusp, and where the forces of a torsion through it grow without bound. */
    public static final double WIDE = Math.toRadians(150);

    /** Heat swings a wider angle through the straight line. */
    private static final double NEARLY_STRAIGHT = Math.toRadians(160);

    private Geometry() {}

    /** The length, angle or dihedral angle of two, three or four atoms. */
    public static double value(double[] x, int... atoms) {
        Vector3 first = between(x, atoms[1], atoms[0]);
        if (atoms.length == 2) {
            return first.length();
        }
        Vector3 second = between(x, atoms[1], atoms[2]);
        if (atoms.length == 3) {
            return first.angleTo(second);
        }
        Vector3 near = second.cross(first);
        Vector3 far = second.cross(between(x, atoms[2], atoms[3]));
        return Math.atan2(near.cross(far).dot(second.unit()), near.dot(far));
    }

    /** The derivatives of {@link #value}. They are zero for an angle of exactly 180°, which has none. */
    public static WilsonRow row(double[] x, int... atoms) {
        if (atoms.length == 2) {
            Vector3 along = between(x, atoms[1], atoms[0]).unit();
            return WilsonRow.of(atoms, along, along.times(-1));
        }
        if (atoms.length == 3) {
            return bend(
                    x,
                    atoms,
                    between(x, atoms[1], atoms[0])
                            .cross(between(x, atoms[1], atoms[2]))
                            .unit());
        }
        return dihedral(x, atoms);
    }

    /** The bends of an angle: in its plane and, where it is near linear, at a right angle to that. */
    public static List<WilsonRow> bends(double[] x, int... atoms) {
        if (value(x, atoms) <= LINEAR) {
            return List.of(row(x, atoms));
        }
        Vector3 axis = between(x, atoms[0], atoms[2]).unit();
        Vector3 normal = isStraight(x, atoms)
                ? axis.perpendicular()
                : between(x, atoms[1], atoms[0])
                        .cross(between(x, atoms[1], atoms[2]))
                        .unit();
        return List.of(bend(x, atoms, normal), bend(x, atoms, axis.cross(normal)));
    }

    /** True where three atoms lie so nearly on a line that their plane is rounding noise. */
    public static boolean isStraight(double[] x, int... atoms) {
        return Math.sin(value(x, atoms)) < 1e-5;
    }

    /** The angle between the bond from atoms[0] to atoms[1] and the plane of atoms[0], atoms[2] and atoms[3]. */
    public static double outOfPlane(double[] x, int... atoms) {
        Vector3 normal = between(x, atoms[0], atoms[2]).cross(between(x, atoms[0], atoms[3]));
        return Math.PI / 2 - between(x, atoms[0], atoms[1]).angleTo(normal);
    }

    /** The derivatives of {@link #outOfPlane}. */
    public static WilsonRow outOfPlaneRow(double[] x, int... atoms) {
        Vector3 bond = between(x, atoms[0], atoms[1]);
        Vector3 left = between(x, atoms[0], atoms[2]);
        Vector3 right = between(x, atoms[0], atoms[3]);
        Vector3 normal = left.cross(right);
        Vector3 hinge = bond.cross(normal).unit();
        Vector3 byBond = hinge.cross(bond).times(1 / bond.dot(bond));
        Vector3 byNormal = normal.cross(hinge).times(1 / normal.dot(normal));
        Vector3 byLeft = right.cross(byNormal);
        Vector3 byRight = byNormal.cross(left);
        return WilsonRow.of(atoms, byBond.plus(byLeft).plus(byRight).times(-1), byBond, byLeft, byRight);
    }

    /** The height of atoms[0] over the plane of the other three. */
    public static double height(double[] x, int... atoms) {
        return between(x, atoms[1], atoms[0])
                .dot(between(x, atoms[1], atoms[2])
                        .cross(between(x, atoms[1], atoms[3]))
                        .unit());
    }

    /** The derivatives of {@link #height}. A corner lifts the plane by its share in the point under the atom. */
    public static WilsonRow heightRow(double[] x, int... atoms) {
        Vector3 area = between(x, atoms[1], atoms[2]).cross(between(x, atoms[1], atoms[3]));
        IntFunction<Vector3> corner = i -> area.unit()
                .times(-between(x, atoms[0], atoms[1 + (i + 1) % 3])
                                .cross(between(x, atoms[0], atoms[1 + (i + 2) % 3]))
                                .dot(area)
                        / area.dot(area));
        return WilsonRow.of(atoms, area.unit(), corner.apply(0), corner.apply(1), corner.apply(2));
    }

    public static Vector3 between(double[] x, int from, int to) {
        return Vector3.at(x, to).minus(Vector3.at(x, from));
    }

    private static WilsonRow bend(double[] x, int[] atoms, Vector3 normal) {
        Vector3 u = between(x, atoms[1], atoms[0]);
        Vector3 v = between(x, atoms[1], atoms[2]);
        Vector3 first = u.cross(normal).times(1 / u.dot(u));
        Vector3 last = normal.cross(v).times(1 / v.dot(v));
        return WilsonRow.of(atoms, first, first.plus(last).times(-1), last);
    }

    /** Blondel and Karplus, J. Comput. Chem. 17, 1132 (1996), Eq. 27. */
    private static WilsonRow dihedral(double[] x, int[] atoms) {
        Vector3 f = between(x, atoms[1], atoms[0]);
        Vector3 g = between(x, atoms[2], atoms[1]);
        Vector3 h = between(x, atoms[2], atoms[3]);
        Vector3 a = f.cross(g);
        Vector3 b = h.cross(g);
        Vector3 first = a.times(-g.length() / a.dot(a));
        Vector3 last = b.times(g.length() / b.dot(b));
        Vector3 shared = first.times(f.dot(g)).plus(last.times(h.dot(g))).times(1 / g.dot(g));
        return WilsonRow.of(atoms, first, first.plus(shared).times(-1), shared.minus(last), last);
    }

    /**
     * How far the mean of an angle in a run lies from its value at rest. Heat bends a nearly straight angle to a smaller value
     * in either direction, and that does not count.
     *
     * @param swing the mean by which heat would bend it if it were straight
     */
    public static double drift(double rest, double mean, DoubleSupplier swing) {
        if (rest < NEARLY_STRAIGHT || mean > rest) {
            return Math.abs(mean - rest);
        }
        return Math.max(0, Math.PI - Math.hypot(Math.PI - rest, swing.getAsDouble()) - mean);
    }
}
