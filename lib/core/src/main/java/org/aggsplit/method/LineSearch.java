package org.aggsplit.method;

import org.aggsplit.agent.AgentException;
import org.aggsplit.game.PriceCurve;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.method.PriceEquations.Value;
import org.aggsplit.population.Population;

/** Damped Newton steps on the {@link PriceEquations} at one centre, each shortened until the error falls. */
final class LineSearch {
    private static final double DAMPING = 0.1;
    private static final int PASSES_AT_A_CENTRE = 15;
    /** A step that leaves less than this share of the error shows that the Jacobian has settled. */
    private static final double SETTLED = 0.01;

    /** The passes at this centre. */
    int passes;
    /** What a user's function said against the last point, or null. */
    RuntimeException failure;

    private final Population agents;
    private double stride = 1;
    private double damping = DAMPING;
    /** Whether the next pass keeps the last Jacobian, as the chord method does. Summing one is half of a pass. */
    private boolean chord;

    LineSearch(Population agents) {
        this.agents = agents;
    }

    void recentre() {
        stride = 1;
        passes = 0;
        chord = false;
    }

    /** A better point, or null if the subproblem is too hard. The noise is the rounding error of a response. */
    Value improve(PriceEquations equations, Value from, double size, double noise) {
        double error = from.error();
        double dampingBefore = damping;
        damping = DAMPING;
        double[] step;
        try {
            step = from.newtonStep(agents.dimension(), dampingBefore * Math.min(1, error / size));
        } catch (Breakdown singular) {
            return null;
        }
        equations.keepInside(from, step, error / size);
        for (stride = Math.min(1, 4 * stride); passes < PASSES_AT_A_CENTRE && stride > 1e-4; ) {
            Value trial = attempt(equations, Vectors.plus(from.unknowns(), stride, step));
            double reached = trial == null ? Double.NaN : trial.errorSeenFrom(from);
            if (reached <= (1 - 1e-4 * stride) * error + noise) {
                // Where no agent answers to a price, the damping alone sets the step, and would make it creep.
                damping = stride < 1 ? DAMPING : reached > 0.7 * error ? dampingBefore / 3 : dampingBefore;
                // A centre is not given up while its error is falling fast.
                passes = reached < error / 2 ? Math.min(passes, PASSES_AT_A_CENTRE - 1) : passes;
                chord = reached < SETTLED * error;
                return trial;
            }
            stride *= trial == null ? 0.3 : Math.max(0.1, Math.min(0.5, error / (error + reached)));
        }
        return null;
    }

    /**
     * The equations at a point, whose slots first step back into the domain of the price curve. Null if it is outside
     * the domain of a function or the agents cannot answer.
     */
    Value attempt(PriceEquations equations, double[] unknowns) {
        passes++;
        failure = null;
        agents.moveIntoDomain(unknowns);
        try {
            Value value = equations.at(unknowns, chord);
            return Double.isFinite(value.error()) ? value : null;
        } catch (Breakdown | AgentException | PriceCurve.OutsideDomain failed) {
            failure = failed instanceof Breakdown ? null : failed;
            return null;
        } finally {
            chord = false;
        }
    }
}
