package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Small dense vectors and symmetric matrices, on plain arrays. Commons Math copies its operands, and refuses a nearly singular matrix. */
public final class Matrices {
    private Matrices() {}

    /** The Cholesky factor of a positive definite matrix: the lower triangular L with L·Lᵀ equal to it. A pivot that rounding has spoilt counts as tiny. */
    public static double[][] cholesky(double[][] matrix) {
        double[][] root = new double[matrix.length][matrix.length];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = matrix[row][column] - dot(root[row], root[column], column);
                root[row][column] = row == column
                        ? Math.sqrt(Math.max(rest, 1e-12 * Math.abs(matrix[row][row]) + 1e-200))
                        : rest / root[column][column];
            }
        }
        return root;
    }

    /** The x with L·Lᵀ·x equal to the vector. */
    public static double[] solve(double[][] root, double[] vector) {
        return solveTransposed(root, solveLower(root, vector));
    }

    /** The x with L·x equal to the vector. */
    static double[] solveLower(double[][] root, double[] vector) {
        double[] x = new double[vector.length];
        for (int row = 0; row < x.length; row++) {
            x[row] = (vector[row] - dot(root[row], x, row)) / root[row][row];
        }
        return x;
    }

    /** The x with Lᵀ·x equal to the vector. */
    static double[] solveTransposed(double[][] root, double[] vector) {
        double[] x = vector.clone();
        for (int row = x.length - 1; row >= 0; row--) {
            x[row] /= root[row][row];
            for (int above = 0; above < row; above++) {
                x[above] -= root[row][above] * x[row];
            }
        }
        return x;
    }

    /** Of a positive definite matrix. */
    public static double[][] inverse(double[][] matrix) {
        double[][] root = cholesky(matrix);
        return IntStream.range(0, matrix.length)
                .mapToObj(index -> solve(root, unit(matrix.length, index)))
                .toArray(double[][]::new);
    }

    public static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }

    public static double[] pick(double[] vector, int[] indices) {
        double[] picked = new double[indices.length];
        Arrays.setAll(picked, index -> vector[indices[index]]);
        return picked;
    }

    public static double[][] pick(double[][] matrix, int[] indices) {
        return Arrays.stream(indices)
                .mapToObj(row -> pick(matrix[row], indices))
                .toArray(double[][]::new);
    }

    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    public static double dot(double[] one, double[] other) {
        return dot(one, other, one.length);
    }

    private static double dot(double[] one, double[] other, int length) {
        // Four sums side by side, since each addition must otherwise wait for the last.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int index = 0;
        for (; index + 3 < length; index += 4) {
            first += one[index] * other[index];
            second += one[index + 1] * other[index + 1];
            third += one[index + 2] * other[index + 2];
            fourth += one[index + 3] * other[index + 3];
        }
        for (; index < length; index++) {
            first += one[index] * other[index];
        }
        return (first + second) + (third + fourth);
    }

    public static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int row = 0; row < product.length; row++) {
            product[row] = dot(matrix[row], vector);
        }
        return product;
    }

    public static void add(double[] sum, double factor, double[] terms) {
        for (int index = 0; index < sum.length; index++) {
            sum[index] += factor * terms[index];
        }
    }

    /** Adds factor·v·vᵀ. */
    public static void addOuter(double[][] sum, double factor, double[] vector) {
        for (int row = 0; row < sum.length; row++) {
            if (vector[row] != 0) {
                add(sum[row], factor * vector[row], vector);
            }
        }
    }
}
