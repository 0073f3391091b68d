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

/** The game with one symmetric Q as one QP in ojAlgo, over x and t = √N σ. Takes GAME RESULT. */
final class OjAlgoPeer {
    private OjAlgoPeer() {}

    public static void main(String[] arguments) throws IOException {
        Game game = GameFile.read(Path.of(arguments[0]));
        List<Agent> agents =
                IntStream.range(0, game.size()).mapToObj(game::agent).toList();

        Optimisation.Result result = null;
        double best = Double.POSITIVE_INFINITY;
        for (double spent = 0; spent < 3; ) {
            long started = System.nanoTime();
            result = state(game, agents).minimise();

            double seconds = (System.nanoTime() - started) / 1e9;
            best = Math.min(best, seconds);
            spent += seconds;
        }

        double[] point = result.toRawCopy1D();
        double[][] strategies = new double[game.size()][];
        Arrays.setAll(
                strategies, i -> Arrays.copyOfRange(point, (i + 1) * game.dimension(), (i + 2) * game.dimension()));
        Files.writeString(
                Path.of(arguments[1]),
                "{\"seconds\": %s,  \"strategies\": %s}".formatted(best, Arrays.deepToString(strategies)));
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
            shared[h] = model.addExpression().upper(game.capacity()[h] / root);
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
