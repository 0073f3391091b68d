package org.aggsplit.internal.engine;

import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.packed.Column;

/** The first round: each agent projects its start, or a warm start, on its local set. */
final class Start extends Pass {
    private final boolean warm;

    Start(Engine engine, boolean warm) {
        super(engine);
        this.warm = warm;
    }

    @Override
    void step(PackMath math, int index, int share) {
        Column point = warm ? math.combine(0, 1, from.packed[index], Column.ONE, Column.ZERO) : math.pack.start;
        math.project(into.packed[index], null, point, point, Column.ONE);
    }

    @Override
    double[] step(LocalProblem local, int index, int share) {
        return warm ? local.project(from.general[index]) : local.start();
    }
}
