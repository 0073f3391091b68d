package org.aggsplit.certificate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.aggsplit.game.Game;
import org.aggsplit.game.PriceCurve;
import org.aggsplit.internal.engine.Engine;
import org.aggsplit.internal.engine.Holdings;
import org.aggsplit.internal.math.Halt;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.AgentStore;
import org.aggsplit.internal.units.ScaledGame;

/**
 * The KKT residuals of a point. Only a certificate that passes can make a solution {@code SOLVED}. A point that holds
 * a NaN or overflows has infinite residuals. The manual's page on certificates defines the measure.
 */
public final class Certificate {
    /** An agent with less than this share of the mean mass makes the shared rows' yardstick shrink with it. */
    private static final double LIGHT = 1e-3;

    /** The balance counts at this rate, so that it decides only where terms cancel a hundredfold. */
    private static final double BALANCE_RATE = 0.01;
    /** At this weight the usual tolerance leaves a gap only its rounding. */
    private static final double MOST_GAP_WEIGHT = 1 / (BALANCE_RATE * AuditContext.NEGLIGIBLE);

    private final double[] residuals = new double[Condition.values().length];
    private final int[] worst = new int[residuals.length];
    private final double[] average;
    private final double[] usage;
    private double floor;

    /** The residuals are those of the same point with all slots in like units. */
    private Certificate(
            Game stated, List<double[]> strategies, double[] multipliers, boolean plain, double[][] byAgent) {
        ScaledGame scaled = ScaledGame.of(stated);
        Game game = scaled.game;
        Holdings point = layOut(game, scaled.scale(strategies), plain);
        if (multipliers.length != game.rows()) {
            throw new IllegalArgumentException("there are " + multipliers.length + " multipliers, but the game has "
                    + game.rows() + " shared rows");
        }
        Arrays.fill(worst, -1);
        Totals totals = Halt.when(Halt.NEVER, () -> new Totals(point));
        average = scaled.unscaleAverage(totals.average);
        usage = Vectors.scaled(game.mass(), totals.meanUsage);
        boolean finite = Double.isFinite(totals.size + Vectors.largest(usage) + Vectors.largest(multipliers));
        Findings found = finite ? audit(point, totals, multipliers, plain, byAgent) : null;
        if (found == null) {
            Arrays.fill(residuals, Double.POSITIVE_INFINITY);
            for (double[] each : byAgent) {
                Arrays.fill(each, Double.POSITIVE_INFINITY);
            }
            return;
        }
        floor = found.floor;
        note(Condition.STATIONARITY, found.stationarity, found.leastStationary);
        note(Condition.STATIONARITY, BALANCE_RATE * balance(game, totals, found, multipliers), found.leastStationary);
        note(Condition.LOCAL_FEASIBILITY, found.violation, found.leastFeasible);
        checkRows(game, multipliers, found);
    }

    /** Null if a time limit or an interrupt ends the audit, or the price curve has no price at the point. */
    private static Findings audit(Holdings point, Totals totals, double[] prices, boolean plain, double[][] byAgent) {
        try {
            return Audit.of(point, totals, prices, plain, byAgent);
        } catch (Halt.Stop | PriceCurve.OutsideDomain unverified) {
            return null;
        }
    }

    /** Checks strategies, one array an agent, with the multipliers of the shared rows. */
    public static Certificate of(Game game, double[][] strategies, double[] multipliers) {
        return of(game, Arrays.asList(strategies), multipliers);
    }

    /** Checks strategies, one array an agent, with the multipliers of the shared rows. */
    public static Certificate of(Game game, List<double[]> strategies, double[] multipliers) {
        return new Certificate(game, strategies, multipliers, false, new double[0][]);
    }

    /**
     * The same check in plain code for every agent, which shares no projection or local solver with the methods.
     * {@link #of} takes agents with a diagonal cost on a box through the methods' fast kernels.
     */
    public static Certificate plain(Game game, List<double[]> strategies, double[] multipliers) {
        return new Certificate(game, strategies, multipliers, true, new double[0][]);
    }

