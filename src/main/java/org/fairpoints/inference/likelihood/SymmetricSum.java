package org.fairpoints.inference.likelihood;

/** Adds up a symmetric matrix. A term and its mirror image are added as twice the one, and {@link #even} evens them out. */
final class SymmetricSum {
    final double[][] uneven;

    private final int[] nonZero;
    private final double[] values;

    SymmetricSum(int size) {
        this.uneven = new double[size][size];
        this.nonZero = new int[size];
        this.values = new double[size];
    }

    /** Adds factor·v·vᵀ. Most blocks and states do not touch a customer's history, and are passed over. */
    void addSquare(double[] vector, double factor) {
        int count = 0;
        for (int row = 0; row < vector.length; row++) {
            double value = vector[row];
            if (value != 0) {
                double[] sums = uneven[row];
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
    double[][] even() {
        for (int row = 0; row < uneven.length; row++) {
            for (int column = 0; column < row; column++) {
                uneven[row][column] = uneven[column][row] = (uneven[row][column] + uneven[column][row]) / 2;
            }
        }
        return uneven;
    }
}
