package org.aggsplit.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.aggsplit.agent.Matrix;
import org.aggsplit.agent.Slots;
import org.aggsplit.game.Game;
import org.aggsplit.internal.engine.PackMath.Buffer;
import org.aggsplit.internal.math.Dense;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Quote;
import org.aggsplit.internal.packed.AgentStore;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.Pack;

/**
 * Sums w L J R over packed agents, where J is a response's Jacobian in its price, L is I or A, and R is the price's slope
 * in σ or in λ. On a box with a total, J = d dᵀ/Σd − diag(d), where d is the compliance of the free slots. A factor that all
 * packed agents share is left out of the sums and applied once at the end.
 */
final class PackJacobian {

    private final int slots;
    private final int rows;
    private final double share;
    private final Factors common;
    private final boolean inShift;
    /** For L = I, and for L = A if the agents' couplings differ. */
    private final Products[] byLeft;

    PackJacobian(Game game, Factors common, boolean inShift) {
        this.inShift = inShift;
        slots = game.dimension();
        rows = game.rows();
        share = game.ownShare();
        this.common = common;
        byLeft = new Products[rows > 0 && common.coupling == null ? 2 : 1];
        clear();
    }

    void clear() {
        for (int side = 0; side < byLeft.length; side++) {
            byLeft[side] = new Products();
        }
    }

    void add(PackJacobian other) {
        for (int side = 0; side < byLeft.length; side++) {
            byLeft[side].bare = plus(byLeft[side].bare, other.byLeft[side].bare);
            byLeft[side].inAverage = plus(byLeft[side].inAverage, other.byLeft[side].inAverage);
            byLeft[side].inMultipliers = plus(byLeft[side].inMultipliers, other.byLeft[side].inMultipliers);
        }
    }

    private static double[][] plus(double[][] sum, double[][] other) {
        return other == null ? sum : sum == null ? other : Dense.add(sum, 1, other);
    }

    /** Adds a pack at its responses x. */
    void add(PackMath math, Column free, Column x, Quote quote) {
        Pack pack = math.pack;
        Column inverse = math.row(Buffer.PORTION);
        math.lanes.sumSlots(inverse, 0, slots, free, Column.ONE);
        for (int lane = 0; lane < pack.width; lane++) {
            double sum = inverse.get(0, lane);
            inverse.values()[lane] = sum > 0 && !Double.isNaN(pack.total.get(0, lane)) ? 1 / sum : 0;
        }
        Column portion = math.combine(Buffer.PORTION, 1, free, inverse, Column.ZERO);
        Column left = math.weighted(Buffer.WEIGHTED, free);
        add(byLeft[0], new Operands(math, portion, left), x, quote);
        if (byLeft.length > 1) {
            left = math.combine(Buffer.COUPLED, 1, left, pack.coupling, Column.ZERO);
            add(byLeft[1], new Operands(math, portion, left), x, quote);
        }
    }

    private void add(Products sums, Operands operands, Column x, Quote quote) {
        PackMath math = operands.math;
        Pack pack = math.pack;
        if (inShift || common.price != null || quote != null || rows > 0 && sums == byLeft[byLeft.length - 1]) {
            sums.bare = operands.add(sums.bare, Column.ONE);
        }
        if (sums != byLeft[0]) {
            sums.inMultipliers = operands.add(sums.inMultipliers, pack.coupling);
        }
        if (common.price == null && pack.densePrice && pack.sharedPrice != null) {
            double[][] product = operands.add(null, Column.ONE);
            Arrays.setAll(product, h -> pack.sharedPrice.transposeTimes(product[h]));
            sums.inAverage = plus(sums.inAverage, product);
        } else if (common.price == null) {
            sums.inAverage = pack.densePrice
                    ? operands.addDense(sums.inAverage, pack.price)
                    : operands.add(sums.inAverage, pack.price);
        }
        if (quote != null && share > 0) {
            // A Nash player's price has the slope p′ + share × p″ x.
            Column bend = math.column(Buffer.CURVATURE);
            for (int h = 0; h < slots; h++) {
                math.lanes.combine(bend, h, share * quote.bends()[h], x, Column.ONE, Column.ZERO, 0);
            }
            sums.inAverage = operands.add(sums.inAverage, bend);
        }
    }

