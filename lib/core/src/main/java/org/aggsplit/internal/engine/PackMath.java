package org.aggsplit.internal.engine;

import java.util.Arrays;
import org.aggsplit.agent.Slots;
import org.aggsplit.game.Game;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Quote;
import org.aggsplit.internal.packed.AgentStore;
import org.aggsplit.internal.packed.Box;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.LaneProvider;
import org.aggsplit.internal.packed.Lanes;
import org.aggsplit.internal.packed.Pack;

/** One thread's scratch columns, and the steps on a pack that the passes and the certificate have in common. */
public final class PackMath {
    /** The scratch columns. Each is allocated when first used, and also has a single row that does not overlap it. */
    public enum Buffer {
        GRADIENT,
        WEIGHT,
        METRIC,
        COMPLIANCE,
        CURVATURE,
        WEIGHTED,
        AMOUNT,
        PORTION,
        COUPLED,
        SPREAD
    }

    /** Valid for one pack, since the vector loops may take over at the next. */
    public Lanes lanes;

    public final int slots;

    /** Numbers that are the same for all agents of the pack, gathered so that they cost one addition a slot. */
    public final double[] offsets;

    /** Room for the results of {@link Lanes#dots}. */
    final double[] sums;

    public Pack pack;

    private final Column[][] fullByWidth = new Column[Pack.WIDTH + 1][];
    private final Column[] flat = new Column[Buffer.values().length];
    private final double[] scaledAverage;
    private final double ownShare;
    private final Box box;
    private final Slots toll;
    private final Engine engine;
    private Column[] full;
    private boolean waiting;

    PackMath(Engine engine) {
        this.engine = engine;
        Game game = engine.game;
        lanes = LaneProvider.create(engine.startsOnVectors);
        waiting = engine.waitsForVectors;
        ownShare = game.ownShare();
        toll = AgentStore.of(game).toll();
        slots = game.dimension();

        offsets = new double[slots];
        sums = new double[slots];

        scaledAverage = new double[slots];
        box = new Box(slots);
        for (int k = 0; k < flat.length; k++) {
            flat[k] = new Column(new double[Pack.WIDTH], 0, null);
        }
    }

    PackMath on(Pack next) {
        pack = next;
        if (fullByWidth[next.width] == null) {
            fullByWidth[next.width] = new Column[flat.length];
        }
        full = fullByWidth[next.width];
        if (waiting && LaneProvider.isCompiled()) {
            lanes = LaneProvider.create(true);
            waiting = false;
            engine.vectorized = true;
        }
        lanes.cover(next);
        box.within(next.lower, next.upper, next.total);
        return this;
    }

    /** A buffer with a row for each slot. */
    public Column column(Buffer buffer) {
        if (full[buffer.ordinal()] == null) {
            full[buffer.ordinal()] = Column.blank(slots, pack.width);
        }
        return full[buffer.ordinal()];
    }

    /** A buffer with one row for all slots. */
    public Column row(Buffer buffer) {
        return flat[buffer.ordinal()];
    }

    /** Writes factor × a × b + c to a buffer: to its one row if the slots do not differ. */
    public Column combine(Buffer buffer, double factor, Column a, Column b, Column c) {
        Column out = (a.stride() | b.stride() | c.stride()) == 0 ? row(buffer) : column(buffer);
        for (int slot = 0; slot < rowsOf(out); slot++) {
            lanes.combine(out, slot, factor, a, b, c, 0);
        }
        return out;
    }

    /** Writes 1 / a to a buffer. */
    Column invert(Buffer buffer, Column a) {
        Column out = a.stride() == 0 ? row(buffer) : column(buffer);
        for (int slot = 0; slot < rowsOf(out); slot++) {
            lanes.invert(out, slot, a);
        }
        return out;
    }

    /** Writes to the sums, for each slot, the product of the two columns' rows summed over the lanes. */
    void rowDots(Column a, Column b) {
        if (a.stride() == 0) {
            lanes.dots(sums, a, 0, b, 0, slots);
        }
        for (int h = 0; a.stride() > 0 && h < slots; h++) {
            sums[h] = lanes.dot(a, h, b, h);
        }
    }

    /** A column times the agents' masses. It uses the buffer only if some mass is not 1. */
    public Column weighted(Buffer buffer, Column a) {
        return pack.mass == Column.ONE ? a : combine(buffer, 1, a, pack.mass, Column.ZERO);
    }

