package org.aggsplit.certificate;

import org.aggsplit.game.Scales;

/** The yardsticks that make residuals relative. Amounts come from the point, so a bound of 1e20 cannot loosen them. */
final class Units {
    /** A linear cost counts as curvature at this rate. Less would leave the residual to rounding. */
    static final double LINEAR_SHARE = 1e-4;

    /** The typical size of a strategy. Its floor only matters when the answer is zero. */
    final double amount;

    /** An agent is judged against its own largest amount, but against no less than this. */
    final double leastAmount;

    private final Scales scales;

    Units(Scales scales, double meanSize) {
        this.scales = scales;
        amount = Math.max(meanSize, 1e-4 * scales.amount());
        leastAmount = Math.max(1e-4 * amount, Math.min(amount, scales.amount()));
    }

    /** The typical cost that stands behind each slot's own. A function's cost at the start says nothing here. */
    double fixedCost() {
        return scales.hasFunctions() ? 0 : scales.price();
    }

    /** The curvature that every slot is given on top of its own, so that flat costs have a best response. */
    double leastWeight() {
        return scales.hasFunctions() ? 0 : scales.typicalPriceSlope() / 100 + 1e-12 * scales.slope();
    }

    /** A typical marginal cost. */
    double price() {
        return scales.slope() * amount + fixedCost();
    }

    /**
     * An error in marginal cost against the gradients themselves. It stops a point that runs off to infinity from
     * passing merely because its amounts have become huge.
     */
    double relativePrice(double error, double largestGradient) {
        return scales.price() == 0 ? 0 : error / (100 * (scales.price() + largestGradient));
    }
}
