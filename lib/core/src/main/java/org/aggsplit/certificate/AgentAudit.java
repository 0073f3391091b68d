package org.aggsplit.certificate;

import java.util.Arrays;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.internal.engine.Engine;
import org.aggsplit.internal.engine.Holdings;
import org.aggsplit.internal.engine.PackMath;
import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.Lanes;
import org.aggsplit.internal.packed.Pack;

/**
 * Stationarity and local feasibility of every agent, in one pass. The natural residual is weighted by the agent's own
 * curvature, so for a diagonal cost it is close to the distance from the best response.
 */
final class AgentAudit implements Engine.Job {
    private static final double[] NO_MULTIPLIERS = {};

    private final Holdings point;
    private final double[] average;
    private final double[] multipliers;
    private final Units units;
    private final double[][] byAgent;
    private final Findings[] findings;

    /** {@code byAgent} is empty, or gets each agent's stationarity and local feasibility. */
    AgentAudit(Holdings point, double[] average, double[] multipliers, Units units, double[][] byAgent) {
        this.point = point;
        this.average = average;
        this.multipliers = multipliers;
        this.units = units;
        this.byAgent = byAgent;
        findings = new Findings[point.engine.shares];
    }

    Findings run() {
        point.engine.run(this);
        Findings all = new Findings();
        for (Findings part : findings) {
            all.add(part.stationarity, part.leastStationary, part.violation, part.leastFeasible);
            all.addPrices(part.priceError, part.mostMispriced, part.largestGradient);
        }
        return all;
    }

    @Override
    public void begin(int share) {
        findings[share] = new Findings();
    }

    @Override
    public void pack(PackMath math, int index, int share) {
        Pack pack = math.pack;
        Lanes lanes = math.lanes;
        Column x = point.packed(index);
        math.fetch(x);
        double[] inverseSize = math.row(5).values();
        lanes.largest(inverseSize, math.slots, x, Column.ONE);
        for (int lane = 0; lane < pack.width; lane++) {
            inverseSize[lane] = 1 / (inverseSize[lane] > units.leastAmount ? inverseSize[lane] : units.leastAmount);
        }
        Column own = math.ownCurvature(4);
        Column force = math.column(0);
        math.withPrices(force, 1, own, x, Column.ZERO, 1, average, NO_MULTIPLIERS);
        double[] gradients = math.row(0).values();
        lanes.largest(gradients, math.slots, force, Column.ONE);
        Column weight = math.column(1);
        double fixedCost = units.fixedCost() > 0 || units.leastWeight() > 0 ? units.fixedCost() : units.price();
        for (int h = 0; h < math.slots; h++) {
            if (multipliers.length > 0 && multipliers[h] != 0) {
                lanes.combine(force, h, multipliers[h], pack.coupling, Column.ONE, force, 0);
            }
            lanes.magnitude(weight, h, pack.linear, fixedCost);
            lanes.combine(weight, h, Units.LINEAR_SHARE, weight, math.row(5), Column.ZERO, units.leastWeight());
        }
        for (int h = 0; h < (own.stride() == 0 ? 1 : math.slots); h++) {
            lanes.magnitude(own.stride() == 0 ? math.row(4) : math.column(4), h, own, 0);
        }
        math.combine(1, 1, own.stride() == 0 ? math.row(4) : math.column(4), Column.ONE, weight);
        Column pull = math.combine(0, 1, weight, x, math.combine(0, -1, force, Column.ONE, Column.ZERO));
        math.project(math.column(3), null, x, pull, math.invert(2, weight));
        Column moved = math.combine(3, -1, x, Column.ONE, math.column(3));
        double[] distances = math.row(1).values();
        double[] errors = math.row(2).values();
        double[] roundings = math.row(3).values();
        double[] violations = math.row(4).values();
        lanes.largest(distances, math.slots, moved, Column.ONE);
        lanes.largest(errors, math.slots, moved, weight);
        lanes.largest(roundings, math.slots, x, weight);
        math.violation(violations, x);
        for (int lane = 0; lane < pack.count; lane++) {
            record(
                    share,
                    pack.position(lane),
                    distances[lane] * inverseSize[lane],
                    violations[lane] * inverseSize[lane]);
            findings[share].addPrices(
                    errors[lane] + Vectors.EPSILON * roundings[lane], pack.position(lane), gradients[lane]);
        }
    }

