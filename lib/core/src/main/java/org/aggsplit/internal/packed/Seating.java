package org.aggsplit.internal.packed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.aggsplit.agent.Agent;

/** Gives each agent a seat, in a pack's lane or among the general agents. It is filled once and then only read. */
public final class Seating {
    private final int dimension;
    private final boolean nash;
    private final List<Pack> packs = new ArrayList<>();
    private final List<Agent> general = new ArrayList<>();
    private final List<Integer> generalPositions = new ArrayList<>();
    // Diagonal and dense prices fill separate packs, so that a diagonal is never expanded.
    private final Queue[] queues = {new Queue(), new Queue()};
    private int[] seats = new int[16];
    private int size;

    public Seating(int dimension, boolean nash) {
        this.dimension = dimension;
        this.nash = nash;
    }

    public static Seating of(Roster game) {
        return game.seating();
    }

    public void add(Agent agent) {
        if (size == seats.length) {
            seats = Arrays.copyOf(seats, size + size / 2);
        }
        if (fitsPack(agent, nash)) {
            queues[agent.price().isDiagonal() ? 0 : 1].add(agent);
        } else {
            seats[size] = ~general.size();
            general.add(agent);
            generalPositions.add(size);
        }
        size++;
    }

    /** Seats the agents that are still waiting for a pack to fill. */
    public void finish() {
        for (Queue queue : queues) {
            queue.flush();
        }
        seats = Arrays.copyOf(seats, size);
    }

    public int size() {
        return size;
    }

    public List<Pack> packs() {
        return packs;
    }

    public List<Agent> general() {
        return general;
    }

    public int generalPosition(int index) {
        return generalPositions.get(index);
    }

    /** Pack number × {@link Pack#WIDTH} + lane, or the complement of the index among the general agents. */
    public int seat(int position) {
        return seats[Objects.checkIndex(position, size)];
    }

    public Agent agent(int position) {
        int seat = seat(position);
        return seat < 0 ? general.get(~seat) : packs.get(seat / Pack.WIDTH).agent(seat % Pack.WIDTH);
    }

    public static boolean fitsPack(Agent agent, boolean nash) {
        // In a Nash game an agent's own curvature includes Qᵀ/N, so Q must be diagonal too.
        return agent.quadratic().isDiagonal()
                && agent.coupling().isDiagonal()
                && (!nash || agent.price().isDiagonal())
                && agent.absolute().isAll(0)
                && agent.anchor().isAll(0)
                && agent.rows().isEmpty()
                && agent.ball().isEmpty()
                && agent.projection().isEmpty()
                && agent.gradient().isEmpty()
                && agent.averageGradient().isEmpty()
                && agent.prox().isEmpty();
    }

    private final class Queue {
        private final List<Agent> waiting = new ArrayList<>();
        private final int[] positions = new int[Pack.WIDTH];
        private Pack last;

        void add(Agent agent) {
            positions[waiting.size()] = size;
            waiting.add(agent);
            if (waiting.size() == Pack.WIDTH) {
                flush();
            }
        }

        void flush() {
            if (!waiting.isEmpty()) {
                last = new Pack(waiting, positions, dimension, last);
                for (int lane = 0; lane < waiting.size(); lane++) {
                    seats[positions[lane]] = packs.size() * Pack.WIDTH + lane;
                }
                packs.add(last);
                waiting.clear();
            }
        }
    }
}
