package org.aggsplit.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.aggsplit.agent.Matrix;
import org.aggsplit.agent.Slots;
import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.math.Dense;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.Pack;

/**
 * Sums L J R over the agents, where J is a response's Jacobian in its price, L is I or A, and R is Q or Aᵀ. On a box
 * with a total, J = d dᵀ/Σd − diag(d), where d is the ease of the free slots. A factor that all packed agents share
 * is left out of the sums and applied once at the end.
 */
final class Jacobians {
    private static final int PLAIN = 0;
    private static final int COUPLING = 1;
    private static final int PRICE = 2;

    private final int size;
    private final int slots;
    private final int rows;
    private final Matrix commonPrice;
    private final Slots commonCoupling;

    // By share, and then by the pair of factors. Allocated when first used.
    private final double[][][][] packed;
    private final double[][][] general;

    Jacobians(Engine engine) {
        size = engine.game.size();
        slots = engine.game.dimension();
        rows = engine.game.rows();
        commonPrice = common(engine, pack -> pack.sharedPrice);
        commonCoupling = common(engine, pack -> pack.coupling.shared());

        packed = new double[engine.shares][6][][];
        general = new double[engine.shares][][];
    }

    private static <T> T common(Engine engine, Function<Pack, T> field) {
        List<Pack> packs = engine.seating.packs();
        T first = packs.isEmpty() ? null : field.apply(packs.get(0));
        return first != null && packs.stream().allMatch(pack -> first.equals(field.apply(pack))) ? first : null;
    }

    void clear(int share) {
        for (double[][] block : packed[share]) {
            clear(block);
        }
        clear(general[share]);
    }

    private static void clear(double[][] block) {
        for (int r = 0; block != null && r < block.length; r++) {
            Arrays.fill(block[r], 0);
        }
    }

    /** Adds a pack. {@code free} is scratch column 0; the others are overwritten. */
    void add(int share, PackMath math, Column free) {
        Pack pack = math.pack;
        double[] inverse = math.row(1).values();
        math.lanes.sumSlots(math.row(1), 0, slots, free, Column.ONE);
        for (int lane = 0; lane < pack.width; lane++) {
            inverse[lane] = inverse[lane] > 0 && !Double.isNaN(pack.total.get(0, lane)) ? 1 / inverse[lane] : 0;
        }
        Column portion = math.combine(1, 1, free, math.row(1), Column.ZERO);
        boolean ownCoupling = rows > 0 && commonCoupling == null;
        Column coupled = ownCoupling ? math.combine(2, 1, free, pack.coupling, Column.ZERO) : null;
        for (int right = PLAIN; right <= PRICE; right++) {
            boolean wanted = right == PLAIN
                    ? commonPrice != null || rows > 0 && !ownCoupling
                    : right == COUPLING ? ownCoupling : commonPrice == null;
            if (wanted) {
                Column factor = right == PLAIN ? Column.ONE : right == COUPLING ? pack.coupling : pack.price();
                boolean dense = right == PRICE && pack.densePrice;
                Column spread = right == PLAIN ? portion : spread(math, portion, factor, dense);
                boolean symmetric = !dense && factor.stride() == 0;
                addBlock(block(share, PLAIN, right), math, free, factor, spread, dense, symmetric);
                if (ownCoupling) {
                    symmetric &= pack.coupling.stride() == 0;
                    addBlock(block(share, COUPLING, right), math, coupled, factor, spread, dense, symmetric);
                }
            }
        }
    }

    /** The row vector (d/Σd)ᵀ R of each agent. */
    private Column spread(PackMath math, Column portion, Column factor, boolean dense) {
        if (!dense) {
            return math.combine(3, 1, portion, factor, Column.ZERO);
        }
        Column spread = math.column(3);
        for (int k = 0; k < slots; k++) {
            math.lanes.sumSlots(spread, k, slots, portion, factor);
        }

        return spread;
    }

