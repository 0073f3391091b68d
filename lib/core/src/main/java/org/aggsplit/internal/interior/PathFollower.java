package org.aggsplit.internal.interior;

import java.util.Arrays;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Rounding;

/** One run of the interior-point method: it follows the central path, and polishes once the end is near. */
public final class PathFollower {
    /** The path's error at the first polish. */
    private static final double FIRST_POLISH = 1e-6;
    /** The greatest error of a polished point that is put forward. */
    private static final double NEAR = 1e-8;
    /** The error must fall by this factor before the next polish. */
    private static final double NEARER = 0.03;
    /** A path ends after so many steps in which the error has not halved. */
    private static final int PATIENCE = 50;
    /** No bound is in doubt at this error, so further steps cannot help. */
    private static final double END = 1e-30;

    private static final int MOST_PATHS = 4;
    /** A start too near the bounds jams, and one too far off costs only a few steps. So a new path starts wider. */
    private static final double WIDER = 100;
    /** Variables this far above their typical amounts show that those were guessed wrongly. */
    private static final double OUTGROWN = 1e6;

    private static final int STEPS_BETWEEN_LOOKS = 20;

    private final Problem problem;
    private final KktSystem system;
    private CentralPath path;
    private int paths;
    private int steps;
    private boolean polished;
    private double polishAt;
    private double best;
    private int idle;
    private double estimate = 1;

    public PathFollower(Problem problem) {
        this.problem = problem;
        system = new KktSystem(problem);
        begin();
    }

    private void begin() {
        path = new CentralPath(problem, system);
        paths++;
        polishAt = FIRST_POLISH;
        best = Double.POSITIVE_INFINITY;
        idle = 0;
    }

    /** How many typical amounts the largest tenth of the variables has reached. Most of the others sink to a bound. */
    private double growth() {
        double[] ratios = new double[problem.variables()];
        Arrays.setAll(ratios, j -> Math.abs(path.point.values[j]) / problem.amount()[j]);
        Arrays.sort(ratios);
        double reached = ratios[ratios.length * 9 / 10];
        return Double.isFinite(reached) ? reached : 0;
    }

    /** Begins a new path, with the typical amounts times a factor. */
    private void restart(double factor) {
        for (int j = 0; j < problem.variables(); j++) {
            problem.amount()[j] *= factor;
            problem.costScale()[j] *= factor;
        }
        begin();
    }

    /**
     * Takes one step. The point is good until the next.
     *
     * @throws Breakdown if no path leads further
     */
    public Point step() {
        boolean mayWiden = paths < MOST_PATHS && !polished;
        boolean ended = idle >= PATIENCE || best < END;
        if (ended && paths < MOST_PATHS && growth() < 1 / (WIDER * WIDER)) {
            // Bounds that stand for none have set the amounts, and the answer is lost in their rounding.
            restart(Math.max(WIDER * growth(), 1 / OUTGROWN));
        } else if (mayWiden && (ended || ++steps % STEPS_BETWEEN_LOOKS == 0 && growth() > OUTGROWN)) {
            restart(Math.max(WIDER, growth()));
        } else if (ended) {
            throw new Breakdown("the interior-point steps make no more progress");
        }
        path.step();
        double error = path.error();
        if (!Double.isFinite(error)) {
            idle = PATIENCE;
            return step();
        }
        idle = error < best / 2 ? 0 : idle + 1;
        best = idle == 0 ? error : best;
        if (error <= polishAt || best <= FIRST_POLISH && idle % 8 == 7) {
            polishAt = NEARER * error;
            // It is not kept, which leaves its memory to the certificate.
            Polish polish = new Polish(problem, system, path);
            estimate = polishedError(polish);
            if (isExact()) {
                polished = true;
                return polish.point;
            }
        }
        // A slack and its multiplier may each be as large as the root of their product.
        estimate = Math.sqrt(Math.max(error, NEAR * NEARER));
        return path.point;
    }

    /** Steps until the point cannot be bettered, and returns the best one. */
    Point finish() {
        Point kept = null;
        double keptEstimate = Double.POSITIVE_INFINITY;
        try {
            while (keptEstimate > Rounding.SUM) {
                Point point = step();
                if (estimate <= keptEstimate) {
                    kept = point.copy();
                    keptEstimate = estimate;
                }
            }
        } catch (Breakdown stuck) {
            if (kept == null) {
                throw stuck;
            }
        }
        estimate = keptEstimate;
        return kept;
    }

    private static double polishedError(Polish polish) {
        try {
            return polish.run();
        } catch (Breakdown | IllegalArgumentException wrongGuess) {
            // The second is that of a price curve outside its domain.
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Whether the last point meets the bounds that bind exactly. */
    public boolean isExact() {
        return estimate <= NEAR;
    }

    /** A guess of the certificate's residual at the last point. It is small only after a polish. */
    public double estimate() {
        return estimate;
    }
}
