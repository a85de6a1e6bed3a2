package org.modeforge.chem;

/** Cartesian second derivatives of the energy in mdyn/Å, in the order x₁, y₁, z₁, x₂, …. Symmetric. */
public final class Hessian {
    private final int size;
    private final double[] lowerTriangle;

    private Hessian(int size, double[] lowerTriangle) {
        this.size = size;
        this.lowerTriangle = lowerTriangle;
    }

    /** From the lower triangle, row by row. The Hessian takes the array over: do not change it afterwards. */
    public static Hessian ofLowerTriangle(double[] lowerTriangle) {
        int size = (int) Math.round((Math.sqrt(8.0 * lowerTriangle.length + 1) - 1) / 2);
        if (size % 3 != 0 || (long) size * (size + 1) / 2 != lowerTriangle.length) {
            throw new IllegalArgumentException(lowerTriangle.length + " values are not the triangle of a Hessian");
        }
        return new Hessian(size, lowerTriangle);
    }

    /** The number of rows: three for each atom. */
    public int size() {
        return size;
    }

    public double get(int row, int column) {
        long high = Math.max(row, column);
        return lowerTriangle[(int) (high * (high + 1) / 2) + Math.min(row, column)];
    }
}
