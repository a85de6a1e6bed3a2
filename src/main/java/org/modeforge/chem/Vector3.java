package org.modeforge.chem;

/** A point or a direction in space. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    /** The three values of one atom in a flat array x₁, y₁, z₁, x₂, …. */
    public static Vector3 at(double[] flat, int atom) {
        return new Vector3(flat[3 * atom], flat[3 * atom + 1], flat[3 * atom + 2]);
    }

    /** The unit vector along x, y or z, for 0, 1 or 2. */
    public static Vector3 axis(int axis) {
        return new Vector3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(x * factor, y * factor, z * factor);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** The same direction with length 1; zero stays zero. */
    public Vector3 unit() {
        double length = length();
        return length == 0 ? this : times(1 / length);
    }

    /** The angle to another vector, in radians; accurate near 0 and π too. */
    public double angleTo(Vector3 other) {
        return Math.atan2(cross(other).length(), dot(other));
    }

    /** Some unit vector at a right angle to this one. */
    public Vector3 perpendicular() {
        return cross(axis(Math.abs(x) < Math.abs(y) ? 0 : 1)).unit();
    }

    /** Adds this vector to the three values of one atom in a flat array. */
    public void addTo(double[] flat, int atom) {
        flat[3 * atom] += x;
        flat[3 * atom + 1] += y;
        flat[3 * atom + 2] += z;
    }
}
