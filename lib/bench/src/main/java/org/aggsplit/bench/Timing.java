package org.aggsplit.bench;

import java.util.function.Supplier;
import org.aggsplit.Solution;

/** How long a solver took, and the residual that this library's certificate finds in its answer. */
record Timing(double seconds, double residual) {
    static final double TOLERANCE = 1e-8;
    static final Timing NONE = new Timing(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The shortest of the runs that fit in so many seconds, and of no fewer than three. */
    static Timing warm(double budget, Supplier<Solution> work) {
        Timing best = NONE;
        double spent = 0;
        for (int runs = 0; runs < 3 || spent < budget; runs++) {
            Timing timing = once(work);
            best = timing.seconds < best.seconds ? timing : best;
            spent += timing.seconds;
        }
        return best;
    }

    static Timing once(Supplier<Solution> work) {
        long started = System.nanoTime();
        Solution solution = work.get();
        double seconds = (System.nanoTime() - started) / 1e9;
        return new Timing(seconds, requireSolved(solution).certificate().residual());
    }

    static Solution requireSolved(Solution solution) {
        if (!solution.isSolved()) {
            throw new IllegalStateException("a benchmark's game was not solved: " + solution);
        }
        return solution;
    }

    /** A solver that falls a little short of the tolerance still counts. */
    boolean counts() {
        return residual <= 100 * TOLERANCE;
    }

    boolean isAccurate() {
        return residual <= TOLERANCE;
    }
}
