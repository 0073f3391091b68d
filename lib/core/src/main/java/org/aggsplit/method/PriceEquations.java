package org.aggsplit.method;

import java.util.Arrays;
import org.aggsplit.internal.math.Complementarity;
import org.aggsplit.internal.math.Rounding;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.population.Population;
import org.aggsplit.population.Prices;
import org.aggsplit.population.Profile;
import org.aggsplit.population.Proximity;

/**
 * The n + m equations that make up a game once the agents' responses x(σ, λ) are known, with a proximal term around a
 * centre for both x and λ:
 *
 * <pre>
 * σ − mean x = 0,   min(λ, ε (λ − λ_centre) − (Ax − b)/N) = 0
 * </pre>
 *
 * Unknowns and equations are all scaled to the unit of amounts, so that their norms mean something.
 */
final class PriceEquations {
    private static final double KEPT = 0.1;

    private final Population agents;
    private final int slots;
    private final double slope;
    private final double[] rowNorms;
    private final Prices prices;
    private double[] centreMultipliers;
    private Profile centre;
    private Proximity proximity;
    private double dualWeight;
    /** The responses' Jacobian from the last pass that summed it. */
    private double[][] slopes;

    PriceEquations(Population agents, double slope) {
        this.agents = agents;
        slots = agents.dimension();
        this.slope = slope;
        rowNorms = new double[agents.rows()];
        for (int row = 0; row < rowNorms.length; row++) {
            rowNorms[row] = agents.scales().rowNorm(row);
        }
        prices = new Prices(agents.strategies().average().clone(), agents.multipliers());
    }

    /** The unknowns that match the population's present state. */
    double[] unknowns() {
        double[] unknowns = Arrays.copyOf(agents.strategies().average(), slots + rowNorms.length);
        for (int row = 0; row < rowNorms.length; row++) {
            unknowns[slots + row] = agents.multipliers()[row] * rowNorms[row] / slope;
        }
        return unknowns;
    }

    /** Sets the proximal terms. Weights are relative to the game's slope. */
    void centreOn(Profile strategies, double[] unknowns, double weight, double weightOfMultipliers) {
        centre = strategies;
        centreMultipliers = unknowns;
        proximity = Proximity.euclidean(1 / (weight * slope));
        dualWeight = weightOfMultipliers;
    }

    /** The unknowns with the average halfway to its lowest value, or to 0 if it has none. */
    double[] halved(double[] unknowns) {
        double[] halved = unknowns.clone();
        for (int h = 0; h < slots; h++) {
            double lowest = agents.scales().lowestAverage(h);
            halved[h] = (unknowns[h] + (Double.isFinite(lowest) ? lowest : 0)) / 2;
        }
        return halved;
    }

    /** Moves the average off the agents' bounds, where users' functions have their poles, by so much at most. */
    void moveInside(double[] unknowns, double margin) {
        for (int h = 0; h < slots; h++) {
            double lowest = agents.scales().lowestAverage(h);
            double highest = agents.scales().highestAverage(h);
            double room = Math.min(margin, KEPT * (highest - lowest));
            unknowns[h] = Math.max(lowest + room, Math.min(unknowns[h], highest - room));
        }
    }

    /**
     * Shortens a step, slot by slot, so that the average keeps a part of its distance from the agents' bounds. It may
     * close in faster, to the given part, where the responses are on the bound already.
     */
    void keepInside(Value from, double[] step, double leastPart) {
        for (int h = 0; h < slots; h++) {
            double bound = step[h] < 0
                    ? agents.scales().lowestAverage(h)
                    : agents.scales().highestAverage(h);
            double room = bound - from.unknowns[h];
            double responses = (room + from.value[h]) / room;
            double part = KEPT * Math.min(1, Math.max(leastPart, responses));
            if (Double.isFinite(bound)) {
                step[h] = room * step[h] > 0
                        ? Math.copySign(Math.min(Math.abs(step[h]), (1 - part) * Math.abs(room)), room)
                        : 0;
            }
        }
    }

