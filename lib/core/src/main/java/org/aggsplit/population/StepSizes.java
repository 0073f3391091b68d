package org.aggsplit.population;

/** A rule by which each agent works out its own step. It must give the same answer each time. */
@FunctionalInterface
public interface StepSizes {
    /** The step of the agent at a position, given {@link org.aggsplit.agent.Matrix#normBound} of its coupling. */
    double of(int agent, double couplingNorm);

    /** The same step for all agents. */
    static StepSizes common(double step) {
        return new Common(step);
    }

    /** A step that all agents share, so that none has to store it. */
    record Common(double step) implements StepSizes {
        @Override
        public double of(int agent, double couplingNorm) {
            return step;
        }
    }
}
