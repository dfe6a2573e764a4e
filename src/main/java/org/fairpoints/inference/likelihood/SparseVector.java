package org.fairpoints.inference.likelihood;

/** The few parameters that something depends on, each with its derivative. One instance is reused. */
final class SparseVector {
    private static final int MOST = 6 + Habit.TERMS;

    private final int[] parameters = new int[MOST];
    private final double[] values = new double[MOST];
    private int size;

    SparseVector clear() {
        size = 0;
        return this;
    }

    SparseVector with(int parameter, double value) {
        if (value != 0) {
            parameters[size] = parameter;
            values[size++] = value;
        }
        return this;
    }

    void addTo(double[] sum, double factor) {
        for (int entry = 0; entry < size; entry++) {
            sum[parameters[entry]] += factor * values[entry];
        }
    }

    /** Adds factor·this·thisᵀ to a {@link SymmetricSum}'s unsymmetric matrix. */
    void addSquareTo(double[][] unsymmetric, double factor) {
        for (int entry = 0; entry < size; entry++) {
            double[] row = unsymmetric[parameters[entry]];
            double own = factor * values[entry];
            for (int earlier = 0; earlier < entry; earlier++) {
                row[parameters[earlier]] += 2 * own * values[earlier];
            }
            row[parameters[entry]] += own * values[entry];
        }
    }

    /** Adds factor·this·otherᵀ. */
    void addOuterTo(double[][] sum, double factor, double[] other) {
        for (int entry = 0; entry < size; entry++) {
            Matrices.add(sum[parameters[entry]], factor * values[entry], other);
        }
    }
}
