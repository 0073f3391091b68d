package org.aggsplit.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;
import org.aggsplit.notebook.Plot;

/** The method {@code auto} against the peers. Stating the problem from plain arrays counts on both sides. */
final class Comparison {
    private final Report report;
    private final Workload workload;
    private final List<Peer> peers;
    private final Map<String, Map<Integer, Double>> curves = new LinkedHashMap<>();

    private Comparison(Report report, Workload workload, Peer... peers) {
        this.report = report;
        this.workload = workload;
        this.peers = new ArrayList<>(List.of(peers));
    }

    static void allocation(Report report) {
        Comparison programs = new Comparison(report, Workload.SYMMETRIC, Peer.CLARABEL, Peer.OSQP, Peer.OJALGO);
        IntStream.of(100, 1_000, 10_000).forEach(programs::race);
        IntStream.of(100_000, 1_000_000).forEach(programs::timeOurs);
        programs.plot();
        IntStream.of(10, 100).forEach(new Comparison(report, Workload.NASH, Peer.NASHOPT)::race);
    }

    static void batteries(Report report) {
        new Comparison(report, Workload.BATTERIES, Peer.CLARABEL.withRunningSums()).race(1_000);
    }

    private void race(int size) {
        Timing ours = timeOurs(size);
        Game game = workload.draw(size).get();
        Timing solveAlone = Timing.warm(2, () -> Solver.create().solve(game));
        report.time(workload.title, size, "aggsplit, game already stated", solveAlone);
        double[] multipliers = Solver.create().tolerance(1e-11).solve(game).multipliers();
        Peer fastest = null;
        double theirs = Double.POSITIVE_INFINITY;
        for (Peer peer : List.copyOf(peers)) {
            Timing timing = peer.measure(game, multipliers);
            note(size, peer.name(), timing);
            if (timing == Timing.NONE) {
                peers.remove(peer);
            } else if (timing.counts() && timing.seconds() < theirs) {
                fastest = peer;
                theirs = timing.seconds();
            }
        }
        if (fastest != null) {
            report.ratio(
                    String.format(
                            Locale.ROOT, "%s against aggsplit: %s, N = %,d", fastest.name(), workload.title, size),
                    theirs,
                    ours.seconds());
        }
    }

    private Timing timeOurs(int size) {
        note(size, "aggsplit, cold", ColdStart.measure(workload, size));
        Supplier<Game> game = workload.draw(size);
        Timing warm = Timing.warm(8, () -> Solver.create().solve(game.get()));
        note(size, "aggsplit", warm);
        return warm;
    }

    private void note(int size, String solver, Timing timing) {
        report.time(workload.title, size, solver, timing);
        if (timing.counts()) {
            curves.computeIfAbsent(solver, name -> new LinkedHashMap<>()).put(size, timing.seconds());
        }
    }

    private void plot() {
        Plot plot = Plot.of("Time to state and solve the game with " + workload.title, "agents", "seconds")
                .logX()
                .logY();
        curves.forEach((name, curve) -> plot.marked(
                name,
                curve.keySet().stream().mapToDouble(size -> size).toArray(),
                curve.values().stream().mapToDouble(seconds -> seconds).toArray()));
        Plot.save(plot.chart(), Processes.file("time-against-size.png"));
    }
}
