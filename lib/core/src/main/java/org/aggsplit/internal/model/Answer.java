package org.aggsplit.internal.model;

import java.util.List;

/** A point in the game's terms, with the sums of its strategies. */
public record Answer(List<double[]> strategies, double[] average, double[] excess, double[] multipliers) {}