    /**
     * The slope of each agent's gradient in its own strategy, P + share × (Q + p′), plus a weight. It may use the
     * buffer. The curve's slopes are null if there is none.
     */
    public Column curvature(Buffer buffer, Column weight, double[] curveSlopes) {
        Column own = weight == Column.ZERO ? pack.quadratic : combine(buffer, 1, weight, Column.ONE, pack.quadratic);
        if (ownShare == 0 || curveSlopes == null) {
            return ownShare == 0 ? own : combine(buffer, ownShare, pack.price, Column.ONE, own);
        }
        Column out = column(buffer);
        for (int h = 0; h < slots; h++) {
            lanes.combine(out, h, ownShare, pack.price, Column.ONE, own, ownShare * curveSlopes[h]);
        }
        return out;
    }

    /** The linear costs with the toll. It uses the buffer only if there is one. */
    public Column tolled(Buffer buffer) {
        if (toll.isAll(0)) {
            return pack.linear;
        }
        for (int h = 0; h < slots; h++) {
            lanes.combine(column(buffer), h, 1, pack.linear, Column.ONE, Column.ZERO, toll.get(h));
        }
        return column(buffer);
    }

    /** Adds a multiple of the curve's prices to the offsets, if there is a curve. */
    void offset(double factor, Quote quote) {
        if (quote != null) {
            Vectors.add(offsets, factor, quote.prices());
        }
    }

    /** Writes factor × a × b + c + weight × (c<sub>i</sub> + Q σ + Aᵀλ) + offsets to out, and clears the offsets. */
    public void withPrices(
            Column out,
            double factor,
            Column a,
            Column b,
            Column c,
            double weight,
            double[] average,
            double[] multipliers) {
        for (int h = 0; h < slots; h++) {
            scaledAverage[h] = weight * average[h];
        }
        Column linear = pack.effectiveLinear.shared() == null ? pack.effectiveLinear : Column.ZERO;
        Column coupling = pack.coupling.shared() == null && multipliers.length > 0 ? pack.coupling : Column.ZERO;
        for (int h = 0; h < slots; h++) {
            double offset = offsets[h] + weight * sharedPrice(h, average, multipliers);
            offsets[h] = 0;
            if (linear == Column.ZERO && coupling == Column.ZERO) {
                lanes.combine(out, h, factor, a, b, c, offset);
            } else {
                double price = coupling == Column.ZERO ? 0 : weight * multipliers[h];
                lanes.combine(out, h, factor, a, b, c, offset, weight, linear, price, coupling);
            }
        }

        for (int h = 0; pack.sharedPrice == null && h < slots; h++) {
            if (pack.densePrice) {
                lanes.addRows(out, h, pack.price, h * slots, scaledAverage);
            } else {
                lanes.combine(out, h, scaledAverage[h], pack.price, Column.ONE, out, 0);
            }
        }
    }

    private double sharedPrice(int h, double[] average, double[] multipliers) {
        double price = toll.get(h)
                + (pack.effectiveLinear.shared() == null
                        ? 0
                        : pack.effectiveLinear.shared().get(h));
        if (pack.sharedPrice != null) {
            price += pack.sharedPrice.rowTimes(h, average);
        }
        boolean sharedCoupling = pack.coupling.shared() != null && multipliers.length > 0;
        return sharedCoupling ? price + pack.coupling.shared().get(h) * multipliers[h] : price;
    }

    /** Solves the pack's box problems. Spare lanes come out as zeros, so that sums can run over them. */
    public void project(Column x, Column free, Column hint, Column negativeGradient, Column compliance) {
        lanes.project(x, free, pack.hint == null ? hint : pack.hint, box.withCost(negativeGradient, compliance));
        if (waiting) {
            LaneProvider.count(pack.width * slots);
        }
        for (int h = 0; pack.count < pack.width && h < slots; h++) {
            Arrays.fill(x.values(), h * x.stride() + pack.count, h * x.stride() + pack.width, 0);
            if (free != null) {
                Arrays.fill(free.values(), h * free.stride() + pack.count, h * free.stride() + pack.width, 0);
            }
        }
    }

    private int rowsOf(Column column) {
        return column.stride() == 0 ? 1 : slots;
    }
}
