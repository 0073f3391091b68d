package org.aggsplit.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.AgentException;
import org.aggsplit.agent.Matrix;
import org.aggsplit.agent.Prox;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Dense;
import org.aggsplit.internal.math.Vectors;

/** Everything that one general agent computes for itself. It keeps warm starts, so it belongs to one solve. */
public final class LocalProblem {
    private static final Matrix IDENTITY = Matrix.diagonal(1);

    private final Agent agent;
    private final UserCalls calls;
    private final int slots;
    private final double share;
    private final double amount;
    private final Matrix own;
    private Program withCost;
    private Program setOnly;
    private Matrix metric;
    private Matrix curvature;
    private double[] response;
    private double[] average;

    /**
     * Poses an agent's problems.
     *
     * @param share the agent's weight in the average as it sees it: 1/N in a Nash game, and otherwise 0
     * @param amount a typical size of a strategy, for finite differences
     */
    public LocalProblem(Agent agent, int position, int slots, double share, double amount) {
        this.agent = agent;
        this.calls = new UserCalls(agent, position, slots);
        this.slots = slots;
        this.share = share;
        this.amount = amount;
        own = ownCurvature(agent, slots, share);
    }

    /** The slope of the agent's gradient in its own strategy: the symmetric part of P, plus share × Qᵀ. */
    public static Matrix ownCurvature(Agent agent, int slots, double share) {
        Matrix p = agent.quadratic();
        Matrix q = agent.price();
        if (p.isDiagonal() && share == 0) {
            return p;
        }
        if (p.isDiagonal() && q.isDiagonal()) {
            return Matrix.diagonal(
                    Vectors.add(p.entries().toArray(slots), share, q.entries().toArray(slots)));
        }
        double[][] sum = new double[slots][slots];
        for (int r = 0; r < slots; r++) {
            for (int c = 0; c < slots; c++) {
                sum[r][c] = (p.get(r, c) + p.get(c, r)) / 2 + share * q.get(c, r);
            }
        }
        return Matrix.of(sum);
    }

    public Agent agent() {
        return agent;
    }

    public Matrix ownCurvature() {
        return own;
    }

    /** Whether some of the gradient comes from the user's functions. */
    public boolean isNonlinear() {
        return agent.gradient().isPresent()
                || share > 0 && agent.averageGradient().isPresent();
    }

    /** The gradient of the smooth part of the cost: the agent's block of (5), or of (4) in a Nash game. */
    public double[] gradient(double[] x, double[] at) {
        double[] sum = Vectors.add(own.times(x), 1, fixedPrice(at));
        return isNonlinear() ? Vectors.add(sum, 1, calls.gradient(x, at, share)) : sum;
    }

    /** Aᵀλ: what the shared rows add to the price of each slot. */
    public double[] rowPrices(double[] multipliers) {
        return multipliers.length == 0 ? new double[slots] : agent.coupling().transposeTimes(multipliers);
    }

    /** The matrix weight × (I + Aᵀ W A). Without row weights W it is a multiple of the identity. */
    public Matrix metric(double weight, double[] rowWeights) {
        Matrix coupling = agent.coupling();
        if (rowWeights.length == 0) {
            return Matrix.diagonal(weight);
        }
        if (coupling.isDiagonal()) {
            double[] diagonal = new double[slots];
            Arrays.setAll(diagonal, h -> weight * (1 + rowWeights[h] * coupling.get(h, h) * coupling.get(h, h)));
            return Matrix.diagonal(diagonal);
        }
        double[][] rows = coupling.toArray(rowWeights.length, slots);
        double[][] weighted = new double[rows.length][];
        Arrays.setAll(weighted, r -> Vectors.scaled(weight * rowWeights[r], rows[r]));
        return Matrix.of(Dense.add(Dense.identity(slots, weight), 1, Dense.times(Dense.transpose(rows), weighted)));
    }

    /** The Jacobian of the user's gradient in the agent's own strategy. */
    public double[][] ownSlope(double[] x, double[] at) {
        return Dense.jacobian(z -> calls.gradient(z, at, share), x, inward(x));
    }

    /** The Jacobian of the user's gradient in the average. */
    public double[][] averageSlope(double[] x, double[] at) {
        return Dense.jacobian(z -> calls.gradient(x, z, share), at, inward(at));
    }

    /** x⁰ in the local set. The user's functions are often undefined at 0, so by default they start elsewhere. */
    public double[] start() {
        boolean avoidZero = isNonlinear() && agent.start().isAll(0);
        return project(avoidZero ? Vectors.filled(slots, amount) : agent.start().toArray(slots));
    }

    /** The nearest point of the local set. */
    public double[] project(double[] point) {
        setOnly = setOnly == null ? program(agent.absolute(0), false) : setOnly;
        return setOnly.solve(IDENTITY, Vectors.scaled(-1, point), point);
    }

