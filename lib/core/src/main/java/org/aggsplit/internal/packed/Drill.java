package org.aggsplit.internal.packed;

import java.util.SplittableRandom;

/** Runs every loop of {@link Lanes} on made-up numbers, so that the JIT compiles it before a solve depends on it. */
final class Drill {
    private static final int SLOTS = 6;
    private static final int WIDTH = 32;
    private static final int WINS_IN_A_ROW = 100;
    private static final int MOST_ROUNDS = 30_000;

    private final Column a;
    private final Column b;
    private final Column matrix;
    private final Column out = Column.blank(SLOTS, WIDTH);
    private final Column x = Column.blank(SLOTS, WIDTH);
    private final Column free = Column.blank(SLOTS, WIDTH);
    private final Box box = new Box(SLOTS);
    private final double[] weights;
    private final double[] first = new double[Pack.WIDTH];
    private final double[] second = new double[Pack.WIDTH];

    private final double[][] moments = new double[3][SLOTS];

    private Drill() {
        SplittableRandom random = new SplittableRandom(1);
        a = new Column(draw(random, SLOTS * WIDTH), WIDTH, null);
        b = new Column(draw(random, SLOTS * WIDTH), WIDTH, null);
        matrix = new Column(draw(random, SLOTS * SLOTS * WIDTH), WIDTH, null);
        weights = draw(random, SLOTS);
    }

    /** Drills both until the challenger is steadily the faster. False if it never is, as with no optimising JIT. */
    static boolean overtakes(ScalarLanes challenger, ScalarLanes holder) {
        Drill drill = new Drill();
        int wins = 0;
        for (int round = 0; round < MOST_ROUNDS && wins < WINS_IN_A_ROW; round++) {
            wins = drill.time(challenger, round) < drill.time(holder, round) ? wins + 1 : 0;
        }
        return wins == WINS_IN_A_ROW;
    }

    private static double[] draw(SplittableRandom random, int length) {
        double[] values = new double[length];
        for (int k = 0; k < length; k++) {
            values[k] = random.nextDouble(0.2, 4);
        }
        return values;
    }

    private long time(ScalarLanes lanes, int round) {
        long start = System.nanoTime();
        lanes.width = WIDTH;
        // Compiled code is thrown away at a branch that it has not seen, so the rounds take turns with the layouts.
        box.within((round & 1) == 0 ? Column.ZERO : out, (round & 2) == 0 ? Column.ONE : b, Column.ONE);
        box.drawnBy(a, (round & 4) == 0 ? Column.ONE : b);
        for (int slot = 0; slot < SLOTS; slot++) {
            lanes.fetch(a);
            lanes.combine(out, slot, 2, a, b, a, 1, 2, b, 3, a);
            lanes.addRows(out, slot, matrix, slot * SLOTS, weights);
            lanes.sumSlots(out, slot, SLOTS, a, matrix);
            lanes.dot(a, slot, b, slot);
            lanes.dots(first, a, slot, b, 0, SLOTS);
            lanes.moments(moments, a, slot, SLOTS, b, b);
            lanes.invert(out, slot, a);
            lanes.magnitude(out, slot, a, 1);
            lanes.highest(a, slot, b);
            lanes.clamp(out, slot, a, Column.ZERO, b);
            lanes.addMagnitudes(out, free, slot, matrix, weights, weights);
            lanes.largest(first, SLOTS, a, b);
            lanes.combine(out, slot, -1, a, b, Column.ZERO, 0);
        }
        lanes.project(x, free, a, box);
        lanes.project(free, null, x, box);
        lanes.project(x, null, b, box);
        lanes.margins(first, second, x, a, box);
        return System.nanoTime() - start;
    }
}
