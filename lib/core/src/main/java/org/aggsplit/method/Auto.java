package org.aggsplit.method;

import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.population.Population;
import org.aggsplit.population.Profile;

/**
 * The default. It runs {@link Newton} unless the game has too many slots and rows for that. If Newton stalls, it
 * falls back on {@link ProximalPoint}, which converges on monotone games, and gives Newton another try from each
 * better point that this reaches.
 */
public final class Auto {
    /** Past this many unknowns, Newton's dense algebra costs more than the passes that it saves. */
    private static final int NEWTON_UP_TO = 1_500;

    private static final int PATIENCE = 300;

    private Auto() {}

    /** The method. It has no steps to choose. */
    public static Method method() {
        return new NamedMethod(
                "auto",
                agents -> agents.dimension() + agents.rows() <= NEWTON_UP_TO
                        ? new Run(agents, Newton.method())
                        : ProximalPoint.method().start(agents));
    }

    /** Tries a fast method, with the fallback behind it. */
    static final class Run implements Iteration {
        private final Population agents;
        private final Method fast;
        private Iteration current;
        private double best = Double.POSITIVE_INFINITY;
        private int idle;
        private long fallbackLength = 100;
        private long fallbackLeft;
        private Profile safe;
        private double[] safeMultipliers;

        Run(Population agents, Method fast) {
            this.agents = agents;
            this.fast = fast;
            current = fast.start(agents);
            safeMultipliers = agents.multipliers().clone();
        }

        @Override
        public void step() {
            if (fallbackLeft > 0) {
                current.step();
                if (--fallbackLeft == 0) {
                    safe = safe == null ? agents.newProfile() : safe;
                    agents.copy(safe, agents.strategies());
                    safeMultipliers = agents.multipliers().clone();
                    best = Double.POSITIVE_INFINITY;
                    current = fast.start(agents);
                }
            } else if (idle >= PATIENCE) {
                fallBack();
            } else {
                stepFast();
            }
        }

        private void stepFast() {
            try {
                current.step();
            } catch (Breakdown stuck) {
                fallBack();
                return;
            }
            boolean better = current.residualEstimate() < best / 2;
            idle = better ? 0 : idle + 1;
            best = better ? current.residualEstimate() : best;
        }

        // The fallback resumes where it left off, so failed tries cannot spoil its convergence.
        private void fallBack() {
            if (safe != null) {
                agents.copy(agents.strategies(), safe);
            }
            System.arraycopy(safeMultipliers, 0, agents.multipliers(), 0, safeMultipliers.length);
            current = ProximalPoint.method().start(agents);
            fallbackLength *= 2;
            fallbackLeft = fallbackLength;
            idle = 0;
        }

        @Override
        public double residualEstimate() {
            return current.residualEstimate();
        }

        @Override
        public String advice() {
            return "The game may not be monotone, or may have no equilibrium.";
        }
    }
}