    /** Each agent's own residual for a condition that {@link Condition#isPerAgent is per agent}. */
    public static double[] byAgent(Game game, List<double[]> strategies, double[] multipliers, Condition condition) {
        if (!condition.isPerAgent()) {
            throw new IllegalArgumentException(condition + " belongs to the shared rows, not to agents");
        }
        double[][] byAgent = new double[2][game.size()];
        new Certificate(game, strategies, multipliers, false, byAgent);
        return byAgent[condition.ordinal()];
    }

    private static Holdings layOut(Game game, List<double[]> strategies, boolean plain) {
        if (plain) {
            return Holdings.of(new Engine(game, 1, false), strategies);
        }
        return strategies instanceof Holdings.View view && view.holdings().engine.game == game
                ? view.holdings()
                : Holdings.of(new Engine(game, 1, null), strategies);
    }

    /**
     * The force left over, with the rounding of all terms, against the costs that are paid. Amounts that run off to
     * infinity, and huge multipliers that cancel, make the terms large and would otherwise hide those costs. The
     * moves' gain joins it as a duality gap: it has no slot's unit, so huge amounts elsewhere cannot hide a short move.
     */
    private static double balance(Game game, Totals totals, Findings found, double[] multipliers) {
        double terms = found.terms;
        for (int row = 0; row < multipliers.length; row++) {
            terms += Math.abs(multipliers[row]) * found.rowTerms[row];
        }
        boolean hasFixedCosts = found.fixedCosts > 0 || found.hiddenCosts;
        double paid = hasFixedCosts ? found.fixedCosts + found.marginalCosts : found.terms;
        double gap = gapWeight(game, totals, found) * found.gain * game.mass() / game.size();
        return found.terms == 0 ? 0 : (found.unbalanced + gap + Vectors.EPSILON * terms) / paid;
    }

    /** Amounts far beyond the game's own whose costs cancel, as a purchase's and a sale's do, must excuse no larger gap. */
    private static double gapWeight(Game game, Totals totals, Findings found) {
        double beyond = totals.size / game.scales().amount();
        double cancelled = found.marginalCosts / (Math.abs(found.netCosts) + Double.MIN_NORMAL);
        return Math.max(1, Math.min(BALANCE_RATE * Math.min(beyond, cancelled), MOST_GAP_WEIGHT));
    }

    private void checkRows(Game game, double[] multipliers, Findings found) {
        double[] capacity = game.capacity();
        // What holds the heavy agents is not always known, so an excess must be small for the lightest one too.
        double light = Math.min(1, AgentStore.of(game).leastMass() * game.size() / (LIGHT * game.mass()));
        for (int row = 0; row < capacity.length; row++) {
            // Amounts that rest on a bound cannot take up an excess, so they count only for their rounding.
            double over = usage[row] - capacity[row];
            double whole = Math.max(Math.abs(capacity[row]), found.rowTerms[row]);
            // An excess that any one agent would take up at nearly the same prices harms nobody, whoever has to.
            double harmless = light * (found.rowMovable[row] + found.rowLeastSpan[row] / LIGHT);
            double size = Math.min(whole, harmless + AuditContext.NEGLIGIBLE * whole + Math.abs(over));
            double excess = size == 0 ? 0 : over / size;
            boolean felt = multipliers[row] != 0 && found.rowTerms[row] > 0;
            double price = felt ? multipliers[row] * found.rowLeverage[row] : Math.signum(multipliers[row]);
            note(Condition.SHARED_FEASIBILITY, game.isEquality(row) ? Math.abs(excess) : excess, row);
            if (!game.isEquality(row)) {
                note(Condition.MULTIPLIER_SIGN, -price, row);
                note(Condition.COMPLEMENTARITY, Math.min(price, -excess), row);
            }
        }
    }

    private void note(Condition condition, double value, int place) {
        double residual = Findings.orInfinite(value);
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

    /**
     * The part of the residual that comes from rounding in costs that were given by their value alone, whose derivatives
     * are differences. No point nearby can do better. It is 0 in other games.
     */
    public double floor() {
        return floor;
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
