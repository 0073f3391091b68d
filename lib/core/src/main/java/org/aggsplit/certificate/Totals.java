package org.aggsplit.certificate;

import org.aggsplit.internal.engine.Engine;
import org.aggsplit.internal.engine.Holdings;
import org.aggsplit.internal.engine.PackMath;
import org.aggsplit.internal.engine.Tally;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Column;

/** The sums of a point, taken afresh: the certificate does not trust the ones that a method holds. */
final class Totals implements Engine.Job {
    final double[] average;
    final double[] meanUsage;

    /** The mean over the agents of their largest amount. */
    final double size;

    private final Holdings point;
    private final Tally tally;

    Totals(Holdings point) {
        this.point = point;
        tally = new Tally(point.engine);
        average = new double[point.engine.game.dimension()];
        meanUsage = new double[point.engine.game.rows()];
        point.engine.run(this);
        size = tally.finish(average, meanUsage, new double[meanUsage.length]);
    }

    @Override
    public void pack(PackMath math, int index, int share) {
        tally.add(share, math, point.packed(index));
        math.lanes.largest(math.row(0).values(), math.slots, point.packed(index), Column.ONE);
        tally.addExtra(share, math.lanes.dot(math.row(0), 0, Column.ONE, 0));
    }

    @Override
    public void general(int index, int share) {
        tally.add(share, index, point.general(index));
        tally.addExtra(share, Vectors.largest(point.general(index)));
    }
}
