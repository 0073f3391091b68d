package org.aggsplit.internal.interior;

import java.util.Arrays;
import org.aggsplit.internal.math.Rounding;
import org.aggsplit.internal.math.Sparse;
import org.aggsplit.internal.math.SparseFactor;
import org.aggsplit.internal.math.Vectors;

/**
 * The linear system of a Newton step, with J the Jacobian of the forces and D the stiffness of the bounds:
 *
 * <pre>
 * (J + D + ρ) dv + Eᵀ dy = f
 *          E dv  − δ dy  = g
 * </pre>
 *
 * The diagonals ρ and δ make it a proximal step from the current point. They move no solution, and let flat costs and
 * dependent equations be factored in any order. An infinite D holds a variable still. A variable that J ties to no
 * other is eliminated beforehand, which adds −a aᵀ/(J + D + ρ) for its column a to the block of the equations.
 */
final class KktSystem {
    /** Longer columns are left to the ordering, since each would fill a dense block. */
    private static final int SHORT_COLUMN = 12;

    /** The regularization follows the terms up to so many typical prices. */
    private static final double LARGEST_PRICE = 1e3;

    private static final int REFINEMENTS = 3;
    /** A step that leaves this share of the residual is as good as an exact one. */
    private static final double ACCURATE = 1e-4;

    private final Problem problem;
    private final int[] starts;
    private final int[] equations;
    private final double[] factors;
    /** A variable's row in the reduced matrix, after those of the equations; −1 if it is eliminated beforehand. */
    private final int[] node;

    private final Sparse matrix;
    /** The places in the reduced matrix of the entries of a aᵀ, column after column. */
    private final int[] places;

    private final int[] diagonalPlaces;
    /** If so, a aᵀ is added only on and above the diagonal. */
    private final boolean symmetric;

    private final SparseFactor factor;
    /** D + ρ. */
    private final double[] diagonal;
    /** 1/(J + D + ρ) of the variables that are eliminated beforehand. */
    private final double[] inverse;

    private final double[] delta;
    private final double[] reduced;
    private final Step left;
    private final Step correction;
    private Point point;

    KktSystem(Problem problem) {
        this.problem = problem;

        starts = problem.columns().starts();
        equations = problem.columns().indices();
        factors = problem.columns().values();
        node = new int[problem.variables()];

        Sparse slopes = problem.slopes();
        boolean[] mirrored = {problem.curve().isSymmetric()};
        slopes.forEach((j, other, slope) -> {
            if (other != j) {
                node[j] = 1;
                node[other] = 1;
                mirrored[0] &= Math.abs(slope - slopes.get(other, j)) <= 4 * Math.ulp(slope);
            }
        });
        symmetric = mirrored[0];
        int size = problem.equations();
        int products = 0;
        for (int j = 0; j < node.length; j++) {
            int length = starts[j + 1] - starts[j];
            node[j] = node[j] > 0 || length > SHORT_COLUMN ? size++ : -1;
            products += node[j] >= 0 ? 0 : symmetric ? length * (length + 1) / 2 : length * length;
        }
        matrix = pattern(size);
        diagonalPlaces = new int[size];
        Arrays.setAll(diagonalPlaces, row -> matrix.place(row, row));
        places = new int[products];
        int next = 0;
        for (int j = 0; j < node.length; j++) {
            for (int a = starts[j]; node[j] < 0 && a < starts[j + 1]; a++) {
                for (int b = symmetric ? a : starts[j]; b < starts[j + 1]; b++) {
                    places[next++] = a == b ? diagonalPlaces[equations[a]] : matrix.place(equations[a], equations[b]);
                }
            }
        }
        factor = new SparseFactor(matrix, symmetric);
        diagonal = new double[node.length];
        inverse = new double[node.length];
        delta = new double[problem.equations()];
        reduced = new double[size];
        left = new Step(problem);
        correction = new Step(problem);
    }

    private Sparse pattern(int size) {
        Sparse.Builder pattern = new Sparse.Builder(size, size);
        for (int row = 0; row < size; row++) {
            pattern.add(row, row, 1);
        }
        Sparse slopes = problem.slopes();
        for (int j = 0; j < node.length; j++) {
            for (int a = starts[j]; a < starts[j + 1]; a++) {
                if (node[j] >= 0) {
                    link(pattern, node[j], equations[a]);
                }
                for (int b = starts[j]; node[j] < 0 && b < a; b++) {
                    link(pattern, equations[a], equations[b]);
                }
            }
            for (int k = slopes.starts()[j]; node[j] >= 0 && k < slopes.starts()[j + 1]; k++) {
                link(pattern, node[j], node[slopes.indices()[k]]);
            }
        }
        return pattern.build();
    }

    private static void link(Sparse.Builder pattern, int one, int other) {
        pattern.add(one, other, 1);
        pattern.add(other, one, 1);
    }

    /**
     * Factors the system at a point. With k = terms/size as a variable's natural stiffness, ρ is proximity × k and δ is
     * proximity × Σ E²/k, so that a huge cost in one place regularizes no other. Huge terms that cancel would
     * make ρ swamp the true curvature, so far above the typical price it only outweighs their rounding.
     */
    void factor(Point at, double[] stiffness, double proximity, double price) {
        point = at;
        Arrays.fill(delta, 0);
        regularize(stiffness, proximity, price);
        assemble(stiffness);
        factor.factor(matrix);
    }

