package org.aggsplit.bench;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The JMH benchmark. The sides of a {@link Pair} take turns, so that a machine's changing speed affects both alike. */
@State(Scope.Benchmark)
@Fork(value = 1, jvmArgsAppend = "-Dshut.up.ojAlgo=true")
@Warmup(iterations = 1, time = 8)
@Measurement(iterations = 3, time = 3)
public class Kernels {
    @Param
    Pair pair;

    private List<DoubleSupplier> sides;

    static void measure(Report report) {
        for (Pair pair : Pair.values()) {
            try {
                RunResult result = new Runner(new OptionsBuilder()
                                .include(Kernels.class.getName())
                                .param("pair", pair.name())
                                .shouldFailOnError(true)
                                .output(Processes.file("jmh-" + pair + ".txt").toString())
                                .build())
                        .runSingle();
                ToDoubleFunction<String> total =
                        name -> result.getSecondaryResults().get(name).getScore();
                double rounds = total.applyAsDouble("rounds");
                report.ratio(pair.title, total.applyAsDouble("first") / rounds, total.applyAsDouble("second") / rounds);
            } catch (RunnerException failure) {
                throw new IllegalStateException("the benchmark " + pair + " failed", failure);
            }
        }
    }

    @Setup
    public void draw() {
        sides = pair.sides();
    }

    @Benchmark
    public void takeTurns(Seconds seconds) {
        for (int round = 0; round < pair.rounds; round++) {
            seconds.first += sides.get(0).getAsDouble();
            seconds.second += sides.get(1).getAsDouble();
            seconds.rounds++;
        }
    }

    /** The totals of one iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Seconds {
        public double first;
        public double second;
        public double rounds;

        @Setup(Level.Iteration)
        public void clear() {
            first = 0;
            second = 0;
            rounds = 0;
        }
    }
}
