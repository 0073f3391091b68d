package org.aggsplit.internal.packed;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The agents of a game: those that fit the fast path in packs, and the rest as they were given. The game extends
 * this class so that the engine can reach the packs while the game's own methods expose no array.
 */
public abstract class Roster {
    final AgentStore store;
    final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

    protected Roster(AgentStore store) {
        this.store = store;
    }
}
