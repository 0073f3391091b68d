package org.aggsplit.certificate;

import org.aggsplit.agent.Agent;
import org.aggsplit.internal.math.Vectors;

/**
 * The yardsticks of one agent, slot by slot, from the terms that its marginal cost adds up. With s the agent's size
 * and m the largest mean |x| of a slot:
 *
 * <pre>
 * full       F = |P| s + |Q| m + |c|
 * terms      T = |P| |x| + |Q| mean|x| + |c| + φ F
 * stiffness  W = diag |P| + κ F / s
 * yardstick  S = min(s, T / W)
 * </pre>
 */
final class Terms {
    /** The share of a function's terms that its secants may leave over as c by rounding alone. */
    private static final double SECANT_ROUNDING = 4 * Vectors.EPSILON / AuditContext.NEGLIGIBLE;

    final double[] gradient;
    /** |c| as far as it is certain, with the weight of the absolute-value term and the curve's terms. */
    final double[] fixed;
    /** T, and 0 for a slot that has to borrow its terms. */
    final double[] own;

    final double[] full;
    final double[] stiffness;
    final double[] yardstick;
    final boolean borrowed;
    final boolean estimated;
    final double[] errors;
    /** |Gᵀ| |y| for the multipliers y of the agent's own rows, once those are known. */
    double[] ofOwnRows;
    /** T, with what a slot has borrowed and with the rounding of multipliers. */
    private final double[] all;

    Terms(Marginals marginals, Agent agent, double[] x, double size, AuditContext context) {
        int slots = x.length;
        double common = agent.total().isPresent() ? commonPart(marginals.fixed, agent, x) : 0;
        gradient = new double[slots];
        fixed = new double[slots];
        for (int h = 0; h < slots; h++) {
            gradient[h] = agent.linear().get(h) - common + marginals.varying[h];
            fixed[h] = Math.abs(marginals.fixed[h] - common) + agent.absolute().get(h) + marginals.curveTerms[h];
        }
        full = Vectors.plus(fixed, 1, marginals.fullPriceTerms);
        own = Vectors.plus(fixed, 1, marginals.priceTerms);
        marginals.curvature.forEach(slots, (h, k, slope) -> {
            full[h] += Math.abs(slope) * size;
            own[h] += Math.abs(slope * x[k]);
        });
        Vectors.add(own, AuditContext.NEGLIGIBLE, full);
        for (int h = 0; marginals.estimated && h < slots; h++) {
            fixed[h] = Math.max(0, fixed[h] - SECANT_ROUNDING * own[h]);
        }
        double least = Double.POSITIVE_INFINITY;
        boolean bare = false;
        for (double each : full) {
            least = each > 0 ? Math.min(least, each) : least;
            bare |= each == 0;
        }
        borrowed = bare;
        estimated = marginals.estimated;
        errors = marginals.errors;
        // Differences are less exact than a gradient, and would move a flat cost by as much more.
        double flat = marginals.differenced ? Math.sqrt(AuditContext.FLAT) : AuditContext.FLAT;
        stiffness = new double[slots];
        yardstick = new double[slots];
        all = new double[slots];
        ofOwnRows = new double[slots];
        for (int h = 0; h < slots; h++) {
            all[h] = full[h] == 0 ? context.lentTerms(least) : own[h];
            full[h] = full[h] == 0 ? all[h] : full[h];
            stiffness[h] = Math.abs(marginals.curvature.get(h, h)) + flat * full[h] / size;
            yardstick[h] = Math.min(size, all[h] / stiffness[h]);
        }
    }

    /** How far prices that changed by their own size would move the agent: the largest T / W within its bounds, or s under a total. */
    double span(Agent agent, double size) {
        double span = 0;
        for (int h = 0; h < all.length; h++) {
            double range = agent.upper().get(h) - agent.lower().get(h);
            span = Math.max(span, Math.min(all[h] / stiffness[h], range));
        }
        return agent.total().orElse(0) == 0 ? span : Math.min(span, size);
    }

    /**
     * Multipliers that cancel in a slot leave their rounding there, however small its own terms are. So φ of their
     * terms joins T, and W as if it were spread over s.
     */
    void allowFor(double[] multiplierTerms, double size) {
        for (int h = 0; h < multiplierTerms.length; h++) {
            double rounding = AuditContext.NEGLIGIBLE * multiplierTerms[h];
            all[h] += rounding;
            stiffness[h] += rounding / size;
            yardstick[h] = Math.min(size, all[h] / stiffness[h]);
        }
    }

    /**
     * Under a total, a cost that all slots share changes nothing. It is the number nearest to zero between the
     * cheapest slot that could rise and the dearest that could fall, so slots that rest far from the margin play no part.
     */
    private static double commonPart(double[] costs, Agent agent, double[] x) {
        double cheapest = Double.POSITIVE_INFINITY;
        double dearest = Double.NEGATIVE_INFINITY;
        for (int h = 0; h < x.length; h++) {
            cheapest = x[h] < agent.upper().get(h) ? Math.min(cheapest, costs[h]) : cheapest;
            dearest = x[h] > agent.lower().get(h) ? Math.max(dearest, costs[h]) : dearest;
        }
        return nearestToZero(cheapest, dearest);
    }

    static double nearestToZero(double one, double other) {
        return one > 0 && other > 0 ? Math.min(one, other) : one < 0 && other < 0 ? Math.max(one, other) : 0;
    }
}
