package org.aggsplit.game;

/** Which equilibrium is sought. Both are variational: all agents face the same multipliers. */
public enum Concept {
    /** Each agent takes the average as given (the paper's Definition 2). */
    AGGREGATIVE,
    /** Each agent counts its own effect on the average (Definition 1). */
    NASH;

    /** An agent's weight in the average, as it sees it, in a game of this many agents. */
    public double ownShare(int agents) {
        return this == NASH ? 1.0 / agents : 0;
    }
}
