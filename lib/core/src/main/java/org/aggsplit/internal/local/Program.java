package org.aggsplit.internal.local;

import org.aggsplit.agent.Matrix;

/**
 * Finds the x with 0 ∈ M x + q + ∂g(x), where g is some of an agent's limits and kinks. The symmetric part of M is
 * positive definite. A program keeps its last answer as a warm start, and its factors while M stays the same.
 */
interface Program {
    double[] solve(Matrix curvature, double[] linear, double[] average);

    /** The K with dx = −K dq at the last answer. The caller may not change it. */
    double[][] sensitivity();

    /** The direct effect of the average on the last answer, or null if g does not depend on it. */
    default double[][] averageSensitivity() {
        return null;
    }
}
