package org.aggsplit.internal.engine;

import java.util.List;
import org.aggsplit.agent.Matrix;
import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.population.Direction;
import org.aggsplit.population.Profile;
import org.aggsplit.population.StepSizes;

/** The explicit step: a move against a direction, then a prox or a projection. */
final class Descent extends Pass {
    private List<Direction.Term> terms;
    private boolean withCost;

    Descent(Engine engine) {
        super(engine);
    }

    void run(Profile target, Profile source, StepSizes rule, Direction direction, boolean prox) {
        terms = direction.terms();
        withCost = prox;
        steps.use(rule);
        run(target, source);
    }

    @Override
    void step(PackMath math, int index, int share) {
        Column sum = Column.ZERO;
        for (int k = 0; k < terms.size(); k++) {
            Direction.Term term = terms.get(k);
            Holdings at = (Holdings) term.at();
            if (term.multipliers() == null) {
                math.combine(0, term.weight(), at.packed[index], Column.ONE, sum);
            } else {
                math.withPrices(
                        math.column(0),
                        term.weight(),
                        math.ownCurvature(1),
                        at.packed[index],
                        sum,
                        term.weight(),
                        at.average,
                        term.multipliers());
            }
            sum = math.column(0);
        }
        Column pull = math.combine(0, -1, steps.packed(index), sum, from.packed[index]);
        math.project(into.packed[index], null, from.packed[index], pull, Column.ONE);
    }

    @Override
    double[] step(LocalProblem local, int index, int share) {
        double[] force = new double[engine.game.dimension()];
        for (Direction.Term term : terms) {
            Holdings at = (Holdings) term.at();
            double[] x = at.general[index];
            Vectors.add(
                    force,
                    term.weight(),
                    term.multipliers() == null
                            ? x
                            : Vectors.add(local.gradient(x, at.average), 1, local.rowPrices(term.multipliers())));
        }
        double step = steps.general(index);
        return withCost
                ? local.prox(Matrix.diagonal(1 / step), from.general[index], force, from.average)
                : local.project(Vectors.plus(from.general[index], -step, force));
    }
}
