package org.aggsplit.internal.central;

import org.aggsplit.game.Game;
import org.aggsplit.game.PriceCurve;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.model.Answer;

/** One run of the interior-point method: it follows the central path, and polishes once the end is near. */
public final class CentralSolver {
    /** The path's error at the first polish. */
    private static final double FIRST_POLISH = 1e-6;
    /** The greatest error of a polished point that is put forward. */
    private static final double NEAR = 1e-8;
    /** The error must fall by this factor before the next polish. */
    private static final double NEARER = 0.03;
    /** The run ends after so many steps in which the error has not halved. */
    private static final int PATIENCE = 50;
    /** No bound is in doubt at this error, so further steps cannot help. */
    private static final double END = 1e-30;

    private final Formulation formulation;
    private final CentralPath path;
    private final KktSystem system;
    private double polishAt = FIRST_POLISH;
    private double best = Double.POSITIVE_INFINITY;
    private int idle;
    private double estimate = 1;

    /** @param average where to take up the price curve */
    public CentralSolver(Game game, double[] average, int threads) {
        formulation = new Formulation(game, average, threads);
        system = new KktSystem(formulation.problem);
        path = new CentralPath(formulation.problem, system);
    }

    /**
     * Takes one step.
     *
     * @throws Breakdown if the path leads no further
     */
    public Answer step() {
        if (idle >= PATIENCE || best < END) {
            throw new Breakdown("the interior-point steps make no more progress");
        }
        path.step();
        double error = path.error();
        if (!Double.isFinite(error)) {
            throw new Breakdown("the interior-point steps overflow");
        }
        idle = error < best / 2 ? 0 : idle + 1;
        best = idle == 0 ? error : best;
        if (error <= polishAt || best <= NEAR && idle % 8 == 7) {
            polishAt = NEARER * error;
            // It is not kept, which leaves its memory to the certificate.
            Polish polish = new Polish(formulation.problem, system, path);
            estimate = polishedError(polish);
            if (estimate <= NEAR) {
                return formulation.read(polish.point, true);
            }
        }
        // A slack and its push may each be as large as the root of their product.
        estimate = Math.sqrt(Math.max(error, NEAR * NEARER));
        return formulation.read(path.point, false);
    }

    private static double polishedError(Polish polish) {
        try {
            return polish.run();
        } catch (Breakdown | PriceCurve.OutsideDomain wrongGuess) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** A guess of the certificate's residual at the last answer. It is small only after a polish. */
    public double estimate() {
        return estimate;
    }
}