    /**
     * One pass. It leaves the responses and λ as the population's state.
     *
     * @param chord whether the last Jacobian serves again
     */
    Value at(double[] unknowns, boolean chord) {
        double[] multipliers = prices.multipliers();
        double[] before = multipliers.clone();
        System.arraycopy(unknowns, 0, prices.average(), 0, slots);
        for (int row = 0; row < multipliers.length; row++) {
            multipliers[row] = unknowns[slots + row] * slope * inverseNorm(row);
        }
        Profile x = agents.strategies();
        try {
            if (chord) {
                agents.respond(x, centre, prices, proximity);
            } else {
                slopes = agents.linearise(x, centre, prices, proximity);
            }
        } catch (RuntimeException stopped) {
            System.arraycopy(before, 0, multipliers, 0, before.length);
            throw stopped;
        }
        double[] value = new double[unknowns.length];
        double[][] jacobian = new double[unknowns.length][unknowns.length];
        double[] least = Vectors.filled(unknowns.length, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < unknowns.length; k++) {
            int row = k - slots;
            double scale = row < 0 ? 1 : inverseNorm(row);
            for (int c = 0; c < unknowns.length; c++) {
                jacobian[k][c] = slopes[k][c] * (-scale * (c < slots ? 1 : slope * inverseNorm(c - slots)));
            }
            jacobian[k][k] += row < 0 ? 1 : dualWeight;
            value[k] = row < 0
                    ? unknowns[k] - x.average()[k]
                    : dualWeight * (unknowns[k] - centreMultipliers[k]) - scale * x.excess()[row];
            least[k] = row < 0 || agents.isEquality(row) ? least[k] : -unknowns[k];
        }
        int[] powers = new int[unknowns.length];
        for (int h = 0; h < slots; h++) {
            if (agents.scales().lowestAverage(h) >= 0 && unknowns[h] > 0 && value[h] < 0 && jacobian[h][h] <= 0) {
                powers[h] = jacobian[h][h] > value[h] / unknowns[h] ? 1 : 2;
                jacobian[h][h] -= powers[h] * value[h] / unknowns[h];
            }
        }
        return new Value(unknowns, value, jacobian, least, powers);
    }

    private double inverseNorm(int row) {
        return rowNorms[row] > 0 ? 1 / rowNorms[row] : 0;
    }

    /**
     * The equations at a point. {@code least} is the most negative step that keeps each unknown allowed.
     *
     * <p>Under a price such as 1/σ, the responses shrink with σ, so σ − mean x has a false root at 0. In a slot on
     * the slope down to it, the equation is divided by a power of σ, which leaves only the true root.
     */
    record Value(double[] unknowns, double[] value, double[][] jacobian, double[] least, int[] powers) {
        double error() {
            return errorSeenFrom(this);
        }

        /** The error in the form that the equations have at the point from which a step led here. */
        double errorSeenFrom(Value origin) {
            double squares = 0;
            for (int k = 0; k < value.length; k++) {
                double factor =
                        origin.powers[k] == 0 ? 1 : Math.pow(origin.unknowns[k] / unknowns[k], origin.powers[k]);
                squares += Math.pow(factor * Math.min(value[k], -least[k]), 2);
            }
            return Math.sqrt(squares);
        }

        /** The step that solves the linearised equations exactly, with the multipliers' part damped. */
        double[] newtonStep(int slots, double damping) {
            double[][] damped = new double[value.length][];
            for (int k = 0; k < value.length; k++) {
                damped[k] = jacobian[k].clone();
                // Twin rows make the system singular, so some damping always stays.
                double own = jacobian[k][k] > 0 ? Math.min(1, jacobian[k][k]) : 1;
                damped[k][k] += k < slots ? 0 : damping + Rounding.PIVOT * own;
            }
            return Complementarity.solve(damped, value, least);
        }
    }
}
