package org.aggsplit.internal.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.Pack;
import org.aggsplit.population.StepSizes;

/** Each agent's step under a rule, laid out like the agents. It is rebuilt only when the rule changes. */
final class StepTable {
    private final Engine engine;
    private final Column common = Column.constant(0);
    private StepSizes rule;
    private Column[] packed;

    StepTable(Engine engine) {
        this.engine = engine;
    }

    void use(StepSizes next) {
        if (next instanceof StepSizes.Common same) {
            Arrays.fill(common.values(), positive(same.step(), 0));
            packed = null;
        } else if (next != rule) {
            packed = engine.seating.packs().stream()
                    .map(pack -> column(pack, next))
                    .toArray(Column[]::new);
        }
        rule = next;
    }

    Column packed(int index) {
        return packed == null ? common : packed[index];
    }

    double general(int index) {
        int position = engine.seating.generalPosition(index);
        return positive(
                rule.of(position, engine.seating.general().get(index).coupling().normBound()), position);
    }

    double mean() {
        if (packed == null) {
            return common.get(0, 0);
        }
        double sum = IntStream.range(0, engine.seating.general().size())
                .mapToDouble(this::general)
                .sum();
        for (int k = 0; k < packed.length; k++) {
            sum += Arrays.stream(packed[k].values(), 0, engine.seating.packs().get(k).count)
                    .sum();
        }
        return sum / engine.game.size();
    }

    private static Column column(Pack pack, StepSizes rule) {
        double[] steps = Vectors.filled(pack.width, 1);
        for (int lane = 0; lane < pack.count; lane++) {
            steps[lane] = positive(
                    rule.of(pack.position(lane), Vectors.largest(pack.coupling.lane(lane))), pack.position(lane));
        }
        return new Column(steps, 0, null);
    }

    private static double positive(double step, int agent) {
        if (!(step > 0)) {
            throw new IllegalArgumentException(
                    "the step of agent " + agent + " is " + step + "; it must lie in (0, ∞)");
        }
        return step;
    }
}
