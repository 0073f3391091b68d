package org.aggsplit.certificate;

import org.aggsplit.internal.math.Vectors;

/** What the audit of some agents found: the worst residuals with their owners, and sums for the shared conditions. */
final class Findings {
    double stationarity;
    double violation;
    /** The longest move that the errors of differences could hide. */
    double floor;

    int leastStationary = -1;
    int leastFeasible = -1;
    /** Whether some slot had no terms, so that its yardstick depends on the game's common cost. */
    boolean borrowed;
    /** Whether a function may hold fixed costs that are too small for its secants to show. */
    boolean hiddenCosts;

    /** Σ |A| (|x| + φ s) of each shared row. */
    final double[] rowTerms;
    /** The same with |x| cut to 1/φ times the distance to a bound: the part that can still move. */
    final double[] rowMovable;
    /** For each shared row, the least |A| × mass × {@link Terms#span} of any slot. */
    final double[] rowLeastSpan;
    /** For each shared row that has a price, the most that a unit of it could move any slot, in yardsticks. */
    final double[] rowLeverage;

    // Sums over all slots, each weighted by the slot's amount |x|.
    double amounts;
    double terms;
    double fixedCosts;
    double marginalCosts;
    double unbalanced;
    /** The marginal costs again, with their signs and those of x. */
    double netCosts;

    /** What one unit of each agent would save by its move. Masses are left out, so that a light agent is not hidden. */
    double gain;

    private final double[][] byAgent;

    /** {@code byAgent} is empty, or gets each agent's stationarity and local feasibility. */
    Findings(int rows, double[][] byAgent) {
        rowTerms = new double[rows];
        rowMovable = new double[rows];
        rowLeastSpan = Vectors.filled(rows, Double.POSITIVE_INFINITY);
        rowLeverage = new double[rows];
        this.byAgent = byAgent;
    }

    void record(int agent, double moveWithin, double outside) {
        // An agent outside its limits cannot stay where it is either.
        double move = Math.max(moveWithin, outside);
        keepWorst(move, agent, outside, agent);
        if (byAgent.length > 0) {
            byAgent[0][agent] = orInfinite(move);
            byAgent[1][agent] = orInfinite(outside);
        }
    }

    /** A slot with no part in the row, or an agent that cannot move, has 0 and is left out. */
    void noteSpan(int row, double span) {
        if (span > 0 && span < rowLeastSpan[row]) {
            rowLeastSpan[row] = span;
        }
    }

    void add(Findings part) {
        keepWorst(part.stationarity, part.leastStationary, part.violation, part.leastFeasible);
        floor = Math.max(floor, part.floor);
        borrowed |= part.borrowed;
        hiddenCosts |= part.hiddenCosts;
        Vectors.add(rowTerms, 1, part.rowTerms);
        Vectors.add(rowMovable, 1, part.rowMovable);
        for (int row = 0; row < rowLeverage.length; row++) {
            rowLeastSpan[row] = Math.min(rowLeastSpan[row], part.rowLeastSpan[row]);
            rowLeverage[row] = Math.max(rowLeverage[row], part.rowLeverage[row]);
        }
        amounts += part.amounts;
        terms += part.terms;
        fixedCosts += part.fixedCosts;
        marginalCosts += part.marginalCosts;
        unbalanced += part.unbalanced;
        netCosts += part.netCosts;
        gain += part.gain;
    }

    private void keepWorst(double move, int mover, double outside, int outsider) {
        if (orInfinite(move) > stationarity) {
            stationarity = orInfinite(move);
            leastStationary = mover;
        }
        if (orInfinite(outside) > violation) {
            violation = orInfinite(outside);
            leastFeasible = outsider;
        }
    }

    static double orInfinite(double value) {
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }
}
