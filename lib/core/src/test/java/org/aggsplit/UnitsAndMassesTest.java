package org.aggsplit;

import static org.aggsplit.RandomGame.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.aggsplit.MixedGame.Feature;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.game.Game;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mixed games in odd units and masses, judged in their original units. Run more games with {@code -Dgames=5000}. */
class UnitsAndMassesTest {
    private static final int GAMES = Integer.getInteger("games", 400);
    /** A mass of 1e6 is known to some 1e-14 of itself, which is 1e-5 of a mass of 1e-3. */
    private static final double ACCURACY = 1e-3;

    @ParameterizedTest
    @CsvSource({"12, false", "0, true", "12, true"})
    void noVerdictIsWrongAndNearlyAllAnswersAreFound(double decades, boolean farMasses) {
        List<String> faults = IntStream.range(0, GAMES)
                .parallel()
                .mapToObj(seed -> fault(seed, decades, farMasses))
                .filter(Objects::nonNull)
                .toList();
        assertTrue(faults.stream().noneMatch(fault -> fault.startsWith(Trial.WRONG)), String.join("\n", faults));
        assertTrue(faults.size() <= GAMES / (farMasses ? 40 : 100), String.join("\n", faults));
    }

    /**
     * In all but the last, flat slots hide their units, and their amounts dwarf a broken row or a short move. In the
     * last, a local problem is tried again after its matrix was singular.
     */
    @ParameterizedTest
    @ValueSource(ints = {58668, 82325, 209406, 329921, 420113})
    void aHardDrawIsSolvedRightly(int seed) {
        assertNull(fault(seed, 12, true));
    }

    @ParameterizedTest
    @ValueSource(ints = {365339, 370776})
    void aGameThatIsOnlyJustFeasibleIsNotCalledInfeasible(int seed) {
        String fault = fault(seed, 12, true);
        assertTrue(fault == null || fault.startsWith(Trial.UNSOLVED), fault);
    }

    /** One slot costs nothing and must hold 1e12. The other earns 1 a unit, so it belongs at its upper bound. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-9})
    void aGainCountsWhateverTheUnitsAndTheMass(double mass) {
        Agent agent = Agent.create().linear(0, -1).lower(1e12, 0).upper(2e12, 1);
        Game game = Game.builder(2).add(agent).add(agent.mass(mass)).build();
        Answers.assertPasses(game, new double[0], 1e12, 1, 1e12, 1);
        Answers.assertFails(game, new double[0], 1e12, 1, 1e12, 0.5);
    }

    /** Buying and selling at one price cancel, in any amount. The third slot earns 1 a unit, up to its bound. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6, 1e10})
    void aPurchaseAndASaleThatCancelHideNoGain(double traded) {
        Agent trader = Agent.create()
                .linear(1, -1, -1)
                .lower(0)
                .upper(INF, INF, 1)
                .equations(Matrix.of(new double[][] {{1, -1, 0}}), 1);
        Game game = Game.builder(3).add(trader).build();
        Answers.assertPasses(game, new double[0], traded + 1, traded, 1);
        Answers.assertFails(game, new double[0], traded + 1, traded, 0.99);
    }

    /** The heavy agent would like more than 1 in its first slot. The light one gets the 1 that is left, at a price of 4. */
    @ParameterizedTest
    @MethodSource("held")
    void aHeavyAgentThatItsLimitsHoldHidesNoExcess(Agent held) {
        Game game = Game.builder(2)
                .capacity(1e6 + 1e-3, 1e7)
                .add(held.mass(1e6).quadratic(1).linear(-9, -1))
                .add(Agent.create().mass(1e-3).quadratic(1).linear(-5, -1))
                .build();
        Answers.assertPasses(game, new double[] {4, 0}, 1, 1, 1, 1);
        Answers.assertFails(game, new double[] {0, 0}, 1, 1, 5, 1);
        Answers.assertFails(game, new double[] {5, 0}, 1, 1, 0, 1);
        Answers.assertSolves(Answers.AUTO, game, 1e-4, 1, 1, 1, 1);
    }

    @Test
    void aRowOfAmountsThatAllRestOnBoundsAllowsAnExcessThatHarmsNone() {
        Agent agent = Agent.create().quadratic(1).linear(-9).upper(1);
        Game game = Game.builder(1).capacity(2 - 1e-10).add(agent).add(agent).build();
        Answers.assertPasses(game, new double[] {8}, 1, 1);
        Answers.assertFails(game.withCapacity(2 - 1e-6), new double[] {8}, 1, 1);
    }