    private void addBlock(
            double[][] block,
            PackMath math,
            Column left,
            Column factor,
            Column spread,
            boolean dense,
            boolean symmetric) {
        for (int h = 0; h < slots; h++) {
            if (dense) {
                math.lanes.dots(math.sums, left, h, factor, h * slots, slots);
                Vectors.add(block[h], -1, math.sums);
            } else {
                block[h][h] -= math.lanes.dot(left, h, factor, h);
            }
            int first = symmetric ? h : 0;
            math.lanes.dots(math.sums, left, h, spread, first, slots - first);
            for (int k = first; k < slots; k++) {
                block[h][k] += math.sums[k - first];
                if (symmetric && k > h) {
                    block[k][h] += math.sums[k - first];
                }
            }
        }
    }

    private double[][] block(int share, int left, int right) {
        if (packed[share][3 * left + right] == null) {
            packed[share][3 * left + right] = new double[slots][slots];
        }
        return packed[share][3 * left + right];
    }

    /** Adds a general agent, at its last response. */
    void add(int share, LocalProblem local) {
        if (general[share] == null) {
            general[share] = new double[slots + rows][slots + rows];
        }
        double[][] sensitivity = local.sensitivity();
        double[][] inAverage = local.averageJacobian(sensitivity);
        double[][] sum = general[share];
        List<Entry> coupling = entries(local.agent().coupling());
        double[][] inMultipliers = new double[slots][rows];
        for (int h = 0; h < slots; h++) {
            for (Entry entry : coupling) {
                inMultipliers[h][entry.row()] += entry.value() * sensitivity[h][entry.slot()];
            }
            addRow(sum[h], 1, inAverage[h], inMultipliers[h]);
        }
        for (Entry entry : coupling) {
            addRow(sum[slots + entry.row()], entry.value(), inAverage[entry.slot()], inMultipliers[entry.slot()]);
        }
    }

    private List<Entry> entries(Matrix coupling) {
        List<Entry> entries = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            for (int slot = 0; slot < slots; slot++) {
                if (coupling.get(row, slot) != 0) {
                    entries.add(new Entry(row, slot, coupling.get(row, slot)));
                }
            }
        }
        return entries;
    }

    private void addRow(double[] sum, double factor, double[] inAverage, double[] inMultipliers) {
        Vectors.add(sum, factor, inAverage);
        for (int row = 0; row < rows; row++) {
            sum[slots + row] -= factor * inMultipliers[row];
        }
    }

    /** The average Jacobian. */
    double[][] finish() {
        double[][] jacobian = new double[slots + rows][slots + rows];
        for (double[][] sum : general) {
            if (sum != null) {
                Dense.add(jacobian, 1.0 / size, sum);
            }
        }
        double[][][] totals = new double[6][][];
        for (double[][][] share : packed) {
            for (int pair = 0; pair < totals.length; pair++) {
                if (share[pair] != null) {
                    totals[pair] = Dense.add(
                            totals[pair] == null ? new double[slots][slots] : totals[pair], 1.0 / size, share[pair]);
                }
            }
        }
        int coupling = commonCoupling == null ? COUPLING : PLAIN;
        boolean anyPacked = Arrays.stream(totals).anyMatch(Objects::nonNull);
        for (int r = 0; anyPacked && r < slots + rows; r++) {
            int left = r < slots ? PLAIN : coupling;
            double scale = r < slots ? 1 : commonCoupling(r - slots);
            double[] inAverage = commonPrice == null
                    ? totals[3 * left + PRICE][r % slots]
                    : commonPrice.transposeTimes(totals[3 * left][r % slots]);
            Vectors.add(jacobian[r], scale, inAverage);
            for (int row = 0; row < rows; row++) {
                jacobian[r][slots + row] += scale * totals[3 * left + coupling][r % slots][row] * commonCoupling(row);
            }
        }
        return jacobian;
    }

    private double commonCoupling(int row) {
        return commonCoupling == null ? 1 : commonCoupling.get(row);
    }

    private record Entry(int row, int slot, double value) {}
}
