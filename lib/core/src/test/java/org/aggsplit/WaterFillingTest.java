package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.aggsplit.agent.Agent;
import org.aggsplit.game.Concept;
import org.aggsplit.game.Game;
import org.aggsplit.game.PriceCurve;
import org.aggsplit.internal.valley.Valley;
import org.aggsplit.method.InteriorPoint;
import org.junit.jupiter.api.Test;

/** Run more games with {@code -Dgames=20000}. */
class WaterFillingTest {
    private static final int GAMES = Integer.getInteger("games", 600);

    /** A valley that a drawn schedule fits. Whole numbers make ties, and capacities that the schedule fills exactly. */
    private static final class Drawn {
        final Random random;
        final boolean whole;
        final double unit;
        final double[] floors;
        final double[] slopes;
        final double[] loads;
        final double[] capacity;
        final List<Agent> agents = new ArrayList<>();

        Drawn(long seed) {
            random = new Random(seed * 7919);
            whole = random.nextBoolean();
            unit = whole ? 1 : Math.pow(10, random.nextInt(13) - 6);
            int slots = 1 + random.nextInt(40);
            floors = each(slots, () -> random.nextInt(3) == 0 ? number(10) - 3 : 0);
            slopes = each(slots, () -> (1 + number(3)) / unit);
            loads = new double[slots];
            for (int count = 1 + random.nextInt(30); count > 0; count--) {
                agents.add(agent(slots));
            }
            capacity = new double[random.nextBoolean() ? slots : 0];
            Arrays.setAll(capacity, h -> random.nextInt(4) == 0 ? 1e9 * unit : loads[h] + unit * room(2));
        }

        double number(int under) {
            return whole ? random.nextInt(under) : under * random.nextDouble();
        }

        double room(int under) {
            return random.nextInt(3) == 0 ? 0 : number(under);
        }

        double[] each(int length, DoubleSupplier draw) {
            return IntStream.range(0, length)
                    .mapToDouble(h -> draw.getAsDouble())
                    .toArray();
        }

        Agent agent(int slots) {
            int first = random.nextInt(slots);
            int[] own = random.nextInt(5) == 0
                    ? random.ints(1 + random.nextInt(slots), 0, slots)
                            .distinct()
                            .toArray()
                    : IntStream.range(first, Math.min(slots, first + 1 + random.nextInt(10)))
                            .toArray();
            double mass = random.nextInt(4) == 0 ? 1 + number(50) : 1;
            double none = random.nextBoolean() ? 1e9 * unit : Double.POSITIVE_INFINITY;
            boolean sells = random.nextInt(5) == 0;
            double[] x = each(own.length, () -> unit * (room(4) - (sells ? 2 : 0)));
            double[] lower = new double[x.length];
            double[] upper = new double[x.length];
            for (int h = 0; h < x.length; h++) {
                lower[h] = !sells ? 0 : random.nextInt(8) == 0 ? -none : x[h] - unit * room(3);
                upper[h] = random.nextInt(8) == 0 ? none : x[h] + unit * room(3);
                loads[own[h]] += mass * x[h];
            }
            return Agent.create()
                    .slots(own)
                    .mass(mass)
                    .lower(lower)
                    .upper(upper)
                    .total(Arrays.stream(x).sum());
        }

        /** The price is stated as a curve, or as each agent's own. */
        Game game(Concept concept, UnaryOperator<Agent> first) {
            Game.Builder game = Game.builder(loads.length).concept(concept).capacity(capacity);
            boolean curve = agents.size() % 2 == 0;
            if (curve) {
                double[] shifts = new double[floors.length];
                Arrays.setAll(shifts, h -> floors[h] / slopes[h]);
                game.priceCurve(PriceCurve.power(slopes, shifts, new double[] {1}));
            }
            for (int i = 0; i < agents.size(); i++) {
                Agent agent = agents.get(i);
                double[] costs = Arrays.stream(agent.slots().orElseThrow())
                        .mapToDouble(h -> floors[h])
                        .toArray();
                agent = curve ? agent : agent.price(slopes).linear(costs);
                game.add(i == 0 ? first.apply(agent) : agent);
            }
            return game.build();
        }

        Game game() {
            return game(Concept.AGGREGATIVE, agent -> agent);
        }

        /** From the definition: within all limits, no agent could move anything to a cheaper slot. In units of 1. */
        double error(Solution solution) {
            double mass = agents.stream().mapToDouble(Agent::mass).sum();
            double[] filled = new double[loads.length];
            double[] prices = new double[loads.length];
            double error = 0;
            for (int i = 0; i < agents.size(); i++) {
                int[] own = agents.get(i).slots().orElseThrow();
                for (int h = 0; h < own.length; h++) {
                    filled[own[h]] += agents.get(i).mass() * solution.strategy(i)[h];
                }
            }
            Arrays.setAll(prices, h -> floors[h] + slopes[h] * filled[h] / mass);
            for (int h = 0; h < capacity.length; h++) {
                prices[h] += solution.multipliers()[h];
                error = Math.max(
                        error, Math.abs(Math.min(solution.multipliers()[h], (capacity[h] - filled[h]) / unit)));
            }
            for (int i = 0; i < agents.size(); i++) {
                error = Math.max(error, error(agents.get(i), solution.strategy(i), prices));
            }
            return error;
        }

