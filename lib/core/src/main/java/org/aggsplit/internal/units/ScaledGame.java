package org.aggsplit.internal.units;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Gradient;
import org.aggsplit.agent.Matrix;
import org.aggsplit.agent.Slots;
import org.aggsplit.game.Game;
import org.aggsplit.game.PriceCurve;
import org.aggsplit.internal.math.Sparse;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.packed.AgentStore;

/**
 * The same game with its slots in like units: x = D y for each agent, and σ = E s. The factors are powers of two, so
 * no digit changes. The shared rows and their multipliers stay as they are.
 */
public final class ScaledGame {
    /** A few can speak for the agents that use the slots of the average alike. */
    private static final int SAMPLE = 7;

    public final Game game;

    /** E. */
    private final double[] slotUnits;
    /** Each agent's D, or none if the game is as it was stated. */
    private final List<double[]> units = new ArrayList<>();

    /** The game in the user's own units. */
    public ScaledGame(Game stated) {
        game = stated;
        slotUnits = Vectors.filled(stated.dimension(), 1);
    }

    private ScaledGame(Game stated, SlotUnits found) {
        slotUnits = found.ofAverage();
        Game.Builder builder = stated.settings();
        stated.priceCurve().ifPresent(curve -> builder.priceCurve(scaled(curve)));
        for (int i = 0; i < stated.size(); i++) {
            Member member = AgentStore.of(stated).member(i);
            units.add(member.isPlain() ? slotUnits : found.of(member));
            builder.add(scaled(member, units.get(i), stated.rows()));
        }
        game = builder.build();
        AgentStore.derived(game, ScaledGame.class, () -> new ScaledGame(game));
    }

    /** It is found once for each game, and is the game itself if its units are alike already. */
    public static ScaledGame of(Game game) {
        return AgentStore.derived(game, ScaledGame.class, () -> find(game));
    }

    private static ScaledGame find(Game game) {
        AgentStore store = AgentStore.of(game);
        if (store.member(0).isPlain() && SlotUnits.hasOneUnit(store.agent(0)) && !hasContributions(store)) {
            return new ScaledGame(game);
        }
        IntStream sample = IntStream.range(0, game.size())
                .filter(i -> i % (1 + game.size() / SAMPLE) == 0
                        || store.seat(i) < 0 && !SlotUnits.hasOneUnit(store.agent(i)));
        if (new SlotUnits(game, sample.mapToObj(store::member)).areAlike()) {
            return new ScaledGame(game);
        }
        SlotUnits found = new SlotUnits(game, IntStream.range(0, game.size()).mapToObj(store::member));
        return found.areAlike() ? new ScaledGame(game) : new ScaledGame(game, found);
    }

