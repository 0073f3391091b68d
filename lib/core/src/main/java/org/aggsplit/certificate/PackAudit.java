package org.aggsplit.certificate;

import java.util.Arrays;
import org.aggsplit.internal.engine.PackMath;
import org.aggsplit.internal.packed.Box;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.Lanes;
import org.aggsplit.internal.packed.Pack;

/** {@link PlainAudit} for a pack at a time, with the symbols of {@link Terms}. Tests hold the two equal. */
final class PackAudit {
    private static final Column MINUS_ONE = Column.constant(-1);

    private final PackMath math;
    private final int slots;
    private final Box box;
    private final double[] meanSizes;

    // One number for each agent.
    private final Column size = Column.constant(0);
    private final Column inverseSize = Column.constant(0);
    private final Column common = Column.constant(0);
    private final Column dearest = Column.constant(0);
    private final Column totalStep = Column.constant(0);
    private final Column allFree = Column.constant(0);
    private final Column spare = Column.constant(0);
    private final double[] moves = new double[Pack.WIDTH];
    private final double[] violations = new double[Pack.WIDTH];
    private final double[] reach = new double[Pack.WIDTH];
    private final double[] span = new double[Pack.WIDTH];

    // One number for each slot of each agent.
    /** |x|, and from the time that the terms of its slot are known, w |x|. */
    private Column amount;

    private Column negativeGradient;
    private Column full;
    private Column terms;
    private Column stiffness;
    private Column compliance;
    private Column strictness;
    private Column down;
    private Column up;
    private Column step;

    private Pack pack;
    private Lanes lanes;

    PackAudit(PackMath math) {
        this.math = math;
        slots = math.slots;
        box = new Box(slots);
        meanSizes = new double[slots];
    }

    void run(Column x, AuditContext context, Findings findings) {
        pack = math.pack;
        lanes = math.lanes;
        if (amount == null || amount.stride() != pack.width) {
            allocate();
        }
        Column linear = math.tolled(PackMath.Buffer.SPREAD);
        lanes.largest(size.values(), slots, x, Column.ONE);
        lanes.margins(common.values(), dearest.values(), x, linear, box.within(pack.lower, pack.upper, pack.total));
        for (int lane = 0; lane < pack.width; lane++) {
            size.values()[lane] = context.size(size.get(0, lane));
            totalStep.values()[lane] = 0 * pack.total.get(0, lane);
            boolean hasTotal = totalStep.get(0, lane) == 0;
            common.values()[lane] = hasTotal ? Terms.nearestToZero(common.get(0, lane), dearest.get(0, lane)) : 0;
        }
        lanes.invert(inverseSize, 0, size);
        addUpTerms(x, linear, context, findings);
        lanes.sumSlots(spare, 0, slots, amount, Column.ONE);
        findings.amounts += lanes.dot(spare, 0, Column.ONE, 0);
        measureSlots(context, findings);
        findMove(x);
        for (int h = 0; h < slots; h++) {
            Arrays.fill(step.values(), h * pack.width + pack.count, (h + 1) * pack.width, 0);
            findings.gain += lanes.dot(negativeGradient, h, step, h);
        }
        addUpRows(context.multipliers(), findings);
        for (int h = 0; h < slots; h++) {
            lanes.magnitude(spare, h, step, 0);
            lanes.combine(spare, h, 1, spare, stiffness, Column.ZERO, 0);
            findings.unbalanced += lanes.dot(amount, h, spare, 0);
        }
        for (int lane = 0; lane < pack.count; lane++) {
            findings.record(pack.position(lane), moves[lane], violations[lane]);
        }
    }

    private void allocate() {
        amount = Column.blank(slots, pack.width);
        negativeGradient = Column.blank(slots, pack.width);
        full = Column.blank(slots, pack.width);
        terms = Column.blank(slots, pack.width);
        stiffness = Column.blank(slots, pack.width);
        compliance = Column.blank(slots, pack.width);
        // These take the place of columns that are spent by the time they are written.
        strictness = terms;
        down = full;
        up = Column.blank(slots, pack.width);
        step = Column.blank(slots, pack.width);
    }

