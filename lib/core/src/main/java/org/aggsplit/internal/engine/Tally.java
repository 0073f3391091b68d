package org.aggsplit.internal.engine;

import java.util.Arrays;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Column;

/** The sums of a profile, gathered share by share. */
public final class Tally {
    private final Engine engine;
    // For each share: Σ x, then Σ A x, then one more sum of the caller's choice.
    private final double[][] sums;
    private final int slots;
    private final int rows;

    public Tally(Engine engine) {
        this.engine = engine;
        slots = engine.game.dimension();
        rows = engine.game.rows();
        // The padding keeps two threads' sums off one cache line.
        sums = new double[engine.shares][slots + rows + 1 + 8];
    }

    public void clear(int share) {
        Arrays.fill(sums[share], 0);
    }

    public void add(int share, PackMath math, Column x) {
        Column coupling = math.pack.coupling;
        math.lanes.dots(math.sums, Column.ONE, 0, x, 0, slots);
        Vectors.add(sums[share], 1, math.sums);
        if (rows > 0 && coupling.shared() == null && coupling.stride() == 0) {
            math.lanes.dots(math.sums, coupling, 0, x, 0, slots);
        }
        for (int h = 0; h < rows; h++) {
            sums[share][slots + h] += coupling.shared() != null
                    ? coupling.shared().get(h) * math.sums[h]
                    : coupling.stride() == 0 ? math.sums[h] : math.lanes.dot(x, h, coupling, h);
        }
    }

    public void add(int share, int general, double[] x) {
        Vectors.add(sums[share], 1, x);
        double[] usage = engine.seating.general().get(general).coupling().times(x);
        for (int row = 0; row < rows; row++) {
            sums[share][slots + row] += usage[row];
        }
    }

    public void addExtra(int share, double value) {
        sums[share][slots + rows] += value;
    }

    /** Writes the averages of x and of A x − b/N, and returns the average of the extra sum. */
    public double finish(double[] average, double[] excess, double[] capacity) {
        double[] total = sums[0];
        for (int share = 1; share < sums.length; share++) {
            Vectors.add(total, 1, sums[share]);
        }
        int size = engine.game.size();
        for (int h = 0; h < slots; h++) {
            average[h] = total[h] / size;
        }
        for (int row = 0; row < rows; row++) {
            excess[row] = (total[slots + row] - capacity[row]) / size;
        }
        return total[slots + rows] / size;
    }
}
