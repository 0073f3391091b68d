package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.stream.Stream;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.game.Concept;
import org.aggsplit.game.Game;
import org.aggsplit.game.ResourceAllocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GameTest {
    private static final Agent FINE = Agent.create().quadratic(1).lower(0).upper(1);

    static Stream<Arguments> badAgents() {
        return Stream.of(
                Arguments.of(FINE.linear(1, 2, 3), "linear has 3 numbers"),
                Arguments.of(FINE.linear(1, Double.NaN), "linear[1] is NaN"),
                Arguments.of(FINE.price(Matrix.of(new double[][] {{1, Double.NaN}, {0, 1}})), "price[0][1] is NaN"),
                Arguments.of(FINE.coupling(Matrix.of(new double[][] {{1, 1}})), "coupling is 1 × 2"),
                Arguments.of(FINE.lower(0, 2), "lower[1] is 2.0"),
                Arguments.of(FINE.upper(Double.NaN), "upper[0] is NaN"),
                Arguments.of(FINE.total(2.5), "total is 2.5"),
                Arguments.of(FINE.rows(Matrix.of(new double[][] {{1, 1}}), -1), "local set is empty"),
                Arguments.of(FINE.ball(new double[] {5, 5}, 1), "local set is empty"),
                Arguments.of(FINE.absolute(-1), "absolute[0] is -1.0"),
                Arguments.of(FINE.quadratic(1, -2), "eigenvalue -2.0"),
                Arguments.of(FINE.quadratic(Matrix.of(new double[][] {{1, 3}, {3, 1}})), "not convex"));
    }

    @ParameterizedTest
    @MethodSource("badAgents")
    void aBadAgentIsRefusedByNameFieldAndValue(Agent agent, String cause) {
        Games.assertRefused(
                () -> Game.builder(2)
                        .capacity(1, 1)
                        .add(FINE)
                        .add(agent.name("van"))
                        .build(),
                "agent 1 (\"van\")",
                cause);
    }

    @Test
    void convexityDependsOnTheConcept() {
        Game game = Game.builder(1).add(FINE.price(-3)).add(FINE).build();
        Games.assertRefused(() -> game.withConcept(Concept.NASH), "agent 0", "eigenvalue -2.0");
    }

    @Test
    void aLocalSetOfOnePointSurvivesRounding() {
        Game game = Game.builder(3).add(FINE.upper(0.1, 0.7, 0).total(0.8)).build();
        assertArrayEquals(
                new double[] {0.1, 0.7, 0}, Solver.create().solve(game).strategy(0), 1e-15);
    }

    @Test
    void aGameDoesNotChangeWithTheArraysItWasGiven() {
        double[] values = {1, 2};
        Game game = Game.builder(2).capacity(values).add(FINE.linear(values)).build();
        values[0] = 9;
        game.capacity()[1] = 9;
        assertArrayEquals(new double[] {1, 2}, game.capacity());
        assertArrayEquals(new double[] {1, 2}, game.agent(0).linear().toArray(2));
    }

    @Test
    void aDrawDependsOnItsSeedAlone() {
        assertEquals(
                ResourceAllocation.draw(9, 10, 4).agent(8).price(),
                ResourceAllocation.draw(9, 10, 4).agent(8).price());
        assertNotEquals(
                ResourceAllocation.draw(9, 10, 4).agent(8).price(),
                ResourceAllocation.draw(9, 10, 5).agent(8).price());
    }
}