    @Override
    public void general(int index, int share) {
        int position = point.engine.seating.generalPosition(index);
        LocalProblem local = point.engine.problem(index);
        double[] x = point.general(index);
        double size = Math.max(Vectors.largest(x), units.leastAmount);
        double violation = Double.POSITIVE_INFINITY;
        try {
            double[] nearest = local.project(x);
            violation = Vectors.largest(Vectors.plus(nearest, -1, x)) / size;
            // The user's function need only be defined on the local set.
            double[] at = local.isNonlinear() ? nearest : x;
            double[] force = local.gradient(at, average);
            double gradient = Vectors.largest(force);
            Matrix weights = weights(local, at, force, size);
            Vectors.add(force, 1, local.rowPrices(multipliers));
            double[] moved = Vectors.plus(local.prox(weights, x, force, average), -1, x);
            record(share, position, Vectors.largest(moved) / size, violation);
            double error = Vectors.largest(weights.times(moved)) + Vectors.EPSILON * Vectors.largest(weights.times(x));
            findings[share].addPrices(error, position, gradient);
        } catch (Breakdown unverified) {
            record(share, position, Double.POSITIVE_INFINITY, violation);
        }
    }

    private Matrix weights(LocalProblem local, double[] x, double[] gradient, double size) {
        Agent agent = local.agent();
        double[][] slope = local.isNonlinear() ? local.ownSlope(x, average) : null;
        double least = units.leastWeight() > 0
                ? units.leastWeight()
                : (agent.price().normBound()
                                + (slope == null
                                        ? 0
                                        : Matrix.of(local.averageSlope(x, average))
                                                .normBound()))
                        / 100;
        double[] weights = new double[x.length];
        for (int h = 0; h < x.length; h++) {
            double cost = Math.abs(slope == null ? agent.linear().get(h) : gradient[h])
                    + agent.absolute().get(h)
                    + units.fixedCost();
            double own = local.ownCurvature().get(h, h) + (slope == null ? 0 : slope[h][h]);
            weights[h] = Math.abs(own) + least + Units.LINEAR_SHARE * cost / size;
        }
        // The general solvers lose digits when the weights differ too much, and a prox takes a single step.
        double largest =
                Vectors.largest(weights) > 0 ? Vectors.largest(weights) : Units.LINEAR_SHARE * units.price() / size;
        boolean curved = agent.ball().isPresent()
                || agent.projection().isPresent()
                || agent.prox().isPresent();
        Arrays.setAll(weights, h -> Math.max(weights[h], curved ? largest : 1e-6 * largest));
        return Matrix.diagonal(weights);
    }

    private void record(int share, int agent, double stationarity, double violation) {
        findings[share].add(stationarity, agent, violation, agent);
        if (byAgent.length > 0) {
            byAgent[0][agent] = stationarity;
            byAgent[1][agent] = violation;
        }
    }

    /** The worst values seen, and whose they are. A NaN counts as infinite. */
    static final class Findings {
        double stationarity;
        double violation;
        double priceError;
        double largestGradient;
        int leastStationary = -1;
        int leastFeasible = -1;
        int mostMispriced = -1;

        void add(double distance, int mover, double outside, int outsider) {
            if (!(distance <= stationarity)) {
                stationarity = orInfinite(distance);
                leastStationary = mover;
            }
            if (!(outside <= violation)) {
                violation = orInfinite(outside);
                leastFeasible = outsider;
            }
        }

        void addPrices(double error, int agent, double gradient) {
            if (!(error <= priceError)) {
                priceError = orInfinite(error);
                mostMispriced = agent;
            }
            if (!(gradient <= largestGradient)) {
                largestGradient = orInfinite(gradient);
                add(Double.isFinite(gradient) ? 0 : Double.POSITIVE_INFINITY, agent, 0, agent);
            }
        }

        private static double orInfinite(double value) {
            return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        }
    }
}