    /** Writes F, T, |P| as the first part of W, and minus the force as the negative gradient. */
    private void addUpTerms(Column x, Column linear, AuditContext context, Findings findings) {
        Column curvature = math.curvature(PackMath.Buffer.CURVATURE, Column.ZERO, context.curveSlopes());
        Column weighted = math.weighted(PackMath.Buffer.WEIGHTED, x);
        boolean curved = context.curvePrices() != null;
        Arrays.fill(meanSizes, context.fullAverage());
        for (int h = 0; h < slots; h++) {
            SharedPrice shared = sharedPrice(h, context.totals());
            lanes.magnitude(amount, h, x, 0);
            lanes.magnitude(stiffness, h, curvature, 0);
            lanes.combine(negativeGradient, h, -1, common, Column.ONE, linear, 0);
            lanes.magnitude(spare, h, negativeGradient, curved ? context.curveTerms()[h] : 0);
            lanes.combine(full, h, 1, stiffness, size, spare, shared.atFull);
            lanes.combine(terms, h, 1, stiffness, amount, spare, shared.atPoint);
            if (pack.mass != Column.ONE) {
                lanes.combine(amount, h, 1, amount, pack.mass, Column.ZERO, 0);
            }
            findings.fixedCosts += lanes.dot(amount, h, spare, 0);
            lanes.combine(
                    negativeGradient,
                    h,
                    1,
                    curvature,
                    x,
                    negativeGradient,
                    shared.price + (curved ? context.curvePrices()[h] : 0));
            if (pack.sharedPrice == null) {
                addOwnPrices(h, context.totals());
            }
            lanes.combine(terms, h, AuditContext.NEGLIGIBLE, full, Column.ONE, terms, 0);
            lanes.magnitude(spare, h, negativeGradient, 0);
            findings.marginalCosts += lanes.dot(amount, h, spare, 0);
            findings.netCosts += lanes.dot(weighted, h, negativeGradient, h);
            findings.terms += lanes.dot(amount, h, terms, h);

            double price = context.multipliers().length == 0 ? 0 : context.multipliers()[h];
            lanes.combine(
                    negativeGradient,
                    h,
                    -1,
                    negativeGradient,
                    Column.ONE,
                    Column.ZERO,
                    0,
                    -price,
                    pack.coupling,
                    0,
                    Column.ZERO);
        }
    }

    /** Row h of Q σ, of |Q| m and of |Q| mean|x|, which add to the gradient, to F and to T. */
    private record SharedPrice(double price, double atFull, double atPoint) {}

    /** All zero unless the pack's agents agree on Q. */
    private SharedPrice sharedPrice(int h, Totals totals) {
        double price = 0;
        double atFull = 0;
        double atPoint = 0;
        int end = pack.densePrice ? slots : h + 1;
        for (int k = pack.densePrice ? 0 : h; pack.sharedPrice != null && k < end; k++) {
            double slope = pack.sharedPrice.get(h, k);
            price += slope * totals.average[k];
            atFull += Math.abs(slope) * meanSizes[k];
            atPoint += Math.abs(slope) * totals.meanMagnitude[k];
        }
        return new SharedPrice(price, atFull, atPoint);
    }

    /** Adds the same three rows where each agent has a Q of its own. */
    private void addOwnPrices(int h, Totals totals) {
        if (pack.densePrice) {
            lanes.addRows(negativeGradient, h, pack.price, h * slots, totals.average);
            lanes.addMagnitudes(full, terms, h, pack.price, meanSizes, totals.meanMagnitude);
        } else {
            lanes.combine(negativeGradient, h, totals.average[h], pack.price, Column.ONE, negativeGradient, 0);
            lanes.magnitude(spare, h, pack.price, 0);
            lanes.combine(full, h, meanSizes[h], spare, Column.ONE, full, 0);
            lanes.combine(terms, h, totals.meanMagnitude[h], spare, Column.ONE, terms, 0);
        }
    }

    /** Writes W, 1/W as the compliance, 1/S as the strictness, each agent's largest S as its reach, and its span. */
    private void measureSlots(AuditContext context, Findings findings) {
        boolean bare = false;
        for (int h = 0; h < slots; h++) {
            bare |= lanes.highest(full, h, MINUS_ONE) == 0;
        }
        for (int lane = 0; bare && lane < pack.width; lane++) {
            findings.borrowed |= lendTerms(lane, context) && lane < pack.count;
        }
        for (int h = 0; h < slots; h++) {
            lanes.combine(stiffness, h, AuditContext.FLAT, full, inverseSize, stiffness, 0);
            if (h < context.multipliers().length && context.multipliers()[h] != 0) {
                double rounding = AuditContext.NEGLIGIBLE * Math.abs(context.multipliers()[h]);
                lanes.magnitude(spare, h, pack.coupling, 0);
                lanes.combine(terms, h, rounding, spare, Column.ONE, terms, 0);
                lanes.combine(stiffness, h, rounding, spare, inverseSize, stiffness, 0);
            }
            lanes.invert(compliance, h, stiffness);
            lanes.combine(terms, h, 1, terms, compliance, Column.ZERO, 0);
            lanes.combine(step, h, -1, pack.lower, Column.ONE, pack.upper, 0);
            lanes.clamp(step, h, terms, Column.ZERO, step);
            lanes.clamp(terms, h, terms, Column.ZERO, size);
        }
        lanes.largest(span, slots, step, pack.mass);
        lanes.largest(reach, slots, terms, Column.ONE);
        for (int h = 0; h < slots; h++) {
            lanes.invert(strictness, h, terms);
            Arrays.fill(strictness.values(), h * pack.width + pack.count, (h + 1) * pack.width, 0);
        }
    }

