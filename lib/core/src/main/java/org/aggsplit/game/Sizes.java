package org.aggsplit.game;

import java.util.Arrays;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.AgentException;
import org.aggsplit.agent.Matrix;
import org.aggsplit.agent.Slots;
import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Limit;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.packed.Costs;

/**
 * A first guess of one agent's sizes. A limit only ever lowers the guess of the amount, unless it forces the agent to
 * take that much, so neither a loose limit nor a tiny bound sets it. Nor does a start, or the cost of a barred slot. A
 * size of 0 is unknown.
 */
final class Sizes {
    /** The user's functions are probed from 1 / RANGE to RANGE. */
    private static final double RANGE = 1e24;

    private static final double PROBE_FACTOR = 3;

    /** A gradient that grows by this factor from one probe to the next outruns any modest power, and is a wall. */
    private static final double STEEP = 1e3;

    final int position;
    final int slots;

    /** What the limits allow, or less if the user's gradient changes sign before that. */
    double allowed;
    /** What the limits force on the agent. */
    final double forced;

    double cost;
    double slope;
    double ownSlope;
    double priceSlope;

    private final Member member;
    /** ‖mean B Bᵀ‖ over its own ‖B‖²: how much of a move by all agents comes back through the average. */
    private final double crowd;

    private final double share;
    private final double[] costs;
    private final boolean[] barred;

    Sizes(Member member, double share, double reach) {
        Agent agent = member.agent;
        this.member = member;
        position = member.position;
        slots = member.length;
        double feed = CouplingBounds.squaredFeed(member);
        crowd = feed > 0 ? reach / feed : 0;
        this.share = share;
        Slots effective = Costs.effective(agent, slots);
        costs = effective.toArray(slots);
        barred = new boolean[slots];
        double bar = Costs.bar(agent, effective, slots);
        double[] far = new double[slots];
        double near = 0;
        for (int h = 0; h < slots; h++) {
            double lower = agent.lower().get(h);
            double upper = agent.upper().get(h);
            barred[h] = costs[h] > bar && Double.isFinite(lower);
            far[h] = Math.max(Math.abs(lower), Math.abs(upper));
            near += Math.max(0, Math.max(lower, -upper));
        }
        forced = Math.max(near, Math.abs(agent.total().orElse(0))) / slots;
        allowed = GameStatistics.smallest(typical(far), ofSet(member));
        cost = typical(costs) + Vectors.medianSize(agent.absolute().toArray(slots));
        ownSlope = agent.quadratic().normBound();
        priceSlope = reach * agent.price().normBound();
        slope = ownSlope + priceSlope;
    }

    /** The smallest size in an agent's limits besides its bounds. */
    static double ofSet(Member member) {
        return GameStatistics.smallest(
                member.limits().stream().mapToDouble(Limit::amount).toArray());
    }

    /** Looks for the amounts at which the agent would be content if all others did as it does. */
    void probe() {
        LocalProblem local = new LocalProblem(member, share, 1);
        if (local.isNonlinear()) {
            double[] balances = new double[slots];
            double wall = Math.max(probe(local, 1, balances), probe(local, -1, balances));
            allowed = GameStatistics.smallest(allowed, typical(balances), wall);
            // The linear cost is only a part of the gradient, and says nothing alone.
            cost = 0;
        }
    }

    /** Notes where each slot stops being drawn away from 0, or meets a wall. Returns where the function's domain ends, or 0. */
    private double probe(LocalProblem local, double sign, double[] balances) {
        double[] before = new double[slots];
        double[] last = null;
        double reached = 0;
        for (double size = 1 / RANGE; size < RANGE; size *= PROBE_FACTOR) {
            double[] x = local.clip(Vectors.filled(slots, sign * size));
            if (Arrays.equals(x, last)) {
                continue;
            }
            last = x;
            try {
                double[] gradient = local.gradient(x, local.averageIfAllPlay(x));
                reached = size;
                for (int h = 0; h < slots; h++) {
                    double resistance = sign * gradient[h];
                    boolean inside = x[h] == sign * size;
                    // Only a change of sign that lasts counts, since terms that cancel near a pole leave rounding.
                    if (resistance < 0) {
                        balances[h] = sign * balances[h] > 0 ? 0 : balances[h];
                    } else if (inside && before[h] < 0) {
                        balances[h] = x[h];
                    } else if (inside && balances[h] == 0 && before[h] > 0 && resistance > STEEP * before[h]) {
                        balances[h] = x[h] / PROBE_FACTOR;
                    }
                    before[h] = resistance;
                }
            } catch (AgentException outsideDomain) {
                if (reached > 1 / RANGE) {
                    return reached;
                }
            }
        }
        return 0;
    }

    /** Adds the user's functions, as they are inside the agent's set. That point stands in for the average too. */
    void measure(double amount) {
        LocalProblem local = new LocalProblem(member, share, amount);
        try {
            if (local.isNonlinear()) {
                measure(amount, local.interior(), local.averageIfAllPlay(local.interior()));
            }
        } catch (Breakdown unknown) {
            cost = 0;
        }
    }

    /**
     * Measures the whole gradient at a point. Slots count by the square of their amount, since one that is nearly empty
     * can be as steep as it likes.
     */
    void measure(double amount, double[] x, double[] average) {
        LocalProblem local = new LocalProblem(member, share, amount);
        if (!local.isNonlinear()) {
            return;
        }
        try {
            double[] gradient = local.gradient(x, average);
            Matrix own = Matrix.of(local.ownSlope(x, average));
            Matrix price = Matrix.of(local.crowdSlope(x, average));
            double[] slopes = new double[slots];
            double least = Double.POSITIVE_INFINITY;
            for (int h = 0; h < slots; h++) {
                slopes[h] = Math.abs(own.get(h, h)) + crowd * Math.abs(price.get(h, h));
                least = Math.min(least, Math.abs(gradient[h]) + (slope + slopes[h]) * Vectors.largest(x));
            }
            double[] weights = new double[slots];
            for (int h = 0; h < slots; h++) {
                barred[h] = gradient[h] > Costs.BIG_M * least;
                weights[h] = barred[h] ? 0 : x[h] * x[h];
            }
            double sum = Arrays.stream(weights).sum();
            cost = typical(gradient);
            slope += sum > 0 ? Vectors.dot(weights, slopes) / sum : 0;
            ownSlope += own.normBound();
            priceSlope += crowd * price.normBound();
        } catch (AgentException | Breakdown unknown) {
            // The solve reports a failure that persists, with the true average.
            cost = 0;
        }
    }

    private double typical(double[] values) {
        double[] used = new double[slots];
        Arrays.setAll(used, h -> barred[h] ? 0 : values[h]);
        return Vectors.medianSize(used);
    }
}
