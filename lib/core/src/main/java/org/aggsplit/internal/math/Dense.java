package org.aggsplit.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** Small dense linear algebra. Inputs are scaled first, because ojAlgo's thresholds are absolute. */
public final class Dense {
    private Dense() {}

    /** The X with A X = B. */
    public static double[][] solve(double[][] a, double[][] b) {
        double[][] left = new double[a.length][];
        double[][] right = new double[a.length][];
        double unit = 0;
        for (int r = 0; r < a.length; r++) {
            double scale = 1 / Vectors.largest(a[r]);
            left[r] = Vectors.scaled(scale, a[r]);
            right[r] = Vectors.scaled(scale, b[r]);
            unit = Math.max(unit, Vectors.largest(right[r]));
        }
        if (!Double.isFinite(unit)) {
            throw new Breakdown("a linear system is singular or overflows");
        }
        if (unit == 0) {
            return right;
        }
        Arrays.setAll(right, scaledBy(1 / unit, right));
        LU<Double> lu = LU.R064.make(a.length, a.length);
        lu.decompose(RawStore.wrap(left));
        MatrixStore<Double> solution = lu.getSolution(RawStore.wrap(right));
        double[][] answer = new double[a.length][b[0].length];
        for (int r = 0; r < a.length; r++) {
            for (int c = 0; c < answer[r].length; c++) {
                answer[r][c] = unit * solution.doubleValue(r, c);
            }
            if (!Double.isFinite(Vectors.largest(answer[r]))) {
                throw new Breakdown("a linear system is singular");
            }
        }
        return answer;
    }

    /** The x with A x = b. */
    public static double[] solve(double[][] a, double[] b) {
        return transpose(solve(a, transpose(new double[][] {b})))[0];
    }

    /** The eigenvalues of the symmetric part of a matrix, in rising order. */
    private static double[] eigenvalues(double[][] a) {
        double[][] symmetric = transpose(a);
        double unit = 0;
        for (int r = 0; r < a.length; r++) {
            unit = Math.max(unit, Vectors.largest(Vectors.add(symmetric[r], 1, a[r])));
        }
        double[] values = new double[a.length];
        if (unit > 0) {
            Arrays.setAll(symmetric, scaledBy(1 / unit, symmetric));
            Eigenvalue<Double> eigen = Eigenvalue.R064.make(a.length, true);
            eigen.computeValuesOnly(RawStore.wrap(symmetric));
            eigen.getEigenvalues(values, Optional.empty());
            Arrays.sort(values);
        }
        return Vectors.scaled(unit / 2, values);
    }

    /** A lower bound on the symmetric part's eigenvalues, exact unless the diagonal clearly dominates. */
    public static double leastCurvature(double[][] a) {
        double bound = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int r = 0; r < a.length; r++) {
            double margin = a[r][r];
            for (int c = 0; c < a.length; c++) {
                margin -= c == r ? 0 : Math.abs(a[r][c] + a[c][r]) / 2;
            }
            bound = Math.min(bound, margin);
            largest = Math.max(largest, a[r][r]);
        }
        return bound > 0.05 * largest ? bound : eigenvalues(a)[0];
    }

    /** The least and the greatest eigenvalue of a symmetric map, by at most 40 Lanczos steps. */
    public static double[] extremeEigenvalues(int size, UnaryOperator<double[]> map) {
        List<double[]> basis = new ArrayList<>();
        double[][] projected = new double[Math.min(size, 40)][Math.min(size, 40)];
        double[] next = new Random(1).doubles(size, -1, 1).toArray();
        double negligible = 0;
        while (basis.size() < projected.length && Vectors.norm(next) > negligible) {
            int k = basis.size();
            basis.add(Vectors.scaled(1 / Vectors.norm(next), next));
            next = map.apply(basis.get(k));
            negligible = Math.max(negligible, 1e-7 * Vectors.norm(next));
            for (int j = k; j >= 0; j--) {
                projected[j][k] = Vectors.dot(next, basis.get(j));
                projected[k][j] = projected[j][k];
                Vectors.add(next, -projected[j][k], basis.get(j));
            }
        }
        double[][] used = new double[basis.size()][];
        Arrays.setAll(used, r -> Arrays.copyOf(projected[r], used.length));
        double[] values = eigenvalues(used);
        return new double[] {values[0], values[values.length - 1]};
    }

    /** The product A B. Zeros of A cost nothing. */
    public static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int r = 0; r < a.length; r++) {
            for (int k = 0; k < b.length; k++) {
                if (a[r][k] != 0) {
                    Vectors.add(product[r], a[r][k], b[k]);
                }
            }
        }
        return product;
    }

    /** Adds factor × B to A, in place, and returns A. */
    public static double[][] add(double[][] a, double factor, double[][] b) {
        for (int r = 0; r < b.length; r++) {
            Vectors.add(a[r], factor, b[r]);
        }
        return a;
    }

    public static double[][] transpose(double[][] a) {
        double[][] flipped = new double[a[0].length][a.length];
        for (int r = 0; r < a.length; r++) {
            for (int c = 0; c < flipped.length; c++) {
                flipped[c][r] = a[r][c];
            }
        }
        return flipped;
    }

    public static double[][] identity(int size, double factor) {
        double[][] matrix = new double[size][size];
        for (int h = 0; h < size; h++) {
            matrix[h][h] = factor;
        }
        return matrix;
    }

    /** The Jacobian of a map by forward differences, with one signed step for each input. */
    public static double[][] jacobian(UnaryOperator<double[]> map, double[] at, IntToDoubleFunction step) {
        double[] value = map.apply(at);
        double[][] columns = new double[at.length][];
        for (int h = 0; h < at.length; h++) {
            double[] moved = at.clone();
            moved[h] += step.applyAsDouble(h);
            columns[h] = Vectors.scaled(1 / (moved[h] - at[h]), Vectors.plus(map.apply(moved), -1, value));
        }
        return transpose(columns);
    }

    private static IntFunction<double[]> scaledBy(double factor, double[][] rows) {
        return r -> Vectors.scaled(factor, rows[r]);
    }
}
