package org.aggsplit.bench;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.aggsplit.certificate.Certificate;
import org.aggsplit.data.GameFile;
import org.aggsplit.data.ResultFile;
import org.aggsplit.game.Game;

/**
 * Another solver. It reads a game file, times itself from there, and writes its strategies, which this library's
 * certificate judges. Of its variants, the fastest counts.
 */
record Peer(String name, List<String> variants, List<Double> tolerances) {
    static final Peer OJALGO = new Peer("ojAlgo", List.of("default"), List.of(Double.NaN));
    static final Peer OSQP = new Peer("OSQP", List.of("osqp"), List.of(1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-10));
    static final Peer CLARABEL =
            new Peer("Clarabel", List.of("clarabel"), List.of(1e-10, 1e-11, 1e-12, 1e-13, 1e-14, 1e-15));
    static final Peer NASHOPT =
            new Peer("NashOpt", List.of("nashopt:dr_daqp", "nashopt:op_extrap"), List.of(1e-6, 1e-9));

    private static final int TIME_LIMIT = 60;

    /** The same solver, with the batteries' states of charge as variables. */
    Peer withRunningSums() {
        return new Peer(name, List.of(variants.get(0) + ":running-sums"), tolerances);
    }

    /**
     * Its fastest accurate answer, or else its most accurate one. Not all peers return usable multipliers, so they are
     * lent the exact ones.
     */
    Timing measure(Game game, double[] multipliers) {
        GameFile.write(game, Processes.file("game.json"));
        return variants.stream()
                .map(variant -> tighten(variant, game, multipliers))
                .min(Comparator.comparingDouble((Timing timing) -> Math.max(timing.residual(), Timing.TOLERANCE))
                        .thenComparingDouble(Timing::seconds))
                .orElseThrow();
    }

    // Solvers mean different things by a tolerance, so each gets the loosest at which its answer passes.
    private Timing tighten(String variant, Game game, double[] multipliers) {
        Timing best = Timing.NONE;
        Path file = Processes.file("game.json");
        Path answer = Processes.file("answer.json");
        for (double tolerance : tolerances) {
            List<String> command = this == OJALGO
                    ? Processes.java(List.of(), OjAlgoPeer.class.getName(), file, answer)
                    : List.of("python3", "lib/bench/peers/peer.py", variant, "" + file, "" + tolerance, "" + answer);
            if (best.isAccurate() || Processes.run(command, TIME_LIMIT).isEmpty()) {
                break;
            }
            ResultFile result = ResultFile.read(answer);
            double residual =
                    Certificate.of(game, result.strategies(), multipliers).residual();
            best = residual < best.residual() ? new Timing(result.seconds(), residual) : best;
        }
        return best;
    }
}
