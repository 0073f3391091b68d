package org.aggsplit.population;

/**
 * The term ‖z − centre‖² / (2γ<sub>i</sub>) of an implicit step, in the metric I + A<sub>i</sub>ᵀ W A<sub>i</sub>.
 *
 * @param steps γ<sub>i</sub>; infinity asks for the plain best response, which needs a strongly convex cost
 * @param rowWeights the diagonal of W, all ones in the paper; empty for the Euclidean metric
 */
public record Proximity(StepSizes steps, double[] rowWeights) {
    /** The Euclidean metric, with one step for all agents. */
    public static Proximity euclidean(double step) {
        return new Proximity(StepSizes.common(step), new double[0]);
    }
}
