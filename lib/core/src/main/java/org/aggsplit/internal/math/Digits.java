package org.aggsplit.internal.math;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** Numbers and vectors as people read them: rounded, and with the middle of a long sequence left out. */
public final class Digits {
    private static final int MOST_ITEMS = 30;
    private static final int ITEMS_AT_AN_END = 5;

    private Digits() {}

    /** Four significant digits, or all that stand before the point. Tiny and huge numbers get an exponent. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        double size = Math.abs(value);
        if (size == 0 || size >= 1e-3 && size < 1e9) {
            return (size >= 1e4 ? BigDecimal.valueOf(Math.round(value)) : new BigDecimal(value, new MathContext(4)))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return String.format(Locale.ROOT, "%.2e", value).replaceFirst("\\.?0*e\\+?(-?)0*", "e$1");
    }

    /** A number with its noun, which is singular for 1. */
    public static String count(long number, String one, String several) {
        return number + " " + (number == 1 ? one : several);
    }

    public static String of(double[] values) {
        return list(values.length, k -> of(values[k]));
    }

    public static String list(int count, IntFunction<String> item) {
        return "[" + String.join(", ", ends(count, item, "… " + leftOut(count) + " more …")) + "]";
    }

    /** All the items of a short sequence, or the two ends of a long one with the gap between them. */
    public static <T> List<T> ends(int count, IntFunction<T> item, T gap) {
        List<T> shown = new ArrayList<>();
        int skipped = leftOut(count);
        for (int k = 0; k < count - skipped; k++) {
            shown.add(item.apply(k < ITEMS_AT_AN_END ? k : k + skipped));
        }
        if (skipped > 0) {
            shown.add(ITEMS_AT_AN_END, gap);
        }
        return shown;
    }

    /** How many items {@link #ends} leaves out. */
    public static int leftOut(int count) {
        return count > MOST_ITEMS ? count - 2 * ITEMS_AT_AN_END : 0;
    }
}
