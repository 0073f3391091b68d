package org.aggsplit.internal.valley;

import java.util.Arrays;

/**
 * Agents and slots as the nodes of a graph, the agents first. An agent has an arc to each of its slots, along which it
 * can put more there, and that arc has a mate in the other direction, along which it can take some back. So a path from
 * slot to slot moves load, and keeps the total of every agent on it.
 */
final class Network {
    final int agents;
    /** The first arc of each node, and then the number of arcs. */
    final int[] starts;
    /** The node that each arc leads to. */
    final int[] heads;

    final int[] mates;
    /** What each arc can still carry. */
    final double[] room;

    /** What each of the agents' arcs carries. The rooms cannot tell, since a bound may be huge. */
    private final double[] amounts;

    /** {@code firstArcs} has each agent's first arc and then their number, and {@code slots} the slot of each. */
    Network(int[] firstArcs, int[] slots, int slotCount) {
        agents = firstArcs.length - 1;
        starts = Arrays.copyOf(firstArcs, agents + slotCount + 1);
        for (int slot : slots) {
            starts[agents + slot + 1]++;
        }
        for (int node = agents; node < nodes(); node++) {
            starts[node + 1] += starts[node];
        }
        heads = new int[2 * slots.length];
        mates = new int[heads.length];
        room = new double[heads.length];
        amounts = new double[slots.length];
        int[] nextArc = starts.clone();
        for (int agent = 0; agent < agents; agent++) {
            for (int arc = starts[agent]; arc < starts[agent + 1]; arc++) {
                int back = nextArc[agents + slots[arc]]++;
                heads[arc] = agents + slots[arc];
                heads[back] = agent;
                mates[arc] = back;
                mates[back] = arc;
            }
        }
    }

    int nodes() {
        return starts.length - 1;
    }

    /** Sets what an agent's arc carries, and how much more and how much less it could. */
    void place(int arc, double amount, double more, double less) {
        amounts[arc] = amount;
        room[arc] = more;
        room[mates[arc]] = less;
    }

    void push(int arc, double amount) {
        room[arc] -= amount;
        room[mates[arc]] += amount;
        if (arc < amounts.length) {
            amounts[arc] += amount;
        } else {
            amounts[mates[arc]] -= amount;
        }
    }

    /** What an agent's arc carries. It is infinite if the arc is at a bound, which the caller knows without rounding. */
    double amount(int arc) {
        return room[arc] <= 0
                ? Double.POSITIVE_INFINITY
                : room[mates[arc]] <= 0 ? Double.NEGATIVE_INFINITY : amounts[arc];
    }

    /** The sum of the amounts in each slot. */
    double[] loads() {
        double[] loads = new double[nodes() - agents];
        for (int arc = 0; arc < amounts.length; arc++) {
            loads[heads[arc] - agents] += amounts[arc];
        }
        return loads;
    }
}
