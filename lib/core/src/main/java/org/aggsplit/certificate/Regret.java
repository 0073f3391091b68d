package org.aggsplit.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.game.Concept;
import org.aggsplit.game.Game;
import org.aggsplit.internal.engine.Engine;
import org.aggsplit.internal.engine.Holdings;
import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.math.Vectors;

/**
 * What each agent could gain by changing its strategy alone, within the room that the others leave it: the ε of the
 * paper's Definitions 1 and 2. It is in the game's units of cost.
 */
public final class Regret {
    // Three-point Gauss-Legendre quadrature on [0, 1].
    private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};
    private static final int PANELS = 16;

    private final double[] gains;

    private Regret(double[] gains) {
        this.gains = gains;
    }

    /**
     * The regret at any strategies. Under {@code AGGREGATIVE} the average stays put while an agent deviates; under
     * {@code NASH} it moves along. The game's own concept plays no part.
     *
     * @throws IllegalArgumentException if an agent's problem under this concept is not convex
     */
    public static Regret of(Game game, List<double[]> strategies, Concept concept) {
        Game checked = game.concept() == concept ? game : game.withConcept(concept);
        Totals totals = new Totals(Holdings.of(new Engine(checked, 1, null), strategies));
        if (!Double.isFinite(totals.size)) {
            throw new IllegalArgumentException("the strategies must be finite");
        }
        double[] room = Vectors.add(game.capacity(), -game.size(), totals.meanUsage);
        double[] gains = new double[game.size()];
        Arrays.setAll(gains, i -> gain(checked, i, strategies.get(i), totals.average, room));
        return new Regret(gains);
    }

    /** The largest gain. */
    public double value() {
        return gains[agent()];
    }

    /** The agent that gains most. */
    public int agent() {
        return IntStream.range(0, gains.length)
                .reduce((a, b) -> gains[b] > gains[a] ? b : a)
                .orElseThrow();
    }

    /** Each agent's gain. */
    public double[] byAgent() {
        return gains.clone();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "regret %.3g (agent %d)", value(), agent());
    }

    private static double gain(Game game, int position, double[] x, double[] average, double[] room) {
        Agent agent = game.agent(position);
        double share = game.concept().ownShare(game.size());
        double amount = game.scales().amount();
        UnaryOperator<double[]> moved = z -> Vectors.add(Vectors.plus(average, share, z), -share, x);
        LocalProblem original = new LocalProblem(agent, position, x.length, share, amount);
        UnaryOperator<double[]> gradient = z -> original.gradient(z, moved.apply(z));
        // The deviation is a game of one, whose cost holds the moving average.
        Agent alone = withinRoom(game, agent, x, room)
                .price(0)
                .quadratic(LocalProblem.ownCurvature(agent, x.length, 2 * share))
                .linear(Vectors.add(
                        agent.price().times(moved.apply(new double[x.length])),
                        1,
                        agent.linear().toArray(x.length)));
        if (original.isNonlinear()) {
            alone = alone.quadratic(0).linear(0).gradient((z, unused) -> gradient.apply(z));
        }
        LocalProblem deviation = new LocalProblem(alone, position, x.length, 0, amount);
        double size = Math.max(amount, Vectors.largest(x));
        double[] best = x;
        for (int round = 0; round < 60; round++) {
            Matrix weight = Matrix.diagonal(game.scales().slope() * Math.max(1e-5, Math.pow(0.1, round)));
            double[] before = best;
            best = deviation.respond(weight, before, moved.apply(before), new double[x.length]);
            if (round > 4 && Vectors.largest(Vectors.plus(best, -1, before)) <= 1e-9 * size) {
                break;
            }
        }
        double gain = kinks(agent, x, average) - kinks(agent, best, average);
        double[] path = Vectors.plus(best, -1, x);
        int panels = original.isNonlinear() ? PANELS : 1;
        for (int k = 0; k < 3 * panels; k++) {
            gain -= WEIGHTS[k % 3]
                    / panels
                    * Vectors.dot(path, gradient.apply(Vectors.plus(x, (k / 3 + NODES[k % 3]) / panels, path)));
        }
        return Math.max(0, gain);
    }

    /** The agent with X<sub>i</sub>(x<sub>−i</sub>) as its local set. A row that is already broken may not get worse. */
    private static Agent withinRoom(Game game, Agent agent, double[] x, double[] room) {
        List<double[]> rows = new ArrayList<>();
        List<Double> limits = new ArrayList<>();
        agent.rows().ifPresent(own -> {
            rows.addAll(List.of(own.matrix()
                    .toArray(own.matrix().isDiagonal() ? x.length : own.matrix().rows(), x.length)));
            Arrays.stream(own.atMost().toArray(rows.size())).forEach(limits::add);
        });
        double[][] coupling = agent.coupling().toArray(room.length, x.length);
        for (int row = 0; row < room.length; row++) {
            double used = Vectors.dot(coupling[row], x);
            double rounding = 1e-13 * Vectors.norm(coupling[row]) * Vectors.norm(x);
            rows.add(coupling[row]);
            limits.add(used + rounding + (game.isEquality(row) ? 0 : Math.max(0, room[row])));
            if (game.isEquality(row)) {
                rows.add(Vectors.scaled(-1, coupling[row]));
                limits.add(rounding - used);
            }
        }
        return rows.isEmpty()
                ? agent
                : agent.rows(
                        Matrix.of(rows.toArray(double[][]::new)),
                        limits.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private static double kinks(Agent agent, double[] x, double[] average) {
        double cost =
                agent.prox().map(prox -> prox.value(x.clone(), average.clone())).orElse(0.0);
        for (int h = 0; h < x.length; h++) {
            cost += agent.absolute().get(h) * Math.abs(x[h] - agent.anchor().get(h));
        }
        return cost;
    }
}
