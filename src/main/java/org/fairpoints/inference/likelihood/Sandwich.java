package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The cluster-robust (sandwich) covariance, which holds even where the model is wrong in its details: H⁻¹·V·H⁻¹, where H is the curvature and V the
 * covariance of the customers' scores. Real customers come in bursts, and the model's own H⁻¹ would then be too narrow.
 *
 * @param curvature H, made positive definite
 * @param modelCovariance its inverse
 */
record Sandwich(double[][] curvature, double[][] modelCovariance, double[][] covariance) {
    /**
     * H is taken to be at least this share of V in every direction, or the second where it came out negative. A right model has the
     * two equal, so these bind only where a thin log leaves H nearly flat, and keep the ranges finite there.
     */
    private static final double FLATTEST = 0.1;

    private static final double IF_NOT_CONCAVE = 0.3;

    /** @param leastShare the variance in any direction is at least this share of the model's own */
    static Sandwich of(double[][] curvature, double[][] scoreCovariance, double leastShare) {
        int size = curvature.length;
        // In coordinates where V is the unit matrix, the eigenvectors of H serve all three results.
        double[][] root = Matrices.cholesky(scoreCovariance);
        RealMatrix whitened =
                whitenedRows(root, whitenedRows(root, curvature).transpose().getData());
        EigenDecomposition eigen =
                new EigenDecomposition(whitened.add(whitened.transpose()).scalarMultiply(0.5));
        Sandwich sum = new Sandwich(new double[size][size], new double[size][size], new double[size][size]);
        for (int index = 0; index < size; index++) {
            double found = eigen.getRealEigenvalue(index);
            double eigenvalue = Math.max(Math.abs(found), found > 0 ? FLATTEST : IF_NOT_CONCAVE);
            double[] vector = eigen.getEigenvector(index).toArray();
            double[] direction = Matrices.solveTransposed(root, vector);
            Matrices.addOuter(sum.curvature, eigenvalue, Matrices.times(root, vector));
            Matrices.addOuter(sum.modelCovariance, 1 / eigenvalue, direction);
            Matrices.addOuter(sum.covariance, Math.max(1 / eigenvalue, leastShare) / eigenvalue, direction);
        }
        return sum;
    }

    private static RealMatrix whitenedRows(double[][] root, double[][] rows) {
        return new Array2DRowRealMatrix(
                Arrays.stream(rows).map(row -> Matrices.solveLower(root, row)).toArray(double[][]::new), false);
    }
}
