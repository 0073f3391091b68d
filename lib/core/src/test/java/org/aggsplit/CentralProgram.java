package org.aggsplit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aggsplit.RandomGame.Player;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.type.context.NumberContext;

/** Independent answers from ojAlgo, for polyhedral random games in their units of 1. */
final class CentralProgram {
    private CentralProgram() {}

    /** The minimiser of the game's potential, agent after agent, or null if ojAlgo's answer is provably none. */
    static double[] equilibrium(RandomGame game, double[] rival) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        // Its active-set method can cycle for ever on duplicate rows.
        model.options.iterations_abort = 1000;
        game.players.forEach(p -> addLocalSet(model, p, p.linear));
        Expression potential = model.addExpression().weight(0.5);
        int n = game.slots;
        for (int a = 0; a < game.size * n; a++) {
            Player p = game.players.get(a / n);
            for (int b = 0; b < game.size * n; b++) {
                double price = p.price[a % n][b % n] / game.size;
                potential.set(a, b, price + (a / n == b / n ? p.quadratic[a % n][b % n] + (game.nash ? price : 0) : 0));
            }
        }
        for (int row = 0; row < game.rows; row++) {
            Expression shared = model.addExpression().upper(game.capacity[row]);
            if (game.equality[row]) {
                shared.lower(game.capacity[row]);
            }
            for (int a = 0; a < game.size * n; a++) {
                shared.set(a, game.players.get(a / n).coupling[row][a % n]);
            }
        }
        Optimisation.Result result = model.copy().minimise();
        double[] found = result.toRawCopy1D();
        // ojAlgo sometimes calls a point optimal that is infeasible, or that another feasible point beats.
        boolean beaten = isFeasible(model, rival) && value(model, rival) < value(model, found) - 1e-6;
        return result.getState().isOptimal() && isFeasible(model, found) && !beaten ? found : null;
    }

    private static boolean isFeasible(ExpressionsBasedModel model, double[] point) {
        return model.validate(Optimisation.Result.of(Optimisation.State.UNEXPLORED, point), NumberContext.of(7, 6));
    }

    private static double value(ExpressionsBasedModel model, double[] point) {
        return model.objective()
                .evaluate(Optimisation.Result.of(Optimisation.State.UNEXPLORED, point))
                .doubleValue();
    }

    /** Σ min yᵀA x over the local sets, or −∞. */
    static double need(RandomGame game, double[] weights) {
        double need = 0;
        for (Player p : game.players) {
            double[] cost = new double[game.slots];
            Arrays.setAll(
                    cost,
                    h -> IntStream.range(0, game.rows)
                            .mapToDouble(row -> weights[row] * p.coupling[row][h])
                            .sum());
            ExpressionsBasedModel model = new ExpressionsBasedModel();
            addLocalSet(model, p, cost);
            // A wide box keeps the program bounded. A set that is unbounded against the weights then needs far too
            // little.
            model.getVariables()
                    .forEach(v -> v.lower(Math.max(
                                    -1e4,
                                    v.getLowerLimit() == null
                                            ? -1e4
                                            : v.getLowerLimit().doubleValue()))
                            .upper(
                                    v.getUpperLimit() == null
                                            ? 1e4
                                            : v.getUpperLimit().doubleValue()));
            Optimisation.Result result = model.minimise();
            need += result.getState().isOptimal()
                    ? RandomGame.dot(cost, result.toRawCopy1D())
                    : Double.NEGATIVE_INFINITY;
        }
        return need;
    }

    private static void addLocalSet(ExpressionsBasedModel model, Player p, double[] cost) {
        int first = model.getVariables().size();
        for (int h = 0; h < cost.length; h++) {
            model.addVariable()
                    .weight(cost[h])
                    .lower(p.lower[h] > -1e9 ? (Double) p.lower[h] : null)
                    .upper(p.upper[h] < 1e9 ? (Double) p.upper[h] : null);
        }
        if (!Double.isNaN(p.total)) {
            Expression total = model.addExpression().level(p.total);
            IntStream.range(0, cost.length).forEach(h -> total.set(first + h, 1));
        }
        for (int r = 0; r < p.levels.length; r++) {
            Expression row = model.addExpression().upper(p.levels[r]);
            for (int h = 0; h < cost.length; h++) {
                row.set(first + h, p.normals[r][h]);
            }
        }
    }
}