    private static boolean hasContributions(AgentStore store) {
        for (Member member : store.unpacked()) {
            if (member.agent.contribution().isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** A view of the user's strategies in the units of this game. */
    public List<double[]> scale(List<double[]> strategies) {
        return converted(strategies, i -> i < units.size() ? inverse(units.get(i)) : new double[0]);
    }

    /** A view of this game's strategies in the user's units. */
    public List<double[]> unscale(List<double[]> strategies) {
        return converted(strategies, units::get);
    }

    private List<double[]> converted(List<double[]> strategies, IntFunction<double[]> factors) {
        if (units.isEmpty()) {
            return strategies;
        }
        return new AbstractList<>() {
            @Override
            public double[] get(int position) {
                return times(strategies.get(position), factors.apply(position));
            }

            @Override
            public int size() {
                return strategies.size();
            }
        };
    }

    /** An agent's D. */
    public double[] unitsOf(int position) {
        return units.isEmpty() ? Vectors.filled(AgentStore.of(game).member(position).length, 1) : units.get(position);
    }

    public double[] unscaleAverage(double[] average) {
        return times(average, slotUnits);
    }

    private Agent scaled(Member member, double[] unit, int sharedRows) {
        Agent agent = member.agent;
        double[] per = inverse(unit);
        Agent scaled = agent.quadratic(scaled(unit, agent.quadratic(), unit))
                .price(scaled(slotUnits, agent.price(), slotUnits))
                .linear(times(agent.linear(), unit))
                .absolute(times(agent.absolute(), unit))
                .anchor(times(agent.anchor(), per))
                .start(times(agent.start(), per))
                .lower(times(agent.lower(), per))
                .upper(times(agent.upper(), per));
        if (agent.contribution().isPresent()) {
            scaled = scaled.contribution(scaled(inverse(slotUnits), transposed(member.feeds()), unit));
        }
        if (sharedRows > 0) {
            scaled = scaled.coupling(
                    scaled(null, member.isPlain() ? agent.coupling() : transposed(member.uses()), unit));
        }
        if (agent.rows().isPresent()) {
            Agent.Rows rows = agent.rows().get();
            scaled = scaled.rows(
                    scaled(null, rows.matrix(), unit),
                    rows.atMost().toArray(rows.atMost().length()));
        }
        if (agent.equations().isPresent()) {
            Slots levels = agent.equations().get().equalTo();
            scaled = scaled.equations(
                    scaled(null, agent.equations().get().matrix(), unit), levels.toArray(levels.length()));
        }
        if (agent.cost().isPresent()) {
            scaled = scaled.cost((y, s) -> agent.cost().get().at(times(y, unit), times(s, slotUnits)));
        }
        if (agent.gradient().isPresent()) {
            scaled = scaled.gradient(scaled(agent.gradient().get(), unit, unit));
        }
        if (agent.averageGradient().isPresent()) {
            scaled = scaled.averageGradient(scaled(agent.averageGradient().get(), unit, slotUnits));
        }
        // With any of the rest, all the agent's slots have one unit.
        if (agent.total().isPresent()) {
            scaled = scaled.total(agent.total().getAsDouble() * per[0]);
        }
        if (agent.runningTotal().isPresent()) {
            Agent.RunningTotal limits = agent.runningTotal().get();
            scaled = scaled.runningTotal(times(limits.atLeast(), per), times(limits.atMost(), per));
        }
        if (agent.ball().isPresent()) {
            scaled = scaled.ball(
                    times(agent.ball().get().centre(), per), agent.ball().get().radius() * per[0]);
        }
        if (agent.projection().isPresent()) {
            scaled = scaled.projection(y -> times(agent.projection().get().apply(times(y, unit)), per));
        }
        if (agent.prox().isPresent()) {
            scaled = scaled.prox((y, step, s) ->
                    times(agent.prox().get().at(times(y, unit), step * unit[0] * unit[0], times(s, slotUnits)), per));
        }
        return scaled;
    }

    private Gradient scaled(Gradient gradient, double[] unit, double[] ofResult) {
        return (y, s) -> times(gradient.at(times(y, unit), times(s, slotUnits)), ofResult);
    }

    private PriceCurve scaled(PriceCurve curve) {
        return PriceCurve.of(
                (h, s) -> slotUnits[h] * curve.price(h, slotUnits[h] * s),
                (h, s) -> slotUnits[h] * slotUnits[h] * curve.slope(h, slotUnits[h] * s));
    }

    /** diag(left) M diag(right), where null leaves the rows as they are. */
    private static Matrix scaled(double[] left, Matrix matrix, double[] right) {
        if (matrix.isDiagonal()) {
            double[] diagonal = times(matrix.entries(), right);
            return Matrix.diagonal(left == null ? diagonal : times(diagonal, left));
        }
        Matrix.Entries entries = Matrix.sparse(matrix.rows(), matrix.columns());
        matrix.forEach(
                0,
                (row, column, value) ->
                        entries.add(row, column, (left == null ? 1 : left[row]) * value * right[column]));
        return matrix.isSparse()
                ? entries.build()
                : Matrix.of(entries.build().toArray(matrix.rows(), matrix.columns()));
    }

    private static Matrix transposed(Sparse bySlot) {
        Matrix.Entries entries = Matrix.sparse(bySlot.columns(), bySlot.rows());
        bySlot.forEach((h, row, value) -> entries.add(row, h, value));
        return entries.build();
    }

    private static double[] inverse(double[] factors) {
        return Arrays.stream(factors).map(factor -> 1 / factor).toArray();
    }

    private static double[] times(Slots values, double[] factors) {
        return times(values.toArray(factors.length), factors);
    }

    /** A point or a function's result of the wrong shape is left to be refused as in any other game. */
    private static double[] times(double[] values, double[] factors) {
        if (values == null || values.length != factors.length) {
            return values;
        }
        double[] products = new double[factors.length];
        Arrays.setAll(products, h -> values[h] * factors[h]);
        return products;
    }
}
