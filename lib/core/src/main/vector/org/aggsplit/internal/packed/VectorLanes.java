package org.aggsplit.internal.packed;

import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.aggsplit.internal.math.Vectors;

/**
 * {@link Lanes} with one agent in each SIMD lane. Methods are small and hand vectors over in arrays, because a
 * vector that crosses a call that is not inlined is allocated. Lanes are added up in plain code, because
 * {@code reduceLanes} may change its order when it is compiled, and two runs would then differ.
 */
final class VectorLanes extends Lanes {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int STEP = SPECIES.length();

    private final double[] partial = new double[STEP];
    private final double[] threshold = new double[STEP];
    private final double[] gap = new double[STEP];
    private final double[] slope = new double[STEP];
    private final double[] slack = new double[STEP];
    private final double[] low = new double[STEP];
    private final double[] high = new double[STEP];
    private final double[] next = new double[STEP];

    /** Null where the hardware has no vectors that fit a pack. */
    static Supplier<Lanes> factory() {
        return STEP > 1 && STEP <= Pack.ALIGNMENT ? VectorLanes::new : null;
    }

    private static DoubleVector load(double[] values, int index) {
        return DoubleVector.fromArray(SPECIES, values, index);
    }

    private static DoubleVector load(Column column, int slot, int lane) {
        return DoubleVector.fromArray(SPECIES, column.values(), slot * column.stride() + lane);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    // Blends are cheaper than min and max, which must order NaN and −0.
    private static DoubleVector clip(DoubleVector value, DoubleVector lower, DoubleVector upper) {
        return value.blend(lower, value.lt(lower)).blend(upper, upper.lt(value));
    }

    @Override
    public void combine(Column out, int slot, double factor, Column a, Column b, Column c, double offset) {
        DoubleVector factors = all(factor);
        DoubleVector offsets = all(offset);
        for (int lane = 0; lane < width; lane += STEP) {
            load(a, slot, lane)
                    .mul(factors)
                    .mul(load(b, slot, lane))
                    .add(load(c, slot, lane).add(offsets))
                    .intoArray(out.values(), slot * out.stride() + lane);
        }
    }

    @Override
    public void addRows(Column out, int slot, Column matrix, int first, double[] vector) {
        for (int lane = 0; lane < width; lane += STEP) {
            DoubleVector sum = load(out, slot, lane);
            for (int k = 0; k < vector.length; k++) {
                sum = sum.add(load(matrix, first + k, lane).mul(all(vector[k])));
            }
            sum.intoArray(out.values(), slot * out.stride() + lane);
        }
    }

    @Override
    public void addProduct(Column out, int slot, Column a, int slotOfA, Column b, int slotOfB) {
        for (int lane = 0; lane < width; lane += STEP) {
            load(out, slot, lane)
                    .add(load(a, slotOfA, lane).mul(load(b, slotOfB, lane)))
                    .intoArray(out.values(), slot * out.stride() + lane);
        }
    }

    @Override
    public double dot(Column a, int slotOfA, Column b, int slotOfB) {
        DoubleVector sums = all(0);
        for (int lane = 0; lane < width; lane += STEP) {
            sums = sums.add(load(a, slotOfA, lane).mul(load(b, slotOfB, lane)));
        }
        sums.intoArray(partial, 0);
        double sum = 0;
        for (int lane = 0; lane < STEP; lane += 2) {
            sum += partial[lane] + partial[lane + 1];
        }
        return sum;
    }

    @Override
    public void invert(Column out, int slot, Column a) {
        for (int lane = 0; lane < width; lane += STEP) {
            all(1).div(load(a, slot, lane)).intoArray(out.values(), slot * out.stride() + lane);
        }
    }

    @Override
    public void magnitude(Column out, int slot, Column a, double offset) {
        for (int lane = 0; lane < width; lane += STEP) {
            load(a, slot, lane).abs().add(all(offset)).intoArray(out.values(), slot * out.stride() + lane);
        }
    }

    @Override
    public void largest(double[] out, int slots, Column a, Column b) {
        for (int lane = 0; lane < width; lane += STEP) {
            DoubleVector largest = all(0);
            DoubleVector sum = all(0);
            for (int slot = 0; slot < slots; slot++) {
                DoubleVector size = load(a, slot, lane).mul(load(b, slot, lane)).abs();
                largest = largest.blend(size, largest.lt(size));
                sum = sum.add(size);
            }
            // The comparison drops a NaN, and the sum brings it back.
            largest.add(sum.mul(all(0))).intoArray(out, lane);
        }
    }

    @Override
    public void violation(double[] out, Column x, Box box) {
        for (int lane = 0; lane < width; lane += STEP) {
            DoubleVector worst = all(0);
            DoubleVector sum = all(0);
            for (int slot = 0; slot < box.slots; slot++) {
                DoubleVector value = load(x, slot, lane);
                DoubleVector outside = value.sub(clip(value, load(box.lower, slot, lane), load(box.upper, slot, lane)))
                        .abs();
                worst = worst.blend(outside, worst.lt(outside));
                sum = sum.add(value);
            }
            DoubleVector missed = sum.sub(load(box.total, 0, lane)).abs();
            worst.blend(missed, worst.lt(missed)).intoArray(out, lane);
        }
    }

    @Override
    public void project(Column x, Column free, Column hint, Box box) {
        for (int lane = 0; lane < width; lane += STEP) {
            guess(hint, box, lane);
            while (isOpen(box, lane)) {
                if (newton()) {
                    reach(box, lane);
                }
                if (!advance()) {
                    break;
                }
            }
            write(x, box, lane);
            if (free != null) {
                markFree(free, x, box, lane);
            }
        }
    }

    private void guess(Column hint, Box box, int lane) {
        DoubleVector excess = all(0);
        DoubleVector eases = all(0);
        for (int slot = 0; slot < box.slots; slot++) {
            DoubleVector ease = load(box.ease, slot, lane);
            DoubleVector value = load(hint, slot, lane);
            DoubleVector weight = all(FAINT)
                    .blend(all(1), load(box.lower, slot, lane).lt(value).and(value.lt(load(box.upper, slot, lane))));
            excess = excess.add(load(box.pull, slot, lane).mul(ease).sub(value).mul(weight));
            eases = eases.add(ease.mul(weight));
        }
        DoubleVector total = load(box.total, 0, lane);
        all(0).blend(excess.div(eases), total.eq(total)).intoArray(threshold, 0);
        all(Double.NEGATIVE_INFINITY).intoArray(low, 0);
        all(Double.POSITIVE_INFINITY).intoArray(high, 0);
    }

    private boolean isOpen(Box box, int lane) {
        DoubleVector at = load(threshold, 0);
        DoubleVector sum = load(box.total, 0, lane).neg();
        DoubleVector eases = all(0);
        DoubleVector size = all(0);
        for (int slot = 0; slot < box.slots; slot++) {
            DoubleVector ease = load(box.ease, slot, lane);
            DoubleVector value = load(box.pull, slot, lane).sub(at).mul(ease);
            DoubleVector clipped = clip(value, load(box.lower, slot, lane), load(box.upper, slot, lane));
            sum = sum.add(clipped);
            size = size.add(clipped.abs());
            eases = eases.add(all(0).blend(ease, clipped.eq(value)));
        }
        DoubleVector allowed =
                size.mul(all(CLOSE)).add(at.abs().mul(all(Vectors.EPSILON)).mul(eases));
        sum.intoArray(gap, 0);
        eases.intoArray(slope, 0);
        allowed.intoArray(slack, 0);
        return allowed.lt(sum.abs()).anyTrue();
    }

    /** Narrows the brackets and proposes Newton steps. True if an open lane's step leaves its bracket. */
    private boolean newton() {
        DoubleVector at = load(threshold, 0);
        DoubleVector gaps = load(gap, 0);
        DoubleVector lows = load(low, 0).blend(at, all(0).lt(gaps));
        DoubleVector highs = load(high, 0).blend(at, gaps.lt(all(0)));
        DoubleVector proposed = at.add(gaps.div(load(slope, 0)));
        lows.intoArray(low, 0);
        highs.intoArray(high, 0);
        VectorMask<Double> inside = lows.lt(proposed).and(proposed.lt(highs));
        all(Double.NaN).blend(proposed, inside).intoArray(next, 0);
        return load(slack, 0).lt(gaps.abs().blend(all(0), inside)).anyTrue();
    }

    private void reach(Box box, int lane) {
        DoubleVector at = load(threshold, 0);
        DoubleVector gaps = load(gap, 0);
        DoubleVector grain = at.abs().mul(all(4 * Vectors.EPSILON));
        DoubleVector nearest = all(Double.POSITIVE_INFINITY);
        for (int slot = 0; slot < box.slots; slot++) {
            DoubleVector ease = load(box.ease, slot, lane);
            DoubleVector lower = load(box.lower, slot, lane);
            DoubleVector upper = load(box.upper, slot, lane);
            DoubleVector value = load(box.pull, slot, lane).sub(at).mul(ease);
            DoubleVector now = clip(value, lower, upper);
            DoubleVector wanted = clip(now.sub(gaps), lower, upper);
            DoubleVector distance = value.sub(wanted).abs().div(ease);
            nearest = nearest.blend(
                    distance, grain.mul(ease).lt(now.sub(wanted).abs()).and(distance.lt(nearest)));
        }
        DoubleVector proposed = load(next, 0);
        at.add(nearest.blend(nearest.neg(), gaps.lt(all(0))))
                .blend(proposed, proposed.eq(proposed))
                .intoArray(next, 0);
    }

    /** Moves each open lane to its proposal, or else to the middle of its bracket. False if none can move. */
    private boolean advance() {
        DoubleVector lows = load(low, 0);
        DoubleVector highs = load(high, 0);
        DoubleVector proposed = load(next, 0);
        proposed =
                lows.add(highs).mul(all(0.5)).blend(proposed, lows.lt(proposed).and(proposed.lt(highs)));
        VectorMask<Double> moves = lows.lt(proposed)
                .and(proposed.lt(highs))
                .and(load(slack, 0).lt(load(gap, 0).abs()));
        load(threshold, 0).blend(proposed, moves).intoArray(threshold, 0);
        return moves.anyTrue();
    }

    private void write(Column x, Box box, int lane) {
        DoubleVector at = load(threshold, 0);
        DoubleVector rest = load(gap, 0).div(load(slope, 0));
        rest = all(0).blend(rest, rest.abs().lt(all(Double.POSITIVE_INFINITY)));
        for (int slot = 0; slot < box.slots; slot++) {
            DoubleVector value = load(box.pull, slot, lane).sub(at).sub(rest).mul(load(box.ease, slot, lane));
            clip(value, load(box.lower, slot, lane), load(box.upper, slot, lane))
                    .intoArray(x.values(), slot * x.stride() + lane);
        }
    }

    private static void markFree(Column free, Column x, Box box, int lane) {
        for (int slot = 0; slot < box.slots; slot++) {
            DoubleVector value = load(x, slot, lane);
            VectorMask<Double> inside =
                    load(box.lower, slot, lane).lt(value).and(value.lt(load(box.upper, slot, lane)));
            all(0).blend(load(box.ease, slot, lane), inside).intoArray(free.values(), slot * free.stride() + lane);
        }
    }
}
