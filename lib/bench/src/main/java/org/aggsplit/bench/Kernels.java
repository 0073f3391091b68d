package org.aggsplit.bench;

import org.aggsplit.Run;
import org.aggsplit.Solution;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;
import org.aggsplit.method.DouglasRachford;
import org.aggsplit.population.Population;
import org.aggsplit.population.Prices;
import org.aggsplit.population.Profile;
import org.aggsplit.population.Proximity;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmarks. */
@State(Scope.Benchmark)
public class Kernels {
    /** Passes get cheaper as the iterates settle, so each measurement takes about a whole solve's worth from the start. */
    private static final int PASSES = 80;

    @Param("paper")
    String name;

    @Param("10000")
    int size;

    @Param("1")
    int threads;

    @Param("true")
    boolean vector;

    private Game game;
    private Solver solver;
    private Reading reading;
    private Population atEquilibrium;

    /** For JMH. */
    public Kernels() {}

    static Game game(String name, int size) {
        return name.equals("paper")
                ? Workload.paper(size)
                : Workload.fleet(size).game();
    }

    @Setup
    public void draw() {
        game = game(name, size);
        solver = Solver.create().threads(threads).vectorized(vector);
    }

    @Benchmark
    @OperationsPerInvocation(PASSES)
    public Run pass(Fresh fresh) {
        for (int pass = 0; pass < PASSES; pass++) {
            fresh.run.step();
        }
        return fresh.run;
    }

    @Benchmark
    public double read() {
        reading = reading == null ? new Reading(solver.start(game), threads) : reading;
        return reading.sum();
    }

    /** The cheapest pass that {@code auto} can take: no agent's free slots change. */
    @Benchmark
    public double[][] newtonPass() {
        if (atEquilibrium == null) {
            solver.startFrom(solver.solve(game))
                    .method(agents -> {
                        atEquilibrium = agents;
                        return () -> {};
                    })
                    .start(game);
        }
        Profile x = atEquilibrium.strategies();
        Prices prices = new Prices(x.average().clone(), atEquilibrium.multipliers());
        return atEquilibrium.linearise(x, x, prices, Proximity.euclidean(1e-3));
    }

    @Benchmark
    public Solution auto() {
        return Timing.requireSolved(solver.solve(game));
    }

    @Benchmark
    public Solution douglasRachford() {
        return Timing.requireSolved(solver.method(DouglasRachford.method()).solve(game));
    }

    /** A run of Douglas-Rachford at its start. */
    @State(Scope.Benchmark)
    public static class Fresh {
        private Run run;

        /** For JMH. */
        public Fresh() {}

        @Setup(Level.Invocation)
        public void start(Kernels kernels) {
            run = kernels.solver.method(DouglasRachford.method()).start(kernels.game);
        }
    }
}