    /** The z in the local set that minimises the cost's kinks + forceᵀz + ½‖z − x‖² in the given metric. */
    public double[] prox(Matrix weights, double[] x, double[] force, double[] at) {
        return withCost().solve(weights, Vectors.plus(force, -1, weights.times(x)), at);
    }

    /** The z in the local set that minimises f(z, σ) + extraᵀz + ½‖z − centre‖² in the given metric, as in (13). */
    public double[] respond(Matrix weights, double[] centre, double[] at, double[] extra) {
        if (!weights.equals(metric)) {
            metric = weights;
            curvature = own.isDiagonal() && weights.isDiagonal()
                    ? Matrix.diagonal(Vectors.add(
                            own.entries().toArray(slots), 1, weights.entries().toArray(slots)))
                    : Matrix.of(Dense.add(own.toArray(slots, slots), 1, weights.toArray(slots, slots)));
        }
        average = at;
        double[] linear = Vectors.add(Vectors.add(fixedPrice(at), 1, extra), -1, weights.times(centre));
        response = isNonlinear()
                ? newton(linear, response == null ? project(centre) : response)
                : withCost().solve(curvature, linear, at);
        return response;
    }

    /** The K with d(response) = −K d(extra), at the last response. */
    public double[][] sensitivity() {
        return withCost.sensitivity();
    }

    /** The Jacobian of the last response in the average, given its {@link #sensitivity}. */
    public double[][] averageJacobian(double[][] sensitivity) {
        double[][] jacobian = new double[slots][];
        Matrix price = agent.price();
        Arrays.setAll(
                jacobian,
                r -> price.rows() == 0
                        ? Vectors.scaled(-price.get(0, 0), sensitivity[r])
                        : Vectors.scaled(-1, price.transposeTimes(sensitivity[r])));
        if (isNonlinear()) {
            Dense.add(jacobian, -1, Dense.times(sensitivity, averageSlope(response, average)));
        }
        double[][] direct = withCost.averageSensitivity();
        return direct == null ? jacobian : Dense.add(jacobian, 1, direct);
    }

    // Josephy's Newton method. A step is kept when the next correction, by the same Jacobian, is shorter.
    private double[] newton(double[] linear, double[] start) {
        double[] x = start;
        for (int round = 0; round < 100; round++) {
            double[][] slope = ownSlope(x, average);
            double[][] sum = Dense.add(curvature.toArray(slots, slots), 1, slope);
            // Rounding in the differences can leave a flat cost slightly concave.
            double[][] lift = Dense.identity(slots, 2 * Math.max(0, -Dense.leastCurvature(sum)));
            Matrix model = Matrix.of(Dense.add(sum, 1, lift));
            Dense.add(slope, 1, lift);
            UnaryOperator<double[]> correction = z -> {
                double[] offset = Vectors.add(
                        calls.gradient(z, average, share), -1, Matrix.of(slope).times(z));
                return Vectors.add(withCost().solve(model, Vectors.add(offset, 1, linear), average), -1, z);
            };
            double[] step = correction.apply(x);
            double length = Vectors.largest(step);
            double size = Math.max(amount, Vectors.largest(x));
            double fraction = length <= 1e-11 * size ? 0 : 1;
            while (fraction * length > 1e-11 * size
                    && !shortens(correction, Vectors.plus(x, fraction, step), (1 - fraction / 4) * length)) {
                fraction /= 2;
            }
            if (fraction * length <= 1e-11 * size) {
                if (length > 1e-6 * size) {
                    // If the user's function is what blocks the step, this call reports it.
                    calls.gradient(Vectors.plus(x, 1, step), average, share);
                    break;
                }
                return Vectors.plus(x, 1, step);
            }
            x = Vectors.plus(x, fraction, step);
        }
        throw new Breakdown("an agent's best response was not found; its cost may not be convex");
    }

    private static boolean shortens(UnaryOperator<double[]> correction, double[] trial, double bound) {
        try {
            return Vectors.largest(correction.apply(trial)) <= bound;
        } catch (AgentException outsideDomain) {
            return false;
        }
    }

    private double[] fixedPrice(double[] at) {
        double[] price = agent.price().times(at);
        for (int h = 0; h < slots; h++) {
            price[h] += agent.linear().get(h);
        }
        return price;
    }

    // Differences step away from an upper bound, beyond which the user's function may be undefined.
    private IntToDoubleFunction inward(double[] x) {
        double step = 1e-7 * Math.max(amount, Vectors.largest(x));
        return h -> x[h] + step > agent.upper().get(h)
                        && x[h] - step >= agent.lower().get(h)
                ? -step
                : step;
    }

    private Program withCost() {
        withCost = withCost == null ? program(agent, true) : withCost;
        return withCost;
    }

    private Program program(Agent limits, boolean cost) {
        Polyhedron polyhedron = new Polyhedron(limits, slots);
        List<Prox> pieces = calls.pieces(cost);
        boolean seesAverage = cost && agent.prox().isPresent();
        return pieces.isEmpty() ? polyhedron : new Consensus(polyhedron, pieces, seesAverage, slots, amount);
    }
}
