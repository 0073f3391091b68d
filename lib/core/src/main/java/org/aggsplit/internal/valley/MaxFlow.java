package org.aggsplit.internal.valley;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aggsplit.internal.math.Halt;

/**
 * Moves as much load as it can from the slots that have too much to those that have too little, within one part of a
 * network. As in Dinic's method, a phase measures each node's distance to the nearest slot that wants more, and then
 * sends load down those distances. Every move empties an arc or settles a slot exactly, so it needs no tolerance.
 */
final class MaxFlow {
    /** The distance of a node that is not in the part at work. No search looks for it. */
    private static final int OUTSIDE = -2;

    private static final int STUCK = Integer.MAX_VALUE;

    /** How often a node at a dead end may try a longer way in one phase. A few tries save most phases. */
    private static final int DETOURS = 3;

    /** What each node has too much, or too little if negative. It stays 0 for the agents. */
    final double[] excess;

    private final Network network;
    private final int[] starts;
    private final int[] heads;
    private final int[] mates;
    private final double[] room;
    private final int[] distance;
    private final int[] detoursLeft;
    /** Each node's first arc that may still lead downhill. */
    private final int[] nextArc;

    private final int[] queue;
    /** The arcs from the slot that sends to the node that the search has reached. */
    private final int[] path;

    MaxFlow(Network network) {
        this.network = network;
        starts = network.starts;
        heads = network.heads;
        mates = network.mates;
        room = network.room;
        excess = new double[network.nodes()];
        distance = new int[excess.length];
        detoursLeft = new int[excess.length];
        nextArc = new int[excess.length];
        queue = new int[excess.length];
        path = new int[excess.length];
        Arrays.fill(distance, OUTSIDE);
    }

    /** Evens out a part's excess as far as its arcs allow. Returns the cut that stops it, or null if nothing does. */
    Cut run(int[] part) {
        boolean sent = true;
        while (sent) {
            Halt.check();
            measure(part);
            sent = false;
            for (int node : part) {
                if (excess[node] > 0 && distance[node] != STUCK) {
                    send(node);
                    sent = true;
                }
            }
        }
        boolean tooMuch = false;
        boolean tooLittle = false;
        for (int node : part) {
            tooMuch |= excess[node] > 0;
            tooLittle |= excess[node] < 0;
        }
        Cut cut = tooMuch && tooLittle ? new Cut(pieces(part, true), pieces(part, false)) : null;
        for (int node : part) {
            distance[node] = OUTSIDE;
        }
        return cut;
    }

    /** A breadth-first search against the arcs, from all slots that want more. */
    private void measure(int[] part) {
        int count = 0;
        for (int node : part) {
            nextArc[node] = starts[node];
            detoursLeft[node] = DETOURS;
            distance[node] = excess[node] < 0 ? 0 : STUCK;
            if (excess[node] < 0) {
                queue[count++] = node;
            }
        }
        for (int next = 0; next < count; next++) {
            int node = queue[next];
            for (int arc = starts[node], end = starts[node + 1]; arc < end; arc++) {
                int other = heads[arc];
                if (distance[other] == STUCK && room[mates[arc]] > 0) {
                    distance[other] = distance[node] + 1;
                    queue[count++] = other;
                }
            }
        }
    }

    /** A depth-first search that goes on until a slot is rid of its excess, or has no way left in this phase. */
    private void send(int source) {
        int depth = 0;
        while (excess[source] > 0 && distance[source] != STUCK) {
            int node = depth == 0 ? source : heads[path[depth - 1]];
            if (excess[node] < 0) {
                depth = move(source, node, depth);
            } else if (findsWayDown(node)) {
                path[depth++] = nextArc[node];
            } else {
                // Slots and agents alternate, so the next longer way is two arcs longer.
                distance[node] = detoursLeft[node]-- > 0 ? distance[node] + 2 : STUCK;
                nextArc[node] = starts[node];
                depth = Math.max(0, depth - 1);
            }
        }
    }

    private boolean findsWayDown(int node) {
        int below = distance[node] - 1;
        for (int arc = nextArc[node], end = starts[node + 1]; arc < end; arc++) {
            if (distance[heads[arc]] == below && room[arc] > 0) {
                nextArc[node] = arc;
                return true;
            }
        }
        return false;
    }

    /** Moves all that the path takes, and returns how many of its first arcs still have room. */
    private int move(int source, int sink, int depth) {
        double moved = Math.min(excess[source], -excess[sink]);
        for (int k = 0; k < depth; k++) {
            moved = Math.min(moved, room[path[k]]);
        }
        excess[source] -= moved;
        excess[sink] += moved;
        int open = depth;
        for (int k = depth - 1; k >= 0; k--) {
            network.push(path[k], moved);
            open = room[path[k]] > 0 ? open : k;
        }
        return open;
    }

    /** Takes the connected pieces of one side of the cut out of the part. */
    private List<int[]> pieces(int[] part, boolean stuck) {
        List<int[]> pieces = new ArrayList<>();
        for (int seed : part) {
            int count = take(seed, stuck, 0);
            for (int next = 0; next < count; next++) {
                for (int arc = starts[queue[next]], end = starts[queue[next] + 1]; arc < end; arc++) {
                    count = take(heads[arc], stuck, count);
                }
            }
            if (count > 0) {
                int[] piece = Arrays.copyOf(queue, count);
                Arrays.sort(piece);
                pieces.add(piece);
            }
        }
        return pieces;
    }

    /** Queues a node if it lies on that side, and returns the new length of the queue. */
    private int take(int node, boolean stuck, int count) {
        if (distance[node] == OUTSIDE || (distance[node] == STUCK) != stuck) {
            return count;
        }
        distance[node] = OUTSIDE;
        queue[count] = node;
        return count + 1;
    }

    /**
     * No load can pass from the high side to the low one. Each side is listed as its connected pieces, and each piece as
     * its nodes in rising order.
     */
    record Cut(List<int[]> high, List<int[]> low) {}
}
