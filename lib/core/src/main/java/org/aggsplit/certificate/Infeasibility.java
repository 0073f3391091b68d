package org.aggsplit.certificate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggsplit.agent.Agent;
import org.aggsplit.game.Game;
import org.aggsplit.internal.local.Support;
import org.aggsplit.internal.math.Halt;
import org.aggsplit.internal.math.Rounding;
import org.aggsplit.internal.math.Sparse;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.units.ScaledGame;

/**
 * A proof that no strategies meet the shared rows: weights y, not negative on inequalities, such that the agents need
 * more of the weighted rows than there is, Σ<sub>i</sub> min yᵀA<sub>i</sub>x<sub>i</sub> &gt; yᵀb.
 */
public final class Infeasibility {
    private static final int ROWS_NAMED = 12;

    private final double[] weights;
    private final double needed;
    private final double available;

    private Infeasibility(double[] weights, double needed, double available) {
        this.weights = weights;
        this.needed = needed;
        this.available = available;
    }

    /** Checks weights on the shared rows, in one pass. Empty if they prove nothing. */
    public static Optional<Infeasibility> check(Game game, double[] weights) {
        if (weights.length != game.rows()) {
            throw new IllegalArgumentException(
                    "there are " + weights.length + " weights, but the game has " + game.rows() + " shared rows");
        }
        return checkInLikeUnits(ScaledGame.of(game).game, weights);
    }

    private static Optional<Infeasibility> checkInLikeUnits(Game game, double[] weights) {
        double largest = Vectors.largest(weights);
        if (!(largest > 0 && largest < Double.POSITIVE_INFINITY)
                || IntStream.range(0, weights.length).anyMatch(row -> weights[row] < 0 && !game.isEquality(row))) {
            return Optional.empty();
        }
        double[] unit = Arrays.stream(weights).map(weight -> weight / largest).toArray();
        double[] capacity = game.capacity();
        double size = IntStream.range(0, unit.length)
                .mapToDouble(row -> Math.abs(unit[row] * capacity[row]))
                .sum();
        double needed = 0;
        double[] spare = {0};
        for (int i = 0; i < game.size() && needed > Double.NEGATIVE_INFINITY; i++) {
            Halt.check();
            Member member = new Member(game.agent(i), i, game.dimension(), game.rows());
            double least =
                    member.agent.mass() * leastUse(member, unit, game.scales().amount(), spare);
            needed += least;
            size += Math.abs(least);
        }
        double available = Vectors.dot(unit, capacity);
        return needed - available > Rounding.MARGIN * size + spare[0]
                ? Optional.of(new Infeasibility(unit, needed, available))
                : Optional.empty();
    }

    /** The least yᵀA x of one unit of an agent. What the rounding of rows that cancel is worth is added to the spare. */
    private static double leastUse(Member member, double[] weights, double amount, double[] spare) {
        Sparse uses = member.uses();
        Agent agent = member.agent;
        double[] cost = uses.times(weights);
        double[] terms = uses.magnitudeTimes(weights);
        for (int h = 0; h < cost.length; h++) {
            if (Rounding.hasCancelled(cost[h], terms[h])) {
                double lower = agent.lower().get(h);
                spare[0] += agent.mass()
                        * Rounding.errorBound(
                                cost[h], terms[h], lower, agent.upper().get(h), amount);
                cost[h] = 0;
            }
        }
        return Support.minimum(member, cost, amount);
    }

    /** The weights y, scaled so that the largest has size 1. */
    public double[] weights() {
        return weights.clone();
    }

    /** The rows that have a weight: the ones that are short, taken together. */
    public int[] rows() {
        return IntStream.range(0, weights.length)
                .filter(row -> weights[row] != 0)
                .toArray();
    }

    /** The least that the agents can use of the weighted rows. */
    public double needed() {
        return needed;
    }

    /** yᵀb, the weighted capacity. */
    public double available() {
        return available;
    }

    /** By how much the weighted rows are short. */
    public double shortfall() {
        return needed - available;
    }

    /** The proof in plain words. */
    @Override
    public String toString() {
        int[] rows = rows();
        boolean plain = Arrays.stream(rows).allMatch(row -> weights[row] == 1);
        String named = Arrays.stream(rows)
                .limit(ROWS_NAMED)
                .mapToObj(row -> row + (plain ? "" : " (weight " + number(weights[row]) + ")"))
                .collect(Collectors.joining(
                        ", ", "", rows.length > ROWS_NAMED ? " and " + (rows.length - ROWS_NAMED) + " more" : ""));
        return (rows.length == 1 ? "Shared row " + named + " is" : "Shared rows " + named + " are together")
                + " short by " + number(shortfall()) + ": the agents need at least " + number(needed)
                + " there, and the capacity is " + number(available) + ".";
    }

    private static String number(double value) {
        return Double.toString(new BigDecimal(value, new MathContext(6)).doubleValue());
    }
}
