package org.aggsplit;

import java.util.function.Supplier;
import org.aggsplit.certificate.Certificate;
import org.aggsplit.game.Scales;
import org.aggsplit.internal.math.Vectors;

/**
 * Notices a run that goes nowhere. Over windows that double in length, it follows the average and the multipliers. A
 * cycle is a long path that ends near where it began, with steps and a residual that do not shrink.
 */
final class CycleWatch {
    static final String AT_ROUNDING =
            "The residual has stopped falling, at the level of rounding error. Ask for a looser tolerance.";

    private final Run run;
    private final Scales scales;
    private final double[] position;
    private final double[] windowStart;
    private long windowEnd = 128;
    private long windowLength = 128;
    private double path;
    private boolean hasEstimate;
    private double paceBefore = Double.POSITIVE_INFINITY;
    private double residualBefore = Double.POSITIVE_INFINITY;

    CycleWatch(Run run) {
        this.run = run;
        scales = run.agents.scales();
        position = new double[run.agents.dimension() + run.agents.rows()];
        move();
        windowStart = position.clone();
    }

    /** What is wrong, or null. */
    String advance(Supplier<Certificate> certificate) {
        path += move();
        hasEstimate |= !Double.isNaN(run.iteration.residualEstimate());
        double size = Vectors.largest(position);
        if (!(size < 1e100 * scales.amount())) {
            return "The iterates blew up.";
        }
        if (run.iterations() < windowEnd) {
            return null;
        }
        double pace = path / windowLength;
        double residual = certificate.get().residual();
        // A method with its own estimate guards itself, and its trials are no path.
        boolean guarded = hasEstimate && run.iterations() < 8192;
        boolean stuck = pace >= 0.97 * paceBefore && residual > residualBefore / 2;
        boolean circling = Vectors.norm(Vectors.plus(position, -1, windowStart)) < 0.05 * path && pace > 1e-12 * size;
        System.arraycopy(position, 0, windowStart, 0, position.length);
        paceBefore = pace;
        path = 0;
        windowLength = windowEnd;
        windowEnd *= 2;
        boolean atRounding = residual < 1e-11 && residual > residualBefore / 2 && pace < 1e-11 * size;
        residualBefore = residual;
        if (atRounding) {
            return AT_ROUNDING;
        }
        return stuck && circling && !guarded ? "The iterates cycle." : null;
    }

    private double move() {
        double[] average = run.agents.strategies().average();
        double squares = 0;
        for (int k = 0; k < position.length; k++) {
            int row = k - average.length;
            double value = row < 0 ? average[k] : run.agents.multipliers()[row] * scales.rowNorm(row) / scales.slope();
            squares += (value - position[k]) * (value - position[k]);
            position[k] = value;
        }
        return Math.sqrt(squares);
    }
}
