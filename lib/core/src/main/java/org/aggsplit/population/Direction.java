package org.aggsplit.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A sum that each agent evaluates for itself during an explicit step. It refers to its profiles and multipliers
 * and does not copy them, so a method builds it once and uses it in every round.
 */
public record Direction(List<Term> terms) {
    /** Keeps a copy of the list. */
    public Direction {
        terms = List.copyOf(terms);
    }

    /** F<sub>i</sub>(x) + A<sub>i</sub>ᵀλ: the gradient of the smooth cost at a profile and its own average. */
    public static Direction gradient(Profile at, double[] multipliers) {
        return new Direction(List.of(new Term(1, at, Objects.requireNonNull(multipliers, "multipliers"))));
    }

    /** The agent's own vector in a profile. */
    public static Direction position(Profile at) {
        return new Direction(List.of(new Term(1, at, null)));
    }

    /** This direction plus a multiple of another. */
    public Direction plus(double weight, Direction other) {
        List<Term> sum = new ArrayList<>(terms);
        other.terms.forEach(term -> sum.add(new Term(weight * term.weight, term.at, term.multipliers)));
        return new Direction(sum);
    }

    /** A multiple of a gradient, or of a position if {@code multipliers} is null. */
    public record Term(double weight, Profile at, double[] multipliers) {}
}
