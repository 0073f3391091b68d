package org.aggsplit.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;

/** The default choice between scalar and vector code against each of them forced, every run in a JVM of its own. */
final class PathChoice {
    private static final List<String> PATHS = List.of("default", "scalar", "vector");
    private static final int ROUNDS = 3;

    /** On two cores the JIT takes about ten seconds to finish with the default path. */
    private static final double WARM_SECONDS = 16;

    private PathChoice() {}

    /** Takes PATH SIZE WARM, and prints the seconds of the first solve and, if WARM is true, of a warm one. */
    public static void main(String[] arguments) {
        Game game = Workload.SYMMETRIC.draw(Integer.parseInt(arguments[1])).get();
        Solver solver = arguments[0].equals("default")
                ? Solver.create()
                : Solver.create().vectorized(arguments[0].equals("vector"));
        Timing cold = Timing.once(() -> solver.solve(game));
        Timing warm =
                Boolean.parseBoolean(arguments[2]) ? Timing.warm(WARM_SECONDS, () -> solver.solve(game)) : Timing.NONE;
        System.out.println(cold.seconds() + " " + warm.seconds());
    }

    /** Rounds after the first only repeat the cold runs. */
    static void measure(Report report, List<Integer> sizes) {
        double[][] cold = unmeasured(sizes.size());
        double[][] warm = unmeasured(sizes.size());
        for (int round = 0; round < ROUNDS; round++) {
            for (int at = 0; at < sizes.size(); at++) {
                for (int path = 0; path < PATHS.size(); path++) {
                    List<String> command = Processes.java(
                            List.of(), PathChoice.class.getName(), PATHS.get(path), sizes.get(at), round == 0);
                    String[] words = Processes.run(command, 600).orElseThrow().split(" ");
                    cold[at][path] = Math.min(cold[at][path], Double.parseDouble(words[0]));
                    warm[at][path] = Math.min(warm[at][path], Double.parseDouble(words[1]));
                }
            }
        }
        for (int at = 0; at < sizes.size(); at++) {
            compare(report, sizes.get(at), "cold", cold[at]);
            compare(report, sizes.get(at), "warm", warm[at]);
        }
    }

    private static double[][] unmeasured(int sizes) {
        double[][] seconds = new double[sizes][PATHS.size()];
        Arrays.stream(seconds).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        return seconds;
    }

    private static void compare(Report report, int size, String state, double[] seconds) {
        report.ratio(
                String.format(Locale.ROOT, "N = %,d: the default path against the better forced one, %s", size, state),
                seconds[0] / Math.min(seconds[1], seconds[2]),
                "default %s, scalar %s, vector %s"
                        .formatted(Report.time(seconds[0]), Report.time(seconds[1]), Report.time(seconds[2])));
    }
}
