package org.aggsplit;

import java.util.Locale;
import org.aggsplit.internal.math.Digits;

/**
 * Where a solve stands after an iteration.
 *
 * @param passes rounds over the agents so far, with the first, in which they take up their starts
 * @param residual the latest certificate's residual, or the method's own estimate; NaN before there is either
 */
public record Progress(long iteration, long passes, double seconds, double residual) {
    @Override
    public String toString() {
        String rounds = Digits.count(passes, "pass", "passes");
        return String.format(
                Locale.ROOT, "iteration %d, %s, %.1f s, residual %.1e", iteration, rounds, seconds, residual);
    }
}
