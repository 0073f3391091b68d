package org.aggsplit.bench;

import java.util.concurrent.TimeUnit;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;
import org.aggsplit.method.DouglasRachford;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the {@link Kernels} that each ratio needs, one after the other. */
final class KernelRatios {
    private static final int MILLION = 1_000_000;

    private KernelRatios() {}

    static void measure(Report report) {
        for (int threads : new int[] {1, 2}) {
            report.ratio(
                    "A Douglas-Rachford pass against reading its bytes: the paper's game, N = 10⁶, "
                            + (threads == 1 ? "1 thread" : "2 threads"),
                    seconds("pass", "paper", MILLION, threads, true),
                    seconds("read", "paper", MILLION, threads, true));
        }
        double pass = seconds("pass", "paper", 10_000, 1, true);
        double auto = seconds("auto", "paper", 10_000, 1, true);
        report.ratio(
                "Scalar against vector: a Douglas-Rachford pass, N = 10⁴",
                seconds("pass", "paper", 10_000, 1, false),
                pass);
        report.ratio(
                "Scalar against vector: an `auto` solve, N = 10⁴", seconds("auto", "paper", 10_000, 1, false), auto);
        report.ratio(
                "One thread against two: `auto` on the charging game, N = 10⁵",
                seconds("auto", "charging", 100_000, 1, true),
                seconds("auto", "charging", 100_000, 2, true));
        report.ratio(
                "N = 10⁶ against 10⁵: `auto` on the paper's game",
                seconds("auto", "paper", MILLION, 2, true),
                seconds("auto", "paper", 100_000, 2, true));
        Game game = Workload.paper(10_000);
        report.ratio(
                "An `auto` solve against the passes that it reports, N = 10⁴",
                auto,
                Solver.create().solve(game).passes() * seconds("newtonPass", "paper", 10_000, 1, true));
        report.ratio(
                "A Douglas-Rachford solve against the passes that it reports, N = 10⁴",
                seconds("douglasRachford", "paper", 10_000, 1, true),
                Solver.using(DouglasRachford.method()).solve(game).passes() * pass);
    }

    private static double seconds(String benchmark, String game, int size, int threads, boolean vector) {
        try {
            return new Runner(new OptionsBuilder()
                            .include(Kernels.class.getSimpleName() + "\\." + benchmark + "$")
                            .param("name", game)
                            .param("size", "" + size)
                            .param("threads", "" + threads)
                            .param("vector", "" + vector)
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.SECONDS)
                            .forks(1)
                            .jvmArgsAppend("-Dshut.up.ojAlgo=true")
                            .warmupIterations(1)
                            .warmupTime(TimeValue.seconds(6))
                            .measurementIterations(5)
                            .measurementTime(TimeValue.seconds(1))
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException failure) {
            throw new IllegalStateException("the benchmark " + benchmark + " failed", failure);
        }
    }
}