    /** Applies the common factors, and adds the result to a Jacobian. */
    void addTo(double[][] jacobian, double factor, Quote quote) {
        for (int r = 0; r < slots + rows; r++) {
            int h = r % slots;
            Products sums = byLeft[r < slots ? 0 : byLeft.length - 1];
            double scale = r < slots ? factor : factor * commonCoupling(h);
            if (sums.inAverage != null) {
                Vectors.add(jacobian[r], scale, sums.inAverage[h]);
            }
            if (sums.bare != null && common.price != null) {
                Vectors.add(jacobian[r], scale, common.price.transposeTimes(sums.bare[h]));
            }
            for (int k = 0; sums.bare != null && quote != null && k < slots; k++) {

                jacobian[r][k] += scale * sums.bare[h][k] * quote.slopes()[k];
            }
            for (int k = 0; inShift && sums.bare != null && k < slots; k++) {
                jacobian[r][slots + rows + k] += scale * sums.bare[h][k];
            }
            // J is symmetric, so Σ w J A is the transpose of Σ w A J.
            Products usage = byLeft[byLeft.length - 1];
            for (int row = 0; usage.bare != null && row < rows; row++) {
                jacobian[r][slots + row] += scale
                        * commonCoupling(row)
                        * (sums == byLeft[0] ? usage.bare[row][h] : sums.inMultipliers[h][row]);
            }
        }
    }

    private double commonCoupling(int row) {
        return common.coupling == null ? 1 : common.coupling.get(row);
    }

    /** Q and the diagonal of A. Each is null unless all packed agents agree on it. */
    record Factors(Matrix price, Slots coupling) {
        static Factors commonTo(Game game) {
            List<Pack> packs = AgentStore.of(game).packs();
            Matrix price = packs.isEmpty() ? null : packs.get(0).sharedPrice;
            Slots coupling = packs.isEmpty() ? null : packs.get(0).coupling.shared();
            for (Pack pack : packs) {
                price = Objects.equals(price, pack.sharedPrice) ? price : null;
                coupling = Objects.equals(coupling, pack.coupling.shared()) ? coupling : null;
            }
            return new Factors(price, coupling);
        }
    }

    /** A pack's d/Σd and w L d. Its methods add w L J R to a sum, which may be null for 0, and return that. */
    private record Operands(PackMath math, Column portion, Column left) {
        /** For a diagonal R, that is left × (R d/Σd)ᵀ − diag(left) R, summed over the lanes. */
        double[][] add(double[][] before, Column right) {
            int slots = math.slots;
            double[][] sum = before == null ? new double[slots][slots] : before;
            Column spread = right == Column.ONE ? portion : math.combine(Buffer.SPREAD, 1, portion, right, Column.ZERO);

            // J is symmetric, and so is the product if each agent's L and R are multiples of the identity.
            boolean symmetric = (math.pack.coupling.stride() | right.stride()) == 0;
            math.rowDots(right, left);
            for (int h = 0; h < slots; h++) {
                sum[h][h] -= math.sums[h];
            }
            for (int h = 0; h < slots; h++) {
                int first = symmetric ? h : 0;
                math.lanes.dots(math.sums, left, h, spread, first, slots - first);
                for (int k = first; k < slots; k++) {
                    sum[h][k] += math.sums[k - first];
                    sum[k][h] += symmetric && k > h ? math.sums[k - first] : 0;
                }
            }
            return sum;
        }

        /** For an R of n² rows, row h of J R is d[h] × (spread − row h of R), where spread = (d/Σd)ᵀ R. */
        double[][] addDense(double[][] before, Column right) {
            int slots = math.slots;
            double[][] sum = before == null ? new double[slots][slots] : before;
            Column spread = math.column(Buffer.SPREAD);
            for (int k = 0; k < slots; k++) {
                math.lanes.sumSlots(spread, k, slots, portion, right);
            }
            for (int h = 0; h < slots; h++) {
                math.lanes.dots(math.sums, left, h, spread, 0, slots);
                Vectors.add(sum[h], 1, math.sums);
                math.lanes.dots(math.sums, left, h, right, h * slots, slots);
                Vectors.add(sum[h], -1, math.sums);
            }
            return sum;
        }
    }

    /** For one L: Σ w L J, and the same times the agents' own slopes in σ and in λ. Each is null until it is used. */
    private static final class Products {
        double[][] bare;
        double[][] inAverage;
        double[][] inMultipliers;
    }
}
