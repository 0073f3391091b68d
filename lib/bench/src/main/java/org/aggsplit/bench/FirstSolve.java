package org.aggsplit.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.aggsplit.Solution;
import org.aggsplit.Solver;
import org.aggsplit.data.GameFile;
import org.aggsplit.data.ResultFile;
import org.aggsplit.game.Game;

/** The first solve of a process beside the warm one, against PIQP, numba and another build of this library. */
final class FirstSolve {
    private static final List<String> LAUNCHER = List.of("./aggsplit");
    private static final int COLD_RUNS = 3;

    private FirstSolve() {}

    static void measure(Report report) {
        String sizes = System.getenv().getOrDefault("AGGSPLIT_SIZES", "10,1000,10000,100000,1000000");
        if (!sizes.matches("[1-9]\\d{0,7}(,[1-9]\\d{0,7})*")) {
            throw new IllegalArgumentException("AGGSPLIT_SIZES is '" + sizes + "'; write it like 10,1000000");
        }
        threeAgents(report, System.getenv().getOrDefault("AGGSPLIT_OTHER_JAR", ""));
        againstPeers(report, 10_000);
        PathChoice.measure(
                report, Arrays.stream(sizes.split(",")).map(Integer::valueOf).toList());
    }

    static void againstPeers(Report report, int size) {
        Supplier<Game> stating = Workload.SYMMETRIC.draw(size);
        Game game = stating.get();
        Run cold = firstSolves(game, List.of(LAUNCHER)).get(0);
        Timing warm = Timing.warm(20, () -> Solver.create().solve(stating.get()));
        Timing alone = Timing.warm(2, () -> Solver.create().solve(game));
        report.time(Workload.SYMMETRIC.title, size, "aggsplit", warm);
        report.time(Workload.SYMMETRIC.title, size, "aggsplit, game already stated", alone);
        Solution exact = Timing.requireSolved(Solver.create().tolerance(1e-10).solve(game));
        for (Peer peer : List.of(Peer.PIQP, Peer.NUMBA)) {
            Timing theirs = peer.measure(exact);
            report.time(Workload.SYMMETRIC.title, size, peer.name(), theirs);
            if (!theirs.counts()) {
                continue;
            }
            String against = String.format(Locale.ROOT, "N = %,d: %s against ", size, peer.name());
            if (peer == Peer.PIQP) {
                report.ratio(against + "./aggsplit solve, as reported", theirs.seconds(), cold.reported());
                report.ratio(against + "./aggsplit solve, whole process", theirs.seconds(), cold.whole());
            }
            report.ratio(against + "aggsplit, warm", theirs.seconds(), warm.seconds());
            report.ratio(against + "aggsplit, warm, game already stated", theirs.seconds(), alone.seconds());
        }
    }

    static void threeAgents(Report report, String otherJar) {
        if (otherJar.isEmpty()) {
            System.err.println("bench: the game of three agents is left out, since AGGSPLIT_OTHER_JAR is not set");
            return;
        }
        List<String> other = Processes.java("-jar", otherJar);
        List<Run> runs = firstSolves(Workload.SYMMETRIC.draw(3).get(), List.of(other, LAUNCHER));
        String against = "Three agents: the other jar against ./aggsplit solve, ";
        report.ratio(
                against + "as reported", runs.get(0).reported(), runs.get(1).reported());
        report.ratio(against + "whole process", runs.get(0).whole(), runs.get(1).whole());
    }

    /** The shortest times of each program. They take turns, so that a drift of the machine meets them all. */
    private static List<Run> firstSolves(Game game, List<List<String>> programs) {
        Path file = Processes.file("game.json");
        GameFile.write(game, file);
        Run[] best = new Run[programs.size()];
        for (int turn = 0; turn < COLD_RUNS * best.length; turn++) {
            int which = turn % best.length;
            Run run = Run.of(programs.get(which), file);
            best[which] = best[which] == null ? run : run.orShorter(best[which]);
        }
        return List.of(best);
    }

    /** The seconds that the command {@code solve} reports, and those from the start of its process to the end. */
    private record Run(double reported, double whole) {
        static Run of(List<String> program, Path game) {
            Path result = Processes.file("answer.json");
            List<String> command = new ArrayList<>(program);
            command.addAll(List.of("solve", game.toString(), "--out", result.toString()));
            long started = System.nanoTime();
            // A game that is not solved ends the command with a status, which is thrown.
            Processes.run(command, 120).orElseThrow();
            double whole = (System.nanoTime() - started) / 1e9;
            return new Run(ResultFile.read(result).seconds(), whole);
        }

        Run orShorter(Run other) {
            return new Run(Math.min(reported, other.reported), Math.min(whole, other.whole));
        }
    }
}