    private boolean lendTerms(int lane, AuditContext context) {
        double least = Double.POSITIVE_INFINITY;
        for (int h = 0; h < slots; h++) {
            least = full.get(h, lane) > 0 ? Math.min(least, full.get(h, lane)) : least;
        }
        boolean lent = false;
        for (int at = lane; at < slots * pack.width; at += pack.width) {
            if (full.values()[at] == 0) {
                full.values()[at] = context.lentTerms(least);
                terms.values()[at] = full.values()[at];
                lent = true;
            }
        }
        return lent;
    }

    private void findMove(Column x) {
        for (int h = 0; h < slots; h++) {
            lanes.combine(down, h, -1, x, Column.ONE, pack.lower, 0);
            lanes.combine(up, h, -1, x, Column.ONE, pack.upper, 0);
            // The step into the bounds.
            lanes.clamp(step, h, Column.ZERO, down, up);
            lanes.clamp(down, h, down, down, Column.ZERO);
            lanes.clamp(up, h, up, Column.ZERO, Column.INFINITY);
        }
        lanes.largest(violations, slots, step, strictness);
        lanes.sumSlots(spare, 0, slots, x, Column.ONE);
        for (int lane = 0; lane < pack.count; lane++) {
            double total = pack.total.get(0, lane);
            double missed = Math.abs(spare.get(0, lane) - total) / Math.max(reach[lane], Math.abs(total));
            violations[lane] = missed > violations[lane] ? missed : violations[lane];
        }
        lanes.project(step, null, Column.ZERO, box.within(down, up, totalStep).withCost(negativeGradient, compliance));
        lanes.largest(moves, slots, step, strictness);
    }

    /** Writes the amounts that can still move over the negative gradient, which is spent. */
    private void findMovable() {
        for (int h = 0; h < slots; h++) {
            lanes.magnitude(negativeGradient, h, down, 0);
            lanes.clamp(negativeGradient, h, negativeGradient, Column.ZERO, up);
            lanes.combine(
                    negativeGradient, h, 1 / AuditContext.NEGLIGIBLE, negativeGradient, pack.mass, Column.ZERO, 0);
            lanes.clamp(negativeGradient, h, negativeGradient, Column.ZERO, amount);
        }
        lanes.sumSlots(allFree, 0, slots, negativeGradient, Column.ONE);
        for (int lane = 0; lane < pack.width; lane++) {
            allFree.values()[lane] += Double.isNaN(pack.total.get(0, lane)) ? Double.POSITIVE_INFINITY : 0;
        }
        for (int h = 0; h < slots; h++) {
            lanes.combine(spare, h, -1, negativeGradient, Column.ONE, allFree, 0);
            lanes.clamp(negativeGradient, h, negativeGradient, Column.ZERO, spare);
        }
    }

    private void addUpRows(double[] multipliers, Findings findings) {
        lanes.combine(size, 0, 1, size, pack.mass, Column.ZERO, 0);
        Arrays.fill(size.values(), pack.count, pack.width, 0);
        if (multipliers.length > 0) {
            findMovable();
        }
        double negligible = 0;
        double leastSpan = 0;
        for (int row = 0; row < multipliers.length; row++) {
            lanes.magnitude(spare, row, pack.coupling, 0);
            if (row == 0 || pack.coupling.stride() > 0) {
                negligible = AuditContext.NEGLIGIBLE * lanes.dot(spare, 0, size, 0);
                leastSpan = leastSpan(spare);
            }
            findings.rowTerms[row] += lanes.dot(spare, 0, amount, row) + negligible;
            findings.rowMovable[row] += lanes.dot(spare, 0, negativeGradient, row) + negligible;
            findings.noteSpan(row, leastSpan);
            if (multipliers[row] != 0) {
                lanes.combine(spare, row, 1, spare, compliance, Column.ZERO, 0);
                findings.rowLeverage[row] = Math.max(findings.rowLeverage[row], lanes.highest(spare, row, strictness));
            }
        }
    }

    private double leastSpan(Column uses) {
        double least = Double.POSITIVE_INFINITY;
        for (int lane = 0; lane < pack.count; lane++) {
            boolean bySize = Math.abs(pack.total.get(0, lane)) > 0 && size.get(0, lane) < span[lane];
            double own = uses.get(0, lane) * (bySize ? size.get(0, lane) : span[lane]);
            least = own > 0 && own < least ? own : least;
        }
        return least;
    }
}