    /** The idle agent takes up the excess if the price changes by as little. The small one needs a price of 4. */
    @Test
    void anIdleAgentAllowsAnExcessThatASmallOneDoesNot() {
        Agent held = Agent.create().quadratic(1).linear(-9).upper(1);
        Game.Builder withIdle = Game.builder(1).capacity(1).add(held);
        Game idle = withIdle.add(Agent.create().quadratic(1).linear(-4)).build();
        Answers.assertPasses(idle, new double[] {4 - 4e-9}, 1, 4e-9);
        for (double unit : new double[] {1e-9, 1e-12}) {
            Agent curved = Agent.create().quadratic(1 / unit).linear(-5);
            Agent flat = Agent.create().linear(-4).lower(0).upper(5 * unit);
            for (Agent small : List.of(curved, flat)) {
                Game game =
                        Game.builder(1).capacity(1 + unit).add(held).add(small).build();
                Answers.assertPasses(game, new double[] {4}, 1, unit);
                Answers.assertFails(game, new double[] {0}, 1, 5 * unit);
            }
        }
    }

    @Test
    void aRowOnASlotWithNoTermsAllowsRounding() {
        Agent agent = Agent.create().linear(0, -1).quadratic(1).rows(Matrix.of(new double[][] {{1, 0}}), 0);
        Answers.assertPasses(Game.builder(2).add(agent).build(), new double[0], 2e-16, 1);
    }

    static List<Agent> held() {
        Agent free = Agent.create();
        Agent secondFixed = free.lower(-INF, 1).upper(INF, 1);
        return List.of(
                free.upper(1, INF),
                free.rows(Matrix.of(new double[][] {{2, 0}}), 2),
                free.equations(Matrix.of(new double[][] {{2, 0}}), 2),
                free.runningTotal(new double[] {-INF}, new double[] {1, INF}),
                secondFixed.rows(Matrix.of(new double[][] {{1, 3}}), 4),
                secondFixed.equations(Matrix.of(new double[][] {{1, -1}}), 0),
                secondFixed.runningTotal(-INF, 2));
    }

    /** The second agent has the cost ½ x² − 3 x + |x| as a prox, and the third is kept under 1.5 by a projection. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e12})
    void aProxAndAProjectionFollowTheirSlotsUnit(double unit) {
        Agent odd = Agent.create().slots(1).quadratic(1 / (unit * unit)).linear(-3 / unit);
        Game game = Game.builder(2)
                .add(Agent.create().slots(0).quadratic(1).linear(-1))
                .add(odd.prox((x, step, average) ->
                        new double[] {Math.signum(x[0]) * Math.max(0, Math.abs(x[0]) - step / unit)}))
                .add(odd.projection(x -> new double[] {Math.min(x[0], 1.5 * unit)}))
                .build();
        Solution solution = Answers.AUTO.solve(game);
        assertTrue(solution.isSolved(), solution.toString());
        double[] x = Games.flat(solution.strategies());
        assertArrayEquals(new double[] {1, 2, 1.5}, new double[] {x[0], x[1] / unit, x[2] / unit}, 1e-6);
    }

    /** Null if the game is solved and the answer is right. */
    static String fault(int seed, double decades, boolean farMasses) {
        MixedGame game = new MixedGame(seed, farMasses);
        OddUnits odd = new OddUnits(new MixedGame(seed, farMasses), seed, decades);
        String where = " seed " + seed + ": ";
        Solution solution;
        try {
            solution = Answers.AUTO.vectorized(seed % 2 == 0).solve(odd.statement.game());
        } catch (IllegalArgumentException refused) {
            return (refused.getMessage().contains("empty") ? Trial.WRONG : Trial.UNSOLVED) + where + refused;
        }
        if (!solution.isSolved()) {
            return (solution.status() == Status.INFEASIBLE ? Trial.WRONG : Trial.UNSOLVED) + where + solution;
        }
        double[][] x = odd.strategies(solution);
        double error = MixedReferee.error(game, x, odd.multipliers(solution));
        double distance = 0;

        for (int i = 0; i < x.length && !game.has(Feature.FLAT_COSTS); i++) {
            double off = Referee.distance(x[i], game.parties.get(i).answer);
            distance = Math.max(distance, off);
        }

        return error < ACCURACY && distance < ACCURACY
                ? null
                : Trial.WRONG + where + "error " + error + ", off by " + distance + ", " + solution;
    }
}
