package org.aggsplit.bench;

import java.util.List;
import java.util.function.Supplier;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;

/** States and solves one game as the first thing that a JVM does with it. Takes WORKLOAD SIZE. */
final class ColdStart {
    private ColdStart() {}

    public static void main(String[] arguments) {
        Supplier<Game> game = Workload.valueOf(arguments[0]).draw(Integer.parseInt(arguments[1]));
        Timing timing = Timing.once(() -> Solver.create().solve(game.get()));
        System.out.println(timing.seconds() + " " + timing.residual());
    }

    static Timing measure(Workload workload, int size) {
        String[] words = Processes.run(Processes.java(List.of(), ColdStart.class.getName(), workload, size), 600)
                .orElseThrow()
                .split(" ");
        return new Timing(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
    }
}
