package org.fairpoints.estimation;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Symmetric matrices that rounding or a flat direction may have left slightly indefinite. */
final class Matrices {
    private static final double SMALLEST_EIGENVALUE = 1e-8;

    private Matrices() {}

    /** A matrix R with R·Rᵀ close to the given one, and positive definite. */
    static RealMatrix root(RealMatrix matrix) {
        int size = matrix.getRowDimension();
        double[] scale = IntStream.range(0, size)
                .mapToDouble(index -> Math.sqrt(Math.abs(matrix.getEntry(index, index)) + 1e-6))
                .toArray();
        double[][] unit = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                unit[row][column] = (matrix.getEntry(row, column) + matrix.getEntry(column, row))
                        / 2
                        / (scale[row] * scale[column]);
            }
            // Lifting the spectrum keeps the decomposition away from zero, where it does not always converge.
            unit[row][row] += 1;
        }
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(unit, false));
        double[][] root = eigen.getV().getData();
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                root[row][column] *=
                        scale[row] * Math.sqrt(Math.max(SMALLEST_EIGENVALUE, eigen.getRealEigenvalue(column) - 1));
            }
        }
        return new Array2DRowRealMatrix(root, false);
    }

    static RealMatrix positive(RealMatrix matrix) {
        RealMatrix root = root(matrix);
        return root.multiply(root.transpose());
    }

    static RealMatrix inverse(RealMatrix matrix) {
        return new LUDecomposition(matrix, 0).getSolver().getInverse();
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int index = 0; index < one.length; index++) {
            sum += one[index] * other[index];
        }
        return sum;
    }

    static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int row = 0; row < product.length; row++) {
            product[row] = dot(matrix[row], vector);
        }
        return product;
    }
}
