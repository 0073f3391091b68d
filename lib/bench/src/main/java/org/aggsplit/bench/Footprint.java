package org.aggsplit.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.aggsplit.Progress;
import org.aggsplit.Solution;
import org.aggsplit.Solver;
import org.aggsplit.charging.Fleet;
import org.aggsplit.charging.SyntheticData;
import org.aggsplit.game.Game;

/** Memory, and the largest inputs. */
final class Footprint {
    private Footprint() {}

    static void heap(Report report) {
        // An agent of the paper has Q, three vectors and three numbers; a vehicle has its limits and its total.
        heap(report, "the paper's game", () -> Workload.paper(1_000_000), 100 + 30 + 3);
        heap(report, "the charging game", () -> Workload.fleet(1_000_000).game(), 24 + 1);
    }

    private static void heap(Report report, String name, Supplier<Game> draw, int doublesOfData) {
        long before = live();
        Game game = draw.get();
        double used = peakWhileSolving(game) - before;
        double raw = 8.0 * game.size() * (doublesOfData + game.dimension());

        report.ratio(
                "Live heap against the raw doubles: " + name + ", N = 10⁶",
                used / raw,
                gigabytes(used) + " and " + gigabytes(raw));
    }

    static void records(Report report) {
        report.ratio(
                "`charge` on 10⁶ records against 10⁵, from a file, in a 2 GB heap", charge(1_000_000), charge(100_000));
    }

    private static double charge(int count) {
        Path records = Processes.file("records.csv");
        Path base = Processes.file("base-load.csv");
        SyntheticData.writeRecords(records, count, 1);
        SyntheticData.writeBaseLoad(base, count);
        List<String> command = Processes.java(
                List.of("-Xmx2g"),
                "org.aggsplit.cli.Main",
                "charge",
                records,
                "--base-load",
                base,
                "--cap",
                0.8 * count);
        long started = System.nanoTime();
        Processes.run(command, 600).orElseThrow();
        return (System.nanoTime() - started) / 1e9;
    }

    static void tenMillionVehicles(Report report) {
        long before = live();
        // About 1.3% of the synthetic records are left out.
        Fleet fleet = Workload.fleet(10_130_000);
        long started = System.nanoTime();
        Game game = fleet.game();
        double stating = (System.nanoTime() - started) / 1e9;
        Progress end = end(Timing.requireSolved(Solver.create().solve(game)));
        // Collecting garbage after each pass would spoil the time, so a second solve measures the heap.
        long used = peakWhileSolving(game) - before;
        String notes =
                "stated in %s, %d passes, %s live".formatted(Report.time(stating), end.passes(), gigabytes(used));
        report.time("charging", game.size(), "aggsplit (" + notes + ")", new Timing(end.seconds(), end.residual()));
    }

    private static Progress end(Solution solution) {
        return new Progress(
                solution.iterations(),
                solution.passes(),
                solution.seconds(),
                solution.certificate().residual());
    }

    private static long peakWhileSolving(Game game) {
        long[] peak = {0};
        Timing.requireSolved(Solver.create()
                .listener(progress -> peak[0] = Math.max(peak[0], live()))
                .solve(game));
        return peak[0];
    }

    private static long live() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static String gigabytes(double bytes) {
        return Report.digits(bytes / 1e9) + " GB";
    }
}
