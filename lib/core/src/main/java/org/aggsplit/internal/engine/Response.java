package org.aggsplit.internal.engine;

import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.population.Prices;
import org.aggsplit.population.Profile;
import org.aggsplit.population.Proximity;

/** The implicit step (13). */
final class Response extends Pass {
    private Prices prices;
    private double[] rowWeights;
    private boolean evenWeights;
    private Jacobians jacobians;

    Response(Engine engine) {
        super(engine);
    }

    /** Adds the responses' Jacobians to {@code sums}, unless that is null. */
    void run(Profile target, Profile centre, Prices broadcast, Proximity proximity, Jacobians sums) {
        prices = broadcast;
        rowWeights = proximity.rowWeights();
        evenWeights = true;
        for (double weight : rowWeights) {
            evenWeights &= weight == rowWeights[0];
        }
        jacobians = sums;
        steps.use(proximity.steps());
        run(target, centre);
    }

    @Override
    public void begin(int share) {
        super.begin(share);
        if (jacobians != null) {
            jacobians.clear(share);
        }
    }

    @Override
    void step(PackMath math, int index, int share) {
        Column weight = math.invert(1, steps.packed(index));
        if (rowWeights.length > 0) {
            Column coupling = math.pack.coupling;
            Column metric = evenWeights && coupling.stride() == 0 ? math.row(2) : math.column(2);
            for (int h = 0; h < (metric.stride() == 0 ? 1 : math.slots); h++) {
                math.lanes.combine(metric, h, rowWeights[h], coupling, coupling, Column.ONE, 0);
            }
            weight = math.combine(2, 1, metric, weight, Column.ZERO);
        }
        Column ease = math.invert(3, math.combine(3, 1, weight, Column.ONE, math.ownCurvature(3)));
        for (int h = 0; h < math.slots; h++) {
            math.offsets[h] = -prices.shift()[h];
        }
        Column pull = math.column(0);
        math.withPrices(pull, 1, weight, from.packed[index], Column.ZERO, -1, prices.average(), prices.multipliers());
        // The free slots can take the place of the pull, which is spent by then.
        Column free = jacobians == null ? null : pull;
        math.project(into.packed[index], free, into.packed[index], pull, ease);
        if (jacobians != null) {
            jacobians.add(share, math, free);
        }
    }

    @Override
    double[] step(LocalProblem local, int index, int share) {
        double[] extra = Vectors.add(local.rowPrices(prices.multipliers()), 1, prices.shift());
        double[] x = local.respond(
                local.metric(1 / steps.general(index), rowWeights), from.general[index], prices.average(), extra);
        if (jacobians != null) {
            jacobians.add(share, local);
        }
        return x;
    }
}
