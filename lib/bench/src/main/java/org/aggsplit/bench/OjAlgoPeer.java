package org.aggsplit.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aggsplit.agent.Agent;
import org.aggsplit.data.GameFile;
import org.aggsplit.game.Game;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.ojalgo.type.context.NumberContext;

/** The game with one symmetric Q as one QP in ojAlgo, over x and t = √N σ. Takes ALGORITHM GAME TOLERANCE RESULT. */
final class OjAlgoPeer {
    private OjAlgoPeer() {}

    public static void main(String[] arguments) throws IOException {
        Game game = GameFile.read(Path.of(arguments[1]));
        List<Agent> agents =
                IntStream.range(0, game.size()).mapToObj(game::agent).toList();
        int digits = (int) Math.round(-Math.log10(Double.parseDouble(arguments[2])));
        Optimisation.Result result = null;
        double best = Double.POSITIVE_INFINITY;
        for (double spent = 0; spent < 3; ) {
            long started = System.nanoTime();
            ExpressionsBasedModel model = state(game, agents);
            model.options
                    .convex()
                    .algorithm(ConvexSolver.Algorithm.valueOf(arguments[0]))
                    .iterative(NumberContext.of(digits, digits));
            result = model.minimise();
            double seconds = (System.nanoTime() - started) / 1e9;
            best = Math.min(best, seconds);
            spent += seconds;
        }
        double[] multipliers = new double[game.rows()];
        for (var dual : result.getDualValues()) {
            String name = dual.getKey().getKey().getName();
            if (name.startsWith("shared ")) {
                multipliers[Integer.parseInt(name.split(" ")[1])] = dual.doubleValue() / Math.sqrt(game.size());
            }
        }
        double[] point = result.toRawCopy1D();
        double[][] strategies = new double[game.size()][];
        Arrays.setAll(
                strategies, i -> Arrays.copyOfRange(point, (i + 1) * game.dimension(), (i + 2) * game.dimension()));
        Files.writeString(
                Path.of(arguments[3]),
                "{\"seconds\": %s, \"multipliers\": %s, \"strategies\": %s}"
                        .formatted(best, Arrays.toString(multipliers), Arrays.deepToString(strategies)));
    }

    private static ExpressionsBasedModel state(Game game, List<Agent> agents) {
        int slots = game.dimension();
        double root = Math.sqrt(game.size());
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        IntStream.range(0, slots).forEach(h -> model.addVariable());
        Expression potential = model.addExpression().weight(0.5);
        Expression[] averages = new Expression[slots];
        Expression[] shared = new Expression[slots];
        for (int h = 0; h < slots; h++) {
            averages[h] = model.addExpression().level(0).set(h, -1);
            shared[h] = model.addExpression("shared " + h).upper(game.capacity()[h] / root);
            for (int k = 0; k < slots; k++) {
                potential.set(h, k, agents.get(0).price().get(h, k));
            }
        }
        int variable = slots;
        for (Agent agent : agents) {
            Expression total = model.addExpression().level(agent.total().orElseThrow());
            for (int h = 0; h < slots; h++, variable++) {
                model.addVariable()
                        .weight(agent.linear().get(h))
                        .lower(agent.lower().get(h))
                        .upper(agent.upper().get(h));
                potential.set(variable, variable, agent.quadratic().get(h, h));
                total.set(variable, 1);
                averages[h].set(variable, 1 / root);
                shared[h].set(variable, agent.coupling().get(h, h) / root);
            }
        }
        return model;
    }
}
