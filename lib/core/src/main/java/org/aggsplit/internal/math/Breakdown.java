package org.aggsplit.internal.math;

/** A numerical routine found no answer. Its caller retries with more damping, or reports that it failed. */
public final class Breakdown extends ArithmeticException {
    private static final long serialVersionUID = 1;

    public Breakdown(String message) {
        super(message);
    }
}
