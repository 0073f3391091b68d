package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aggsplit.RandomGame.Kind;
import org.junit.jupiter.api.Test;

/** Run more games with {@code -Dgames=20000}. */
class RandomGamesTest {
    private static final int GAMES = Integer.getInteger("games", 1500);

    static String faultInSolving(long seed) {
        RandomGame game = new RandomGame(seed, Kind.ANY);
        Solution solution =
                Solver.create().vectorized(seed % 2 == 1).maxIterations(3000).solve(game.game());
        double error = solution.isSolved() ? Referee.error(game, solution) : Double.NaN;
        return error < 1e-5 ? null : "error " + error + ", " + solution;
    }

    /** Empty if this seed's sets are unbounded against the weights, so that no capacity makes it infeasible. */
    static Optional<RandomGame> infeasible(long seed) {
        RandomGame game = new RandomGame(seed, Kind.POLYHEDRAL);
        Random random = new Random(seed);
        double[] weights = random.doubles(game.rows).map(y -> y < 0.3 ? 0 : y).toArray();
        weights[0] = 1;
        double need = CentralProgram.need(game, weights);
        double cut = RandomGame.dot(weights, game.capacity) - need + 1e-3 * Math.max(Math.abs(need), 0.1);
        Arrays.setAll(game.capacity, row -> game.capacity[row] - cut * weights[row] / RandomGame.dot(weights, weights));
        return Math.abs(need) < 100 ? Optional.of(game) : Optional.empty();
    }

    static String faultInProof(RandomGame game) {
        Solution solution = Solver.create().maxIterations(3000).solve(game.game());
        if (solution.status() != Status.INFEASIBLE) {
            return solution.toString();
        }
        double[] proof = solution.infeasibility().orElseThrow().weights();
        Arrays.setAll(proof, row -> proof[row] * game.rowUnits[row]);
        double[] weights = RandomGame.times(1 / Referee.distance(proof, new double[proof.length]), proof);
        boolean signs = IntStream.range(0, game.rows).allMatch(row -> game.equality[row] || weights[row] >= 0);
        double margin = CentralProgram.need(game, weights) - RandomGame.dot(weights, game.capacity);
        return signs && margin > 0 ? null : "the proof " + Arrays.toString(weights) + " has the margin " + margin;
    }

    private static void assertNoFaults(int count, IntFunction<String> fault) {
        List<String> faults = IntStream.range(0, count)
                .parallel()
                .mapToObj(seed -> Optional.ofNullable(fault.apply(seed)).map(text -> "seed " + seed + ": " + text))
                .flatMap(Optional::stream)
                .toList();
        assertEquals(List.of(), faults);
    }

    @Test
    void autoSolvesEveryMonotoneGame() {
        assertNoFaults(GAMES, RandomGamesTest::faultInSolving);
    }

    @Test
    void theRefereeRejectsAnUnfinishedSolve() {
        long rejected = IntStream.range(0, 50)
                .mapToObj(seed -> new RandomGame(seed, Kind.ANY))
                .filter(game ->
                        Referee.error(game, Solver.create().maxIterations(0).solve(game.game())) > 1e-2)
                .count();
        assertTrue(rejected > 40, rejected + " of 50");
    }

    @Test
    void gamesWithAPotentialAgreeWithOneCentralProgram() {
        AtomicInteger compared = new AtomicInteger();
        assertNoFaults(200, seed -> {
            RandomGame game = new RandomGame(seed, Kind.POTENTIAL);
            Solution solution = Solver.create().solve(game.game());
            double[] found = RandomGame.times(1 / game.amount, Games.flat(solution.strategies()));
            double[] expected = CentralProgram.equilibrium(game, found);
            compared.addAndGet(expected == null ? 0 : 1);
            double distance = expected == null ? Referee.error(game, solution) : Referee.distance(expected, found);
            return distance < 1e-5 ? null : "off by " + distance;
        });
        assertTrue(compared.get() >= 190, "ojAlgo solved only " + compared);
    }

    @Test
    void gamesShortByATenthOfAPercentComeBackWithAValidProof() {
        AtomicInteger tried = new AtomicInteger();
        assertNoFaults(
                GAMES / 3,
                seed -> infeasible(seed)
                        .map(game -> {
                            tried.incrementAndGet();
                            return faultInProof(game);
                        })
                        .orElse(null));
        assertTrue(tried.get() > GAMES / 10, "only " + tried + " games were made infeasible");
    }
}
