package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.aggsplit.RandomGame.Kind;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.game.Concept;
import org.aggsplit.game.Game;
import org.aggsplit.game.PriceCurve;
import org.aggsplit.method.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InteriorPointTest {
    private static final Solver CENTRAL = Solver.using(Method.of("interior-point"));
    private static final Solver NEWTON = Solver.using(Method.of("newton"));

    private static Solution solved(Solver solver, Game game) {
        Solution solution = solver.maxIterations(1000).solve(game);
        assertTrue(solution.isSolved(), solution.toString());
        return solution;
    }

    @Test
    void satisfiesTheRefereeOnRandomGamesWithLinearLimits() {
        for (long seed = 0; seed < 300; seed++) {
            RandomGame game = new RandomGame(seed, Kind.POLYHEDRAL);
            assertTrue(Referee.error(game, solved(CENTRAL, game.game())) < 1e-5, "seed " + seed);
        }
    }

    @Test
    void agreesWithNewtonWhereTheAnswerIsUnique() {
        for (long seed = 0; seed < 100; seed++) {
            RandomGame game = new RandomGame(seed, Kind.POTENTIAL);
            assertArrayEquals(
                    Games.flat(solved(NEWTON, game.game()).strategies()),
                    Games.flat(solved(CENTRAL, game.game()).strategies()),
                    1e-5 * game.amount,
                    "seed " + seed);
        }
    }

    /** Each slot earns 1 a unit, and may hold 0.9 of the one before. The bounds for "none" are the only other sizes. */
    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e12, 1e15})
    void findsAnAnswerFarUnderTheLooseBounds(double none) {
        int slots = 12;
        Matrix.Entries steps = Matrix.sparse(slots - 1, slots);
        double[] upper = new double[slots];
        double[] answer = new double[slots];
        Arrays.setAll(upper, h -> h == 0 ? 10 : none);
        Arrays.setAll(answer, h -> 10 * Math.pow(0.9, h));
        for (int row = 0; row < slots - 1; row++) {
            steps.add(row, row, -0.9).add(row, row + 1, 1);
        }
        Game game = Game.builder(slots)
                .capacity(new double[slots - 1])
                .add(Agent.create().linear(-1).lower(0).upper(upper).coupling(steps.build()))
                .build();
        assertArrayEquals(answer, solved(CENTRAL, game).strategy(0), 1e-6);
    }

    @Test
    void infeasibleGamesEndWithAProof() {
        List<RandomGame> games = LongStream.range(0, 100)
                .mapToObj(RandomGamesTest::infeasible)
                .flatMap(game -> game.stream())
                .toList();
        assertTrue(games.size() > 20);
        games.forEach(game ->
                assertEquals(Status.INFEASIBLE, CENTRAL.solve(game.game()).status()));
    }

    @ParameterizedTest
    @EnumSource(Concept.class)
    void autoSolvesRoadsInFewSteps(Concept concept) {
        assertTrue(solved(Solver.create(), LongGames.roads(1, 5, 6, concept)).iterations() < 40);
    }

    @Test
    void autoSolvesSitesWithShortfallsAndPeersInFewSteps() {
        for (int seed = 0; seed < 20; seed++) {
            Game site = LongGames.site(seed, 5 + seed, 100 + 20 * seed, 1 + seed % 4, seed % 2 * 0.01, 1e4);
            assertTrue(solved(Solver.create(), site).iterations() < 40, "seed " + seed);
        }
        assertTrue(solved(Solver.create(), LongGames.peers(1, 1000)).iterations() < 40);
    }

    @Test
    void theSameGameGivesTheSameBits() {
        Game site = LongGames.site(1, 100, 600, 2.5, 0, 1e4);
        assertArrayEquals(
                Games.flat(solved(CENTRAL.threads(1), site).strategies()),
                Games.flat(solved(CENTRAL.threads(2), site).strategies()));
    }

    // The price 1/(1 − σ) meets the reward of 50 at σ = 0.98, and has a second branch beyond the pole.
    @Test
    void staysOnItsSideOfAPole() {
        Game game = Game.builder(1)
                .concept(Concept.AGGREGATIVE)
                .priceCurve(PriceCurve.power(-1, -1, -1))
                .add(Agent.create().linear(-50).lower(0).upper(10).start(0))
                .build();
        assertEquals(0.98, solved(CENTRAL, game).average()[0], 1e-9);
    }

    @Test
    void autoPaysAHugeCostThatACapacityForces() {
        Agent agent =
                Agent.create().quadratic(1).price(1).linear(0, 1, 1e9).lower(0).total(3);
        Game game = Game.builder(3).capacity(2, 2, 1e20).add(agent).add(agent).build();
        assertArrayEquals(new double[] {1, 1, 1}, solved(Solver.create(), game).average(), 1e-7);
    }

    @Test
    void namesTheAgentThatItCannotTake() {
        Agent plain = Agent.create().quadratic(1);
        Game game =
                Game.builder(1).add(plain).add(plain.ball(new double[] {0}, 1)).build();
        String message = assertThrows(IllegalArgumentException.class, () -> CENTRAL.solve(game))
                .getMessage();
        assertTrue(message.contains("agent 1 has a ball"), message);
    }
}
