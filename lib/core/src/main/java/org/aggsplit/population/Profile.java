package org.aggsplit.population;

/**
 * One vector for each agent, of which the coordinator sees only sums. The arrays are live: each round that writes the
 * profile updates them in place, so copy what you want to keep and do not change them.
 */
public interface Profile {
    /** The average strategy, the paper's x̂. */
    double[] average();

    /** (Σ A<sub>i</sub> x<sub>i</sub> − b) / N, the paper's ŷ. */
    double[] excess();

    /** The root mean square distance from the profile that this one was computed from; NaN if computed in place. */
    double movement();
}
