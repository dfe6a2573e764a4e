package org.fairpoints.inference.likelihood;

/** Adds up a symmetric matrix. A term and its mirror image are added as twice the one, and {@link #symmetrized} shares that between them. */
final class SymmetricSum {
    final double[][] unsymmetric;

    private final int[] nonZero;
    private final double[] values;

    SymmetricSum(int size) {
        this.unsymmetric = new double[size][size];
        this.nonZero = new int[size];
        this.values = new double[size];
    }

    /** Adds factor·v·vᵀ. Most blocks and states do not touch a customer's history, and are passed over. */
    void addSquare(double[] vector, double factor) {
        int count = 0;
        for (int row = 0; row < vector.length; row++) {
            double value = vector[row];
            if (value != 0) {
                double[] sums = unsymmetric[row];
                double twice = 2 * factor * value;
                for (int earlier = 0; earlier < count; earlier++) {
                    sums[nonZero[earlier]] += twice * values[earlier];
                }
                sums[row] += factor * value * value;
                values[count] = value;
                nonZero[count++] = row;
            }
        }
    }

    /** The sum, in place. */
    double[][] symmetrized() {
        for (int row = 0; row < unsymmetric.length; row++) {
            for (int column = 0; column < row; column++) {
                unsymmetric[row][column] =
                        unsymmetric[column][row] = (unsymmetric[row][column] + unsymmetric[column][row]) / 2;
            }
        }
        return unsymmetric;
    }
}
