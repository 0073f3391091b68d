package org.aggsplit.bench;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.aggsplit.certificate.Certificate;
import org.aggsplit.data.GameFile;
import org.aggsplit.data.ResultFile;
import org.aggsplit.game.Game;

/**
 * Another solver. It reads a game file, times itself from there, and writes a result file, which this library's
 * certificate judges. Of its variants, the fastest counts.
 */
record Peer(String name, List<String> variants) {
    static final Peer OJALGO = new Peer("ojAlgo", List.of("ojalgo:ADMM", "ojalgo:ACTIVE_SET"));
    static final Peer OSQP = new Peer("OSQP", List.of("osqp"));
    static final Peer CLARABEL = new Peer("Clarabel", List.of("clarabel"));
    static final Peer NASHOPT = new Peer("NashOpt", List.of("nashopt:dr_daqp", "nashopt:op_extrap"));

    private static final int TIME_LIMIT = 90;

    /** The same solver, also trying the batteries' states of charge as variables. */
    Peer withRunningSums() {
        return new Peer(name, List.of(variants.get(0), variants.get(0) + ":running-sums"));
    }

    /** Its fastest accurate answer, or else its most accurate one. */
    Timing measure(Game game) {
        Path file = Processes.file("game.json");
        GameFile.write(game, file);
        return variants.stream()
                .map(variant -> tighten(variant, game, file))
                .min(Comparator.comparingDouble((Timing timing) -> Math.max(timing.residual(), Timing.TOLERANCE))
                        .thenComparingDouble(Timing::seconds))
                .orElseThrow();
    }

    // Solvers mean different things by a tolerance, so each gets the loosest at which its answer passes.
    private static Timing tighten(String variant, Game game, Path file) {
        Timing best = Timing.NONE;
        Path answer = Processes.file("answer.json");
        for (double tolerance : new double[] {1e-4, 1e-6, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12, 1e-14}) {
            List<String> command = variant.startsWith("ojalgo")
                    ? Processes.java(
                            List.of(), OjAlgoPeer.class.getName(), variant.split(":")[1], file, tolerance, answer)
                    : List.of("python3", "lib/bench/peers/peer.py", variant, "" + file, "" + tolerance, "" + answer);
            if (Processes.run(command, TIME_LIMIT).isEmpty()) {
                break;
            }
            ResultFile result = ResultFile.read(answer);
            double residual = Certificate.of(game, result.strategies(), result.multipliers())
                    .residual();
            System.err.printf(
                    Locale.ROOT,
                    "  %s at %.0e: %s, residual %.0e%n",
                    variant,
                    tolerance,
                    Report.time(result.seconds()),
                    residual);
            best = residual < best.residual() / 2 || residual <= Timing.TOLERANCE
                    ? new Timing(result.seconds(), residual)
                    : best;
            if (best.isAccurate()) {
                break;
            }
        }
        return best;
    }
}
