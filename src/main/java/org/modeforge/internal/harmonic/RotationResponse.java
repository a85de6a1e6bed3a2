package org.modeforge.internal.harmonic;

import java.util.stream.IntStream;
import org.modeforge.chem.Hessian;
import org.modeforge.chem.Molecule;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.Units;
import org.modeforge.internal.linalg.Matrix;

/**
 * What a Hessian says about its own geometry. An energy that does not change under rotation has H (e × x) = e × g for
 * every axis e. So the Hessian implies a gradient, and what is left over shows whether it belongs to these coordinates.
 *
 * @param impliedForce the largest Cartesian component of the implied gradient, in hartree/bohr
 * @param mismatch the largest element that no gradient explains, in hartree/bohr
 */
public record RotationResponse(double impliedForce, double mismatch) {
    public static RotationResponse of(Molecule molecule, Hessian hessian) {
        int size = hessian.size();
        Vector3 centre = IntStream.range(0, molecule.size())
                .mapToObj(molecule::position)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / molecule.size());
        double[][] responses = new double[3][];
        double[] gradient = new double[size];
        for (int axis = 0; axis < 3; axis++) {
            double[] rotation = new double[size];
            for (int atom = 0; atom < molecule.size(); atom++) {
                Vector3.axis(axis).cross(molecule.position(atom).minus(centre)).addTo(rotation, atom);
            }
            responses[axis] = product(hessian, rotation);
            for (int atom = 0; atom < molecule.size(); atom++) {
                Vector3.at(responses[axis], atom)
                        .cross(Vector3.axis(axis))
                        .times(0.5)
                        .addTo(gradient, atom);
            }
        }
        double mismatch = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int atom = 0; atom < molecule.size(); atom++) {
                Vector3.at(gradient, atom).cross(Vector3.axis(axis)).addTo(responses[axis], atom);
            }
            mismatch = Math.max(mismatch, Matrix.largestMagnitude(responses[axis]));
        }
        return new RotationResponse(
                Matrix.largestMagnitude(gradient) / Units.MDYN_PER_ATOMIC_FORCE,
                mismatch / Units.MDYN_PER_ATOMIC_FORCE);
    }

    private static double[] product(Hessian hessian, double[] vector) {
        double[] result = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < i; j++) {
                double value = hessian.get(i, j);
                result[i] += value * vector[j];
                result[j] += value * vector[i];
            }
            result[i] += hessian.get(i, i) * vector[i];
        }
        return result;
    }
}
