package org.aggsplit.internal.local;

import java.util.Arrays;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Box;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.Lanes;

/** An agent's bounds, total, rows and absolute-value term. Diagonal problems on a box need no factors. */
final class Polyhedron implements Program {
    private final Agent agent;
    private final int slots;
    private final boolean boxOnly;
    private final Lanes lanes = Lanes.create(false);
    private final Box box;
    private final Column answer;
    private final Column free;
    private ActiveSet activeSet;
    private boolean factored;

    Polyhedron(Agent agent, int slots) {
        this.agent = agent;
        this.slots = slots;
        boxOnly = agent.rows().isEmpty() && agent.absolute().isAll(0);
        box = new Box(slots)
                .within(
                        column(agent.lower().toArray(slots)),
                        column(agent.upper().toArray(slots)),
                        column(agent.total().orElse(Double.NaN)));
        answer = Column.blank(slots, 1);
        free = Column.blank(slots, 1);
    }

    boolean isEverything() {
        return boxOnly
                && agent.total().isEmpty()
                && agent.lower().isAll(Double.NEGATIVE_INFINITY)
                && agent.upper().isAll(Double.POSITIVE_INFINITY);
    }

    double[] clip(double[] x) {
        Arrays.setAll(
                x,
                h -> Math.min(
                        Math.max(x[h], agent.lower().get(h)), agent.upper().get(h)));
        return x;
    }

    @Override
    public double[] solve(Matrix curvature, double[] linear, double[] average) {
        factored = !boxOnly || !curvature.isDiagonal();
        if (factored) {
            activeSet = activeSet == null ? new ActiveSet(new Facets(agent, slots)) : activeSet;
            return clip(activeSet.solve(curvature, linear));
        }
        double[] ease = new double[slots];
        Arrays.setAll(ease, h -> 1 / curvature.get(h, h));
        lanes.project(answer, free, answer, box.drawnBy(column(Vectors.scaled(-1, linear)), column(ease)));
        double[] x = answer.lane(0);
        if (!Double.isFinite(Vectors.largest(x))) {
            Arrays.fill(answer.values(), 0);
            throw new Breakdown("an agent's response overflows");
        }
        return x;
    }

    @Override
    public double[][] sensitivity() {
        if (factored) {
            return activeSet.sensitivity();
        }
        double[] ease = free.values();
        double sum = Arrays.stream(ease).sum();
        double[][] sensitivity = new double[slots][];
        for (int h = 0; h < slots; h++) {
            sensitivity[h] = Vectors.scaled(agent.total().isPresent() && sum > 0 ? -ease[h] / sum : 0, ease);
            sensitivity[h][h] += ease[h];
        }
        return sensitivity;
    }

    private static Column column(double... values) {
        return new Column(values, 1, null);
    }
}
