package org.aggsplit.population;

/**
 * What the coordinator broadcasts. The arrays are read at each round, so a method can update them in place.
 *
 * @param average σ, the average that the agents are to assume
 * @param multipliers λ, the prices of the shared rows
 * @param shift a further price for each slot, such as the paper's −μ/N
 */
public record Prices(double[] average, double[] multipliers, double[] shift) {
    /** Prices with no shift. */
    public Prices(double[] average, double[] multipliers) {
        this(average, multipliers, new double[average.length]);
    }
}
