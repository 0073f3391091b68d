package org.aggsplit.agent;

/** A partial derivative of a cost f(x, σ). It may be called from several threads at once. */
@FunctionalInterface
public interface Gradient {
    /** The derivative at the agent's own strategy x and the average σ, one number a slot. */
    double[] at(double[] own, double[] average);
}
