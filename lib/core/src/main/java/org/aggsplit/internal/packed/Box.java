package org.aggsplit.internal.packed;

/** The problems min Σ x²/(2 ease) − pull × x over a box with a total, one a lane. Reused, so nothing is allocated. */
public final class Box {
    final int slots;
    Column pull;
    Column ease;
    Column lower;
    Column upper;
    Column total;

    public Box(int slots) {
        this.slots = slots;
    }

    /** Sets the limits. A total of NaN is no total. */
    public Box within(Column lowerBounds, Column upperBounds, Column totals) {
        lower = lowerBounds;
        upper = upperBounds;
        total = totals;
        return this;
    }

    /** Sets the cost. */
    public Box drawnBy(Column pulls, Column eases) {
        pull = pulls;
        ease = eases;
        return this;
    }
}
