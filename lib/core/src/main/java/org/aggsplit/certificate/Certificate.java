package org.aggsplit.certificate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.aggsplit.game.Game;
import org.aggsplit.internal.engine.Engine;
import org.aggsplit.internal.engine.Holdings;
import org.aggsplit.internal.math.Vectors;

/**
 * The KKT residuals of a point. Only a certificate that passes can make a solution {@code SOLVED}. A point that holds
 * a NaN or overflows has infinite residuals. The manual's page on certificates defines the measure.
 */
public final class Certificate {
    private final double[] residuals = new double[Condition.values().length];
    private final int[] worst = new int[residuals.length];
    private final double[] average;
    private final double[] usage;

    private Certificate(Holdings point, double[] multipliers, double[][] byAgent) {
        Game game = point.engine.game;
        if (multipliers.length != game.rows()) {
            throw new IllegalArgumentException("there are " + multipliers.length + " multipliers, but the game has "
                    + game.rows() + " shared rows");
        }
        Arrays.fill(worst, -1);
        Totals totals = new Totals(point);
        average = totals.average;
        usage = Vectors.scaled(game.size(), totals.meanUsage);
        if (!Double.isFinite(totals.size + Vectors.largest(usage) + Vectors.largest(multipliers))) {
            Arrays.fill(residuals, Double.POSITIVE_INFINITY);
            for (double[] each : byAgent) {
                Arrays.fill(each, Double.POSITIVE_INFINITY);
            }
            return;
        }
        Units units = new Units(game.scales(), totals.size);
        AgentAudit.Findings found = new AgentAudit(point, average, multipliers, units, byAgent).run();
        note(Condition.STATIONARITY, found.stationarity, found.leastStationary);
        note(Condition.STATIONARITY, units.relativePrice(found.priceError, found.largestGradient), found.mostMispriced);
        note(Condition.LOCAL_FEASIBILITY, found.violation, found.leastFeasible);
        checkRows(game, multipliers, units, found.largestGradient);
    }

    /** Checks strategies, one array an agent, with the multipliers of the shared rows. */
    public static Certificate of(Game game, double[][] strategies, double[] multipliers) {
        return of(game, Arrays.asList(strategies), multipliers);
    }

    /** Checks strategies, one array an agent, with the multipliers of the shared rows. */
    public static Certificate of(Game game, List<double[]> strategies, double[] multipliers) {
        return new Certificate(layOut(game, strategies), multipliers, new double[0][]);
    }

    /** Each agent's own residual for a condition that {@link Condition#isPerAgent is per agent}. */
    public static double[] byAgent(Game game, List<double[]> strategies, double[] multipliers, Condition condition) {
        if (!condition.isPerAgent()) {
            throw new IllegalArgumentException(condition + " belongs to the shared rows, not to agents");
        }
        double[][] byAgent = new double[2][game.size()];
        new Certificate(layOut(game, strategies), multipliers, byAgent);
        return byAgent[condition.ordinal()];
    }

    private static Holdings layOut(Game game, List<double[]> strategies) {
        return strategies instanceof Holdings.View view && view.holdings().engine.game == game
                ? view.holdings()
                : Holdings.of(new Engine(game, 1, null), strategies);
    }

    private void checkRows(Game game, double[] multipliers, Units units, double largestGradient) {
        double[] capacity = game.capacity();
        for (int row = 0; row < capacity.length; row++) {
            double norm = game.scales().rowNorm(row);
            double size = Math.max(
                    Math.max(Math.abs(capacity[row]), Math.abs(usage[row])), 0.01 * game.size() * norm * units.amount);
            double excess = size == 0 ? 0 : (usage[row] - capacity[row]) / size;
            double price = norm > 0 ? multipliers[row] * norm / units.price() : Math.signum(multipliers[row]);
            note(Condition.SHARED_FEASIBILITY, game.isEquality(row) ? Math.abs(excess) : excess, row);
            if (!game.isEquality(row)) {
                note(Condition.MULTIPLIER_SIGN, -price, row);
                note(Condition.COMPLEMENTARITY, Math.min(price, -excess), row);
            }
            // A huge multiplier rounds the costs away, and the agents' residuals then prove nothing.
            double rounding = Vectors.EPSILON * Math.abs(multipliers[row]) * norm / (units.price() + largestGradient);
            note(Condition.STATIONARITY, rounding / 100, worst[0]);
        }
    }

    private void note(Condition condition, double value, int place) {
        double residual = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        if (residual > residuals[condition.ordinal()]) {
            residuals[condition.ordinal()] = residual;
            worst[condition.ordinal()] = place;
        }
    }

    /** The largest residual. */
    public double residual() {
        return Vectors.largest(residuals);
    }

    /** The residual of one condition. */
    public double residual(Condition condition) {
        return residuals[condition.ordinal()];
    }

    /** The agent, or the shared row, at which a condition is worst. Empty if it holds exactly. */
    public OptionalInt worst(Condition condition) {
        int place = worst[condition.ordinal()];
        return place < 0 ? OptionalInt.empty() : OptionalInt.of(place);
    }

    /** Whether every residual is within the tolerance. */
    public boolean passes(double tolerance) {
        return residual() <= tolerance;
    }

    /** The average strategy at the point. */
    public double[] average() {
        return average.clone();
    }

    /** Σ A<sub>i</sub> x<sub>i</sub> at the point. */
    public double[] usage() {
        return usage.clone();
    }

    /** The largest residual, with its condition and place. */
    @Override
    public String toString() {
        Condition largest = Collections.max(List.of(Condition.values()), Comparator.comparingDouble(this::residual));
        int place = worst[largest.ordinal()];
        String where = place < 0 ? "" : (largest.isPerAgent() ? ", agent " : ", row ") + place;
        return String.format(Locale.ROOT, "KKT residual %.1e (%s%s)", residual(), largest.key(), where);
    }
}
