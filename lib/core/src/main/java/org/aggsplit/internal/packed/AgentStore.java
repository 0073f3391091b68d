package org.aggsplit.internal.packed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.AgentException;
import org.aggsplit.agent.Matrix;
import org.aggsplit.agent.Slots;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.model.Shapes;

/** Gives each agent a seat, in a pack's lane or among the unpacked ones. It is filled once and then only read. */
public final class AgentStore {
    private static final int MOST_MIXED = 256;

    private final int dimension;
    private final int rows;
    private final boolean nash;
    private final int maxDense;
    private final List<Pack> packs = new ArrayList<>();
    private final List<Member> unpacked = new ArrayList<>();
    // Diagonal and dense prices fill separate packs, so that a diagonal is never expanded.
    private final Queue[] queues = {new Queue(), new Queue()};
    private final Map<Matrix, Queue> byPrice = new LinkedHashMap<>();
    private int[] seats = new int[16];
    private int size;
    private AgentStore untolled = this;
    private Slots toll = Agent.create().linear();
    private double leastMass = Double.POSITIVE_INFINITY;

    /** {@code maxDense} is the most slots of an agent that needs dense algebra. */
    public AgentStore(int dimension, int rows, boolean nash, int maxDense) {
        this.rows = rows;
        this.maxDense = maxDense;
        this.dimension = dimension;
        this.nash = nash;
    }

    public static AgentStore of(Roster game) {
        return game.store;
    }

    /** The one object of a class that belongs to a game. It is made on first use, and lives as long as the game. */
    public static <T> T derived(Roster game, Class<T> type, Supplier<T> maker) {
        return type.cast(game.derived.computeIfAbsent(type, unused -> maker.get()));
    }

    /** The same agents under this toll on each slot, in place of any other. They keep their seats and their packs. */
    public AgentStore withToll(double[] bySlot) {
        if (Vectors.largest(bySlot) == 0) {
            return untolled;
        }
        AgentStore tolled = new AgentStore(dimension, rows, nash, maxDense);
        tolled.untolled = untolled;
        tolled.toll = Agent.create().linear(bySlot).linear();
        tolled.seats = seats;
        tolled.size = size;
        tolled.leastMass = leastMass;
        tolled.packs.addAll(packs);
        untolled.unpacked.forEach(member -> tolled.unpacked.add(member.withToll(bySlot)));
        return tolled;
    }

    public AgentStore untolled() {
        return untolled;
    }

    /** It is a part of every member's linear cost, but not of a pack's. */
    public Slots toll() {
        return toll;
    }

    /** Seats the member whose position is the present size. */
    public void add(Member member) {
        if (size == seats.length) {
            seats = Arrays.copyOf(seats, size + size / 2);
        }
        Agent agent = member.agent;
        leastMass = Math.min(leastMass, agent.mass());
        if (fitsPack(member)) {
            queueFor(agent.price()).add(agent, size);
        } else if (member.length > maxDense && Shapes.needsDenseAlgebra(member, nash)) {
            String problem = "above " + maxDense
                    + " slots of its own, only diagonal costs on a box with a total, a running total or sparse equations are taken";
            throw new AgentException(size, agent, problem, null);
        } else {
            seats[size] = ~unpacked.size();
            unpacked.add(member);
        }
        size++;
    }

    /** A pack lays out the prices of all its agents unless they agree, which long dense ones cannot afford. */
    private Queue queueFor(Matrix price) {
        if (price.isDiagonal() || dimension <= MOST_MIXED) {
            return queues[price.isDiagonal() ? 0 : 1];
        }
        return byPrice.computeIfAbsent(price, unused -> new Queue());
    }

    /** Seats the agents that are still waiting for a pack to fill. */
    public void finish() {
        for (Queue own : byPrice.values()) {
            // A price that hardly any agents share is not worth a pack of its own.
            if (own.waiting.size() < Pack.ALIGNMENT) {
                for (int lane = 0; lane < own.waiting.size(); lane++) {
                    queues[1].add(own.waiting.get(lane), own.positions[lane]);
                }
            } else {
                own.flush();
            }
        }
        byPrice.clear();
        for (Queue queue : queues) {
            queue.flush();
        }
        seats = Arrays.copyOf(seats, size);
    }

    public int size() {
        return size;
    }

    public double leastMass() {
        return leastMass;
    }

    public List<Pack> packs() {
        return packs;
    }

    public List<Member> unpacked() {
        return unpacked;
    }

    /** Pack number × {@link Pack#WIDTH} + lane, or the complement of the index among the unpacked agents. */
    public int seat(int position) {
        return seats[Objects.checkIndex(position, size)];
    }

    public Agent agent(int position) {
        int seat = seat(position);
        if (seat < 0) {
            return unpacked.get(~seat).agent;
        }
        Agent agent = packs.get(seat / Pack.WIDTH).agent(seat % Pack.WIDTH);
        return untolled == this
                ? agent
                : agent.linear(Vectors.add(agent.linear().toArray(dimension), 1, toll.toArray(dimension)));
    }

    public Member member(int position) {
        int seat = seat(position);
        return seat < 0 ? unpacked.get(~seat) : new Member(agent(position), position, dimension, rows);
    }

    private boolean fitsPack(Member member) {
        Agent agent = member.agent;
        return member.isPlain()
                && agent.coupling().isDiagonal()
                && !agent.price().isSparse()
                && agent.anchor().isAll(0)
                && Shapes.hasSeparableCost(member, nash)
                && Shapes.isBox(member)
                && !bendsDownInAFixedSlot(member);
    }

    /** That is allowed, but a pack's loops take every slot's curvature as it is. */
    private boolean bendsDownInAFixedSlot(Member member) {
        boolean bends = member.agent.quadratic().entries().least() < 0
                || nash && member.agent.price().entries().least() < 0;
        return bends && member.hasFixedSlot();
    }

    private final class Queue {
        private final List<Agent> waiting = new ArrayList<>();
        private final int[] positions = new int[Pack.WIDTH];
        private Pack last;

        void add(Agent agent, int position) {
            positions[waiting.size()] = position;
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
