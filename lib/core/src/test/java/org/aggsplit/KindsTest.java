package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.AgentException;
import org.aggsplit.agent.Matrix;
import org.aggsplit.certificate.Certificate;
import org.aggsplit.game.Concept;
import org.aggsplit.game.Game;
import org.aggsplit.game.PriceCurve;
import org.aggsplit.method.DouglasRachford;
import org.aggsplit.method.Method;
import org.aggsplit.method.Newton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KindsTest {
    /** Packed agents and short ones, with masses, under a curve and capacities. */
    private static Game mixed(Concept concept) {
        Random random = new Random(1);
        return Game.builder(4)
                .concept(concept)
                .priceCurve(PriceCurve.power(2, 0.1, 3))
                .capacity(7, 20, 20, 20)
                .addAll(20, i -> {
                    Agent agent = i % 2 == 0 ? Agent.create() : Agent.create().slots(i % 3, 3);
                    return agent.mass(random.nextDouble(0.5, 2))
                            .quadratic(random.nextDouble(1, 2))
                            .linear(random.doubles(agent.length(4)).toArray())
                            .price(random.nextDouble())
                            .coupling(random.nextDouble(1, 2))
                            .lower(0)
                            .upper(0.8)
                            .total(1);
                })
                .build();
    }

    @ParameterizedTest
    @EnumSource(Concept.class)
    void everyKindTakesTheStepsOfTheGeneralKind(Concept concept) {
        Game game = mixed(concept);
        for (Method method : Method.all()) {
            if (method.name().equals("auto")) {
                continue; // It takes this game to the interior-point method, which uses no kind's steps.
            }
            Solver solver = Solver.using(method).maxIterations(3);
            Solution fast = solver.solve(game);
            Solution general = solver.generalOnly().solve(game);
            assertArrayEquals(Games.flat(general.strategies()), Games.flat(fast.strategies()), 1e-9, method.name());
            assertArrayEquals(general.multipliers(), fast.multipliers(), 1e-9, method.name());
            double plain = Certificate.plain(game, fast.strategies(), fast.multipliers())
                    .residual();
            assertEquals(plain, fast.certificate().residual(), 1e-9 + 1e-6 * plain, method.name());
        }
    }

    /** The bits of the number choose what differs among the agents, and so which sums of the Jacobian the packs take. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
    void packsGiveNewtonTheJacobianOfTheGeneralKind(int layout) {
        Random random = new Random(layout);
        Game game = Game.builder(4)
                .concept((layout & 1) == 0 ? Concept.AGGREGATIVE : Concept.NASH)
                .capacity(30, 90, 90, 90)
                .addAll(
                        160,
                        i -> Agent.create()
                                .mass((layout & 2) == 0 ? 1 : random.nextDouble(0.5, 2))
                                .price((layout & 4) == 0 ? Matrix.diagonal(1) : ownPrice(random, i))
                                // The first pack always has one number an agent, and the second may have one a slot.
                                .coupling(random.doubles((layout & 8) == 0 || i < 150 ? 1 : 4, 1, 2)
                                        .toArray())
                                .quadratic(random.doubles(4, 1, 2).toArray())
                                .linear(random.doubles(4).toArray())
                                .lower(0)
                                .upper(0.6)
                                .total(1))
                .build();
        Solver solver = Solver.using(Newton.method()).maxIterations(2);
        Solution general = solver.generalOnly().solve(game);
        assertTrue(general.multipliers()[0] > 0);
        assertArrayEquals(general.multipliers(), solver.solve(game).multipliers(), 1e-10);
        assertArrayEquals(general.average(), solver.solve(game).average(), 1e-10);
    }

    private static Matrix ownPrice(Random random, int agent) {
        return agent % 15 == 0 ? Matrix.of(Games.rows(random, 4, 0.2)) : Matrix.diagonal(random.nextDouble());
    }

    // The price is the same in both slots at the answer: 1/(1 − σ) = 1 + 1/(1 − (1.5 − σ)).
    @Test
    void methodsStepBackIntoTheDomainOfAQueue() {
        Agent driver = Agent.create().lower(0).total(1.5).linear(0, 1).start(1.5, 0);
        Game game = Game.builder(2)
                .priceCurve(PriceCurve.of((slot, load) -> load < 1 ? 1 / (1 - load) : Double.NaN))
                .addAll(5, i -> driver)
                .build();
        for (Method method : new Method[] {Newton.method(), DouglasRachford.method()}) {
            Solution solution = Solver.using(method).solve(game);
            assertEquals(Status.SOLVED, solution.status(), method.name());
            assertEquals((Math.sqrt(17) - 1) / 4, solution.average()[0], 1e-6, method.name());
        }
    }

    @Test
    void aCurveWithNoPriceWhereTheAgentsCanBeIsReported() {
        Game game = Game.builder(2)
                .priceCurve(PriceCurve.of((slot, load) -> load < 1 ? 1 / (1 - load) : Double.NaN))
                .add(Agent.create().quadratic(1).lower(0).total(3))
                .build();
        for (Method method : Method.all()) {
            assertThrows(
                    PriceCurve.OutsideDomain.class, () -> Solver.using(method).solve(game), method.name());
        }
    }

    @Test
    void fixedSlotsDoNotCountAgainstConvexity() {
        Matrix pennies = Matrix.of(new double[][] {{0, 0, 1, -1}, {0, 0, -1, 1}, {-1, 1, 0, 0}, {1, -1, 0, 0}});
        Matrix second = Matrix.of(new double[][] {{0, 0, 0, 0}, {0, 0, 0, 0}, {-1, 1, 0, 0}, {1, -1, 0, 0}});
        Agent player = Agent.create().lower(0).total(1);
        Game game = Game.builder(4)
                .concept(Concept.NASH)
                .add(player.upper(1, 1, 0, 0).price(pennies).start(1, 0, 0, 0))
                .add(player.upper(0, 0, 1, 1).price(second))
                .build();
        Solution solution = Solver.create().solve(game);
        assertEquals(Status.SOLVED, solution.status());
        assertArrayEquals(new double[] {0.25, 0.25, 0.25, 0.25}, solution.average(), 1e-6);
    }

    @Test
    void onlyAnAgentsOwnLengthLimitsDenseAlgebra() {
        int slots = Game.MAX_DIMENSION;
        Agent round = Agent.create().quadratic(1).ball(new double[] {0}, 1);
        Game game = Game.builder(slots)
                .add(round.slots(5, slots - 1).linear(-3, -4))
                .build();
        assertArrayEquals(
                new double[] {0.6, 0.8},
                Solver.create().solve(game).strategies().get(0),
                1e-6);
        Agent tooLong =
                round.slots(IntStream.rangeClosed(0, Game.MAX_DENSE_DIMENSION).toArray());
        AgentException refusal =
                assertThrows(AgentException.class, () -> Game.builder(slots).add(tooLong));
        assertTrue(refusal.getMessage().contains("above 2000 slots"));
    }
}
