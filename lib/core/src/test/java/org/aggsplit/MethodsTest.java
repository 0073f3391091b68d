package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.game.Game;
import org.aggsplit.game.ResourceAllocation;
import org.aggsplit.method.DouglasRachford;
import org.aggsplit.method.Method;
import org.aggsplit.method.Newton;
import org.aggsplit.operator.ExtendedGame;
import org.aggsplit.operator.PseudoGradient;
import org.aggsplit.operator.Resolvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
    private static final Game PAPER = ResourceAllocation.draw(200, 10, 7);

    @Test
    void everyMethodSolvesThePapersGameWithItsDefaultSteps() {
        double[] reference =
                Games.flat(Solver.create().tolerance(1e-12).solve(PAPER).strategies());
        for (Method method : Method.all()) {
            double tolerance = "tikhonov".equals(method.name()) ? 1e-2 : 1e-8;
            Solution solution = Solver.using(method).tolerance(tolerance).solve(PAPER);
            assertTrue(solution.isSolved(), solution.toString());
            assertArrayEquals(reference, Games.flat(solution.strategies()), 10 * tolerance, method.name());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 100, 1000, 10_000})
    void autoNeedsAtMostTenPassesOnThePapersGame(int size) {
        Solution solution = Solver.create().solve(ResourceAllocation.draw(size, 10, size));
        assertTrue(solution.isSolved() && solution.passes() <= 10, solution.toString());
    }

    @Test
    void stepsOutsideThePapersIntervalsAreRefused() {
        Games.assertRefused(
                () -> Solver.using(DouglasRachford.withSteps(2, 1, 0.5, 0.5)).solve(PAPER),
                "delta-c is 0.5",
                "(0, 0.5)");
        Games.assertRefused(
                () -> Solver.using(DouglasRachford.withSteps(1, 1, 0.5, 1)).solve(PAPER), "beta-c", "(0, 0.995");
        Games.assertRefused(() -> DouglasRachford.withSteps(0, 1, 0.5, 0.5), "gamma", "(0, ∞)");
        Games.assertRefused(() -> Method.of("simplex"), "simplex", "douglas-rachford");
    }

    @Test
    void eachAgentCanHaveItsOwnGamma() {
        Agent agent = Agent.create().quadratic(1).linear(-3).coupling(2);
        Game game = Game.builder(1).capacity(100).add(agent).add(agent).build();
        Run run = Solver.using(DouglasRachford.withSteps((i, norm) -> i + 1, 1, 0.5, 0.5))
                .start(game);
        run.step();
        // (13) from 0: z (1 + (1 + 2²)/γ) = 3.
        assertArrayEquals(new double[] {3 / 6.0, 3 / 3.5}, Games.flat(run.strategies()), 1e-15);
    }

    @Test
    void theSplittingOfTheExtendedGameIsAlgorithmOne() {
        Random random = new Random(2);
        Game game = Game.builder(3)
                .capacity(1, 1, 1.5)
                .addAll(
                        4,
                        i -> Agent.create()
                                .quadratic(1 + i)
                                .price(0.5)
                                .linear(-1, -2, -3)
                                .lower(0)
                                .upper(1)
                                .coupling(Matrix.of(Games.rows(random, 3, 1))))
                .build();
        ExtendedGame extended = ExtendedGame.of(game, 0.7, 1.2, 0.9, 0.4);
        Run run = Solver.using(DouglasRachford.withSteps(0.7, 1.2, 0.9, 0.4)).start(game);
        double[] point = extended.lift(run.strategies());
        for (int k = 0; k < 40; k++) {
            run.step();
            assertArrayEquals(
                    run.strategies().get(2),
                    extended.strategy(extended.resolventA().apply(point), 2),
                    1e-12);
            point = Resolvent.douglasRachford(extended.resolventA(), extended.resolventB(), point, 1);
        }
        assertTrue(Arrays.stream(run.multipliers()).max().orElseThrow() > 0.1);
    }

    @Test
    void theConstantsOfThePseudoGradientAreItsEigenvalues() {
        // F(x) = 2x + 3 mean(x) has the eigenvalues 2 and 5.
        PseudoGradient operator = PseudoGradient.of(Game.builder(2)
                .addAll(30, i -> Agent.create().quadratic(2).price(3))
                .build());
        assertEquals(5, operator.lipschitz(), 1e-9);
        assertEquals(2, operator.monotonicity(), 1e-9);
    }

    @Test
    void aGameTooWideForNewtonGoesToAnotherMethod() {
        Game wide = Game.builder(3500)
                .addAll(2, i -> Agent.create().quadratic(1).price(1).linear(-2).lower(0))
                .build();
        Games.assertRefused(() -> Solver.using(Newton.method()).solve(wide), "3500", "douglas-rachford");
        assertEquals(1, Solver.create().solve(wide).average()[3499], 1e-7);
    }
}
