package org.aggsplit.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aggsplit.agent.Agent;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Vectors;

/**
 * An agent's linear limits and kinks in one form: a unit normal g, a level h, and a range for the multiplier. The
 * range is [0, ∞) for gᵀx ≤ h, everything for an equality, and [−a, a] for the cost a |gᵀx − h|.
 */
final class Facets {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final int slots;
    final List<Facet> all = new ArrayList<>();

    Facets(Agent agent, int slots) {
        this.slots = slots;
        agent.total().ifPresent(total -> addRow(Vectors.filled(slots, 1), total, -INFINITY));
        for (int h = 0; h < slots; h++) {
            double lower = agent.lower().get(h);
            double upper = agent.upper().get(h);
            if (lower == upper) {
                addSlot(h, lower, -INFINITY, INFINITY);
                continue;
            }
            addSlot(h, lower, -INFINITY, 0);
            addSlot(h, upper, 0, INFINITY);
            addSlot(
                    h,
                    agent.anchor().get(h),
                    -agent.absolute().get(h),
                    agent.absolute().get(h));
        }
        agent.rows().ifPresent(rows -> {
            double[][] normals = rows.matrix().toArray(rowCount(rows, slots), slots);
            for (int r = 0; r < normals.length; r++) {
                addRow(normals[r], rows.atMost().get(r), 0);
            }
        });
    }

    static int rowCount(Agent.Rows rows, int slots) {
        return rows.matrix().isDiagonal() ? slots : rows.matrix().rows();
    }

    private void addSlot(int slot, double level, double least, double most) {
        if (Double.isFinite(level) && least < most) {
            all.add(new Facet(slot, new double[] {1}, level, least, most));
        }
    }

    private void addRow(double[] normal, double level, double least) {
        double length = Vectors.norm(normal);
        if (length == 0 && level < 0) {
            throw new Breakdown("a row of zeros cannot be at most " + level);
        }
        if (length > 0 && Double.isFinite(level)) {
            int from = 0;
            int to = slots;
            while (normal[from] == 0) {
                from++;
            }
            while (normal[to - 1] == 0) {
                to--;
            }
            double[] unit = Vectors.scaled(1 / length, Arrays.copyOfRange(normal, from, to));
            all.add(new Facet(from, unit, level / length, least, INFINITY));
        }
    }

    /** The normal is stored from its first entry that is not zero to its last. */
    record Facet(int first, double[] normal, double level, double least, double most) {
        double dot(double[] x) {
            double sum = 0;
            for (int k = 0; k < normal.length; k++) {
                sum += normal[k] * x[first + k];
            }
            return sum;
        }

        void addTo(double[] vector, double factor) {
            for (int k = 0; k < normal.length; k++) {
                vector[first + k] += factor * normal[k];
            }
        }
    }
}
