package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.certificate.Certificate;
import org.aggsplit.game.Game;
import org.junit.jupiter.api.Test;

/** One agent with so many sparse equations that the certificate has to be given their multipliers. */
class OwnRowsTest {
    private static final int GAMES = Integer.getInteger("games", 40);
    private static final int SLOTS = 120;
    private static final int ROWS = 60;

    @Test
    void mostPlantedAnswersPassAndNoneDoesWithItsCostsReversed() {
        List<String> refused = new ArrayList<>();
        for (int seed = 0; seed < GAMES; seed++) {
            Random random = new Random(seed);
            double[] x = new double[SLOTS];
            Arrays.setAll(x, h -> random.nextInt(3) == 0 ? 0 : Math.pow(10, random.nextDouble(-2, 3)));
            Agent agent = planted(x, random);
            double[] reversed =
                    Arrays.stream(agent.linear().toArray(SLOTS)).map(c -> -c).toArray();
            Certificate right = certificate(agent, x);
            assertFalse(certificate(agent.linear(reversed), x).passes(1e-8), "seed " + seed);
            if (!right.passes(1e-8)) {
                refused.add("seed " + seed + ": " + right);
            }
        }
        assertTrue(refused.size() <= GAMES / 5, refused.toString());
    }

    /** Many of its slots cost nothing, so that its answers are not unique. */
    private static Agent planted(double[] x, Random random) {
        Matrix.Entries entries = Matrix.sparse(ROWS, SLOTS);
        double[] prices = new double[ROWS];
        Arrays.setAll(prices, row -> random.nextInt(3) == 0 ? random.nextGaussian() : 0);
        for (int k = 0; k < 2 * SLOTS; k++) {
            entries.add(k % ROWS, random.nextInt(SLOTS), random.nextGaussian() * Math.pow(10, random.nextInt(4) - 2));
        }
        Matrix matrix = entries.build();
        double[] curvature = new double[SLOTS];
        Arrays.setAll(curvature, h -> random.nextInt(4) == 0 ? 10 : 0);
        double[] linear = matrix.transposeTimes(prices);
        Arrays.setAll(linear, h -> linear[h] - curvature[h] * x[h] + (x[h] == 0 ? random.nextInt(2) : 0));
        return Agent.create().quadratic(curvature).linear(linear).lower(0).equations(matrix, matrix.times(x));
    }

    private static Certificate certificate(Agent agent, double[] x) {
        return Certificate.of(Game.builder(SLOTS).add(agent).build(), List.of(x), new double[0]);
    }
}
