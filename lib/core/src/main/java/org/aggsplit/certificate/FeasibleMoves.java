package org.aggsplit.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.aggsplit.agent.Agent;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Limit;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.model.RowSink;

/**
 * An agent's limits as seen from its strategy: how far each slot and each row may still go, and by how much the
 * strategy breaks them. A broken limit leaves no room, so staying put is always allowed.
 */
final class FeasibleMoves implements RowSink {
    /** The least and the greatest step of each slot. */
    final double[] down;

    final double[] up;
    /** The step that reaches the kink of the absolute-value term, and that term's weight. */
    final double[] kink;

    final double[] kinkWeight;
    final double[] yardstick;
    final List<Row> rows = new ArrayList<>();
    /** The limits that are known only by their projection. */
    final List<UnaryOperator<double[]>> projections = new ArrayList<>();
    /** The worst broken limit, in yardsticks. */
    double violation;

    private final double[] x;
    private final double[] runningAmount;
    private final double[] runningReach;
    /** The amount that counts among a row's terms besides x. A tangent plane takes the most, since its level has cancelled. */
    private double leastAmount;

    FeasibleMoves(Member member, double[] x, double size, double[] yardstick) {
        Agent agent = member.agent;
        int slots = x.length;
        this.x = x;
        this.yardstick = yardstick;
        down = Vectors.add(agent.lower().toArray(slots), -1, x);
        up = Vectors.add(agent.upper().toArray(slots), -1, x);
        kink = Vectors.add(agent.anchor().toArray(slots), -1, x);
        kinkWeight = agent.absolute().toArray(slots);
        runningAmount = Row.runningSums(x);
        runningReach = yardstick.clone();
        for (int h = 0; h < slots; h++) {
            violation = Math.max(violation, Math.max(down[h], -up[h]) / yardstick[h]);
            down[h] = Math.min(down[h], 0);
            up[h] = Math.max(up[h], 0);
            runningReach[h] = Math.max(runningReach[h], runningReach[Math.max(0, h - 1)]);
        }
        for (Limit limit : member.limits()) {
            leastAmount = limit.projection().isEmpty() ? AuditContext.FLAT * size : size;
            if (!limit.addRowsAround(x, this)) {
                UnaryOperator<double[]> onto = limit.projection().orElseThrow();
                projections.add(onto);
                violation = Math.max(violation, Vectors.largest(Vectors.plus(onto.apply(x), -1, x)) / size);
            }
        }
    }

    /** The cost that a step saves, with the marginal costs held still. */
    double gain(double[] force, double[] step) {
        double gain = 0;
        for (int h = 0; h < step.length; h++) {
            // |d − k| − |k|, written so that a far kink does not round a short step away.
            double towardKink = kink[h] < 0 ? -step[h] : step[h];
            double rise = Math.max(-towardKink, towardKink - 2 * Math.abs(kink[h]));
            gain -= force[h] * step[h] + kinkWeight[h] * rise;
        }
        return Math.max(0, gain);
    }

    @Override
    public void row(int[] slots, double[] weights, double atLeast, double atMost) {
        double value = 0;
        double terms = 0;
        double reach = 0;
        for (int k = 0; k < slots.length; k++) {
            value += weights[k] * x[slots[k]];
            terms += Math.abs(weights[k] * x[slots[k]]);
            reach = Math.max(reach, Math.abs(weights[k]) * yardstick[slots[k]]);
        }
        if (reach > 0) {
            // A slot in a far other unit inflates the reach, which must not excuse a row that its own terms break.
            double size = terms
                    + Math.abs(value > atMost ? atMost : atLeast)
                    + Math.min(reach, leastAmount * Vectors.largest(weights));
            violation = Math.max(violation, Math.max(0, Math.max(value - atMost, atLeast - value)) / size);
            addSides(slots, weights, slots.length, reach, value, atLeast, atMost);
        }
    }

    @Override
    public void runningSum(int last, double atLeast, double atMost) {
        addSides(null, null, last + 1, runningReach[last], runningAmount[last], atLeast, atMost);
    }

    private void addSides(
            int[] slots, double[] weights, int count, double reach, double value, double atLeast, double atMost) {
        boolean equality = atLeast == atMost;
        // A side that is a whole yardstick away stops only moves that fail anyway.
        if (Double.isFinite(atMost) && (equality || !(atMost - value > reach))) {
            rows.add(
                    new Row(slots, weights, count, 1, slack(atMost - value, atMost, reach, equality), equality, reach));
        }
        if (Double.isFinite(atLeast) && !equality && !(value - atLeast > reach)) {
            rows.add(new Row(slots, weights, count, -1, slack(value - atLeast, atLeast, reach, false), false, reach));
        }
    }

    /** The room that a side leaves. If it is broken, that is noted, and it leaves none. */
    private double slack(double room, double level, double reach, boolean equality) {
        if (room > 0 && !equality) {
            return room;
        }
        violation = Math.max(violation, Math.abs(room) / Math.max(reach, Math.abs(level)));
        return 0;
    }
}