        double error(Agent agent, double[] x, double[] prices) {
            int[] own = agent.slots().orElseThrow();
            double error = Math.abs(Arrays.stream(x).sum() - agent.total().orElseThrow()) / unit;
            for (int from = 0; from < x.length; from++) {
                double spare = (x[from] - agent.lower().get(from)) / unit;
                error = Math.max(
                        error, Math.max(-spare, (x[from] - agent.upper().get(from)) / unit));
                for (int to = 0; to < x.length; to++) {
                    double movable = Math.min(spare, (agent.upper().get(to) - x[to]) / unit);
                    error = Math.max(error, Math.min(movable, prices[own[from]] - prices[own[to]]));
                }
            }
            return error;
        }
    }

    @Test
    void solvesEveryValleyAndNearlyAllInOneStep() {
        AtomicInteger slower = new AtomicInteger();
        MixedGamesTest.assertNoFaults(GAMES, seed -> {
            Drawn drawn = new Drawn(seed);
            Solution solution = Solver.create().maxIterations(1000).solve(drawn.game());
            slower.addAndGet(solution.iterations() > 1 ? 1 : 0);
            double error = drawn.error(solution);
            return solution.isSolved() && error < 1e-7 ? null : "error " + error + ", " + solution;
        });
        assertTrue(slower.get() <= GAMES / 100, slower + " games took more than one step");
    }

    @Test
    void agreesWithTheInteriorPointMethod() {
        for (int seed = 0; seed < 40; seed++) {
            Drawn drawn = new Drawn(seed);
            assertArrayEquals(
                    Solver.using(InteriorPoint.method())
                            .maxIterations(100)
                            .solve(drawn.game())
                            .average(),
                    Solver.create().solve(drawn.game()).average(),
                    1e-5 * drawn.unit,
                    "seed " + seed);
        }
    }

    @Test
    void aValleyThatCannotHoldItsLoadEndsWithAProof() {
        Agent car = Agent.create().price(1).lower(0).total(3);
        Game game = Game.builder(3)
                .capacity(1, 1, 9)
                .add(car.slots(0, 1))
                .add(car.slots(1, 2))
                .build();
        assertTrue(Valley.of(game).isPresent());
        assertEquals(Status.INFEASIBLE, Solver.create().solve(game).status());
    }

    private static Game longValley() {
        Random random = new Random(1);
        return Game.builder(3000)
                .addAll(3000, i -> {
                    int first = random.nextInt(2960);
                    return Agent.create()
                            .slots(IntStream.range(first, first + 40).toArray())
                            .price(1)
                            .lower(0)
                            .total(1 + random.nextDouble());
                })
                .build();
    }

    @Test
    void threadsChangeNoBit() {
        Game game = longValley();
        assertArrayEquals(
                Games.flat(Solver.create().threads(1).solve(game).strategies()),
                Games.flat(Solver.create().threads(2).solve(game).strategies()));
    }

    @Test
    void theSecondStepMeetsATighterTolerance() {
        Game game = longValley();
        Solution first = Solver.create().solve(game);
        Solution second =
                Solver.create().tolerance(first.certificate().residual() / 2).solve(game);
        assertEquals(List.of(1L, 2L), List.of(first.iterations(), second.iterations()));
        assertTrue(second.isSolved(), second.toString());
    }

    @Test
    void anyOwnCostOrFurtherLimitMakesItNoValley() {
        Drawn drawn = IntStream.range(0, 100)
                .mapToObj(Drawn::new)
                .filter(each -> each.agents.size() > 20 && each.capacity.length > 1 && each.capacity.length < 10)
                .findFirst()
                .orElseThrow();
        assertTrue(Valley.of(drawn.game()).isPresent());
        assertTrue(Valley.of(drawn.game(Concept.NASH, agent -> agent)).isEmpty());
        List<UnaryOperator<Agent>> changes = List.of(
                agent -> agent.quadratic(1e-9),
                agent -> agent.linear(0.123),
                agent -> agent.absolute(1),
                agent -> agent.price(0.123),
                agent -> agent.coupling(2),
                agent -> agent.runningTotal(-1e20, 1e20),
                agent -> agent.gradient((x, average) -> new double[x.length]),
                agent -> Agent.create().slots(0).lower(0));
        for (int k = 0; k < changes.size(); k++) {
            assertTrue(
                    Valley.of(drawn.game(Concept.AGGREGATIVE, changes.get(k))).isEmpty(), "change " + k);
        }
    }
}
