package org.aggsplit.charging;

/**
 * One charging record, as far as the model needs it.
 *
 * @param arrival seconds after midnight
 * @param length seconds plugged in
 * @param energy kWh
 * @param power kW, or NaN for the fleet's
 */
record Stay(String id, long line, double arrival, double length, double energy, double power) {
    static final int DAY = 86_400;

    /** The share of each slot that lies in the first {@code seconds} of the stay, folded on one day. */
    double[] shares(int slots, double seconds) {
        double step = (double) DAY / slots;
        double end = arrival + Math.min(seconds, DAY);
        double[] shares = new double[slots];
        for (int slot = (int) (arrival / step); slot * step < end; slot++) {
            shares[slot % slots] += (Math.min(end, (slot + 1) * step) - Math.max(arrival, slot * step)) / step;
        }
        return shares;
    }
}
