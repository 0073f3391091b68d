package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.aggsplit.agent.Agent;
import org.aggsplit.game.Concept;
import org.aggsplit.game.Game;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionsTest {
    @ParameterizedTest
    @CsvSource({
        "75, 10.403965, 13.035817, 15.407354, 17.381556, 18.771308",
        "150, 23.588799, 28.684248, 32.021533, 33.287258, 32.418182"
    })
    void cournotMatchesThePublishedSolutions(double cap, double a, double b, double c, double d, double e) {
        Game game = Game.builder(1)
                .concept(Concept.NASH)
                .capacity(cap)
                .addAll(5, FunctionsTest::firm)
                .build();
        Solution solution = Solver.create().solve(game);
        assertTrue(solution.isSolved(), solution.toString());
        assertArrayEquals(new double[] {a, b, c, d, e}, Games.flat(solution.strategies()), 2e-4);
    }

    private static Agent firm(int i) {
        DoubleUnaryOperator demand = average -> Math.pow(1000 / average, 1 / 1.1);
        return Agent.create()
                .lower(0)
                .linear(10 - 2 * i)
                .gradient((x, s) -> new double[] {Math.pow(x[0] / 5, 1 / (1.2 - 0.1 * i)) - demand.applyAsDouble(s[0])})
                .averageGradient((x, s) -> new double[] {x[0] * demand.applyAsDouble(s[0]) / (1.1 * s[0])});
    }

    @Test
    void internetSwitchingMatchesThePublishedSolution() {
        Agent user = Agent.create()
                .lower(0.01)
                .gradient((x, s) -> new double[] {1 - 1 / (10 * s[0])})
                .averageGradient((x, s) -> new double[] {x[0] / (10 * s[0] * s[0])});
        Solution solution = Solver.create()
                .solve(Game.builder(1)
                        .concept(Concept.NASH)
                        .capacity(1)
                        .addAll(10, i -> user)
                        .build());
        assertTrue(solution.isSolved(), solution.toString());
        solution.strategies().forEach(x -> assertEquals(0.09, x[0], 1e-7));
    }

    @Test
    void aFunctionThatFailsIsReportedWithItsAgent() {
        Agent fine = Agent.create().quadratic(1).linear(-1).upper(2);
        Map<String, Agent> broken = Map.of(
                "gradient returned [NaN]", fine.gradient((x, s) -> new double[] {Double.NaN}),
                "gradient returned [0.0, 0.0]", fine.gradient((x, s) -> new double[2]),
                "prox returned null", fine.prox((x, step, s) -> null),
                "projection threw", fine.projection(x -> new double[] {x[5]}));
        broken.forEach((cause, agent) -> Games.assertRefused(
                () -> Solver.create()
                        .solve(Game.builder(1)
                                .add(fine)
                                .add(agent.name("depot"))
                                .build()),
                "agent 1 (\"depot\")",
                cause));
    }
}