    private void regularize(double[] stiffness, double proximity, double price) {
        Sparse jacobian = point.jacobian;
        for (int j = 0; j < node.length; j++) {
            double terms = point.terms[j];
            double size = point.size(j);
            double largest = LARGEST_PRICE * price * problem.costScale()[j] / problem.amount()[j];
            double regular =
                    terms <= largest ? proximity * terms : Math.max(proximity * largest, Rounding.PIVOT * terms);
            diagonal[j] = stiffness[j] + regular / size;
            double give = proximity * size / terms;
            for (int a = starts[j]; a < starts[j + 1]; a++) {
                delta[equations[a]] += give * factors[a] * factors[a];
            }
            if (node[j] < 0) {
                int own = jacobian.starts()[j];
                inverse[j] = 1 / (diagonal[j] + (own < jacobian.starts()[j + 1] ? jacobian.values()[own] : 0));
            }
        }
    }

    private void assemble(double[] stiffness) {
        double[] entries = matrix.values();
        Arrays.fill(entries, 0);
        int next = 0;
        for (int j = 0; j < node.length; j++) {
            if (node[j] < 0) {
                int from = starts[j];
                int to = starts[j + 1];
                for (int a = from; a < to; a++) {
                    double scaled = factors[a] * inverse[j];
                    for (int b = symmetric ? a : from; b < to; b++) {
                        entries[places[next++]] -= scaled * factors[b];
                    }
                }
            } else {
                addKept(j, stiffness);
            }
        }
        for (int row = 0; row < delta.length; row++) {
            entries[diagonalPlaces[row]] -= delta[row];
        }
    }

    private void addKept(int j, double[] stiffness) {
        double[] entries = matrix.values();
        entries[diagonalPlaces[node[j]]] = isHeld(j) ? 1 : diagonal[j];
        if (isHeld(j)) {
            return;
        }
        for (int a = starts[j]; a < starts[j + 1]; a++) {
            entries[matrix.place(node[j], equations[a])] = factors[a];
            entries[matrix.place(equations[a], node[j])] = factors[a];
        }
        Sparse jacobian = point.jacobian;
        for (int k = jacobian.starts()[j]; k < jacobian.starts()[j + 1]; k++) {
            int other = jacobian.indices()[k];
            if (stiffness[other] < Double.POSITIVE_INFINITY) {
                entries[matrix.place(node[j], node[other])] += jacobian.values()[k];
            }
        }
    }

    private boolean isHeld(int variable) {
        return diagonal[variable] == Double.POSITIVE_INFINITY;
    }

    /** Solves for the right-hand sides f and g. */
    void solve(double[] f, double[] g, Step step) {
        System.arraycopy(g, 0, reduced, 0, g.length);
        Arrays.fill(reduced, g.length, reduced.length, 0);
        reduce(f);
        factor.solve(reduced);
        System.arraycopy(reduced, 0, step.multipliers(), 0, g.length);
        expand(f, step.values());
    }

    private void reduce(double[] f) {
        for (int j = 0; j < node.length; j++) {
            if (node[j] >= 0) {
                reduced[node[j]] = isHeld(j) ? 0 : f[j];
            } else {
                double alone = f[j] * inverse[j];
                for (int a = starts[j]; a < starts[j + 1]; a++) {
                    reduced[equations[a]] -= factors[a] * alone;
                }
            }
        }
    }

    private void expand(double[] f, double[] values) {
        for (int j = 0; j < node.length; j++) {
            double force = f[j];
            for (int a = starts[j]; a < starts[j + 1]; a++) {
                force -= factors[a] * reduced[equations[a]];
            }
            values[j] = node[j] >= 0 ? reduced[node[j]] : force * inverse[j];
        }
    }

    /** Solves, and solves again for what rounding has left over while that is more than a share of the residual. */
    void solveRefined(double[] f, double[] g, Step step, double residual) {
        solve(f, g, step);
        double error = leftOver(f, g, step);
        for (int round = 0; round < REFINEMENTS && error > ACCURATE * residual + Vectors.EPSILON; round++) {
            solve(left.values(), left.multipliers(), correction);
            step.add(1, correction);
            double before = error;
            error = leftOver(f, g, step);
            if (!(error < before)) {
                step.add(-1, correction);
            }
            if (!(error < before / 2)) {
                return;
            }
        }
    }

    /** The worst row, against its terms. The rows that were eliminated beforehand hold by construction. */
    private double leftOver(double[] f, double[] g, Step step) {
        double[] rows = left.multipliers();
        for (int row = 0; row < g.length; row++) {
            rows[row] = g[row] + delta[row] * step.multipliers()[row];
        }
        double worst = leftOverInForces(f, step, rows);
        for (int row = 0; row < g.length; row++) {
            worst = Math.max(worst, Math.abs(rows[row]) / point.rowTerms[row]);
        }
        return worst;
    }

    private double leftOverInForces(double[] f, Step step, double[] rows) {
        double worst = 0;
        for (int j = 0; j < node.length; j++) {
            double change = step.values()[j];
            for (int a = starts[j]; a < starts[j + 1]; a++) {
                rows[equations[a]] -= factors[a] * change;
            }
            if (node[j] >= 0 && !isHeld(j)) {
                left.values()[j] = f[j]
                        - diagonal[j] * change
                        - point.jacobian.rowTimes(j, step.values())
                        - problem.columns().rowTimes(j, step.multipliers());
                worst = Math.max(worst, Math.abs(left.values()[j]) / point.terms[j]);
            }
        }
        return worst;
    }
}
