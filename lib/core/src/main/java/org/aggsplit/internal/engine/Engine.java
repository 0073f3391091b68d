package org.aggsplit.internal.engine;

import org.aggsplit.game.Game;
import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.packed.Lanes;
import org.aggsplit.internal.packed.Seating;

/**
 * Takes a job over all agents of a game. The agents are cut into shares by the game alone, and sums are taken in
 * the order of the shares, so the number of threads changes no bit of any result.
 */
public final class Engine {
    /** Below this many packed agents, compiling the vector code costs more than it saves. */
    private static final int VECTOR_FROM = 400;

    private static final int MAX_SHARES = 64;

    public final Game game;
    public final Seating seating;
    public final int shares;

    /** An agent's weight in the average as it sees it. */
    public final double ownShare;

    private final int packShares;
    private final boolean vector;
    private final PackMath[] scratch;
    private final Workers workers;
    private Job job;

    /** {@code vector} may be null, which leaves the choice to the engine. */
    public Engine(Game game, int threads, Boolean vector) {
        this.game = game;
        seating = Seating.of(game);
        ownShare = game.concept().ownShare(game.size());
        int general = seating.general().size();
        this.vector = Lanes.vectorAvailable()
                && general < game.size()
                && (vector == null ? game.size() - general >= VECTOR_FROM : vector);
        // Each share holds its own sum of Jacobians, so a game with long vectors gets few shares.
        double side = game.dimension() + game.rows();
        int most = (int) Math.max(2, Math.min(MAX_SHARES, 4e6 / (side * side)));
        packShares = Math.min(most, (seating.packs().size() + 1) / 2);
        shares = packShares + Math.min(most / 2, (general + 15) / 16);
        scratch = new PackMath[Math.max(1, Math.min(threads, shares / 2))];
        workers = new Workers(scratch.length, shares, this::runShare);
    }

    public int threads() {
        return scratch.length;
    }

    public boolean isVectorized() {
        return vector;
    }

    /** A fresh problem for one of the general agents. */
    public LocalProblem problem(int index) {
        return new LocalProblem(
                seating.general().get(index),
                seating.generalPosition(index),
                game.dimension(),
                ownShare,
                game.scales().amount());
    }

    public synchronized void run(Job next) {
        job = next;
        try {
            workers.run();
        } finally {
            // A solution keeps its engine, and must not keep the method's state alive through it.
            job = null;
        }
    }

    private void runShare(int share, int thread) {
        job.begin(share);
        if (share < packShares) {
            if (scratch[thread] == null) {
                scratch[thread] = new PackMath(game, Lanes.create(vector), ownShare);
            }
            long count = seating.packs().size();
            for (int k = (int) (count * share / packShares); k < count * (share + 1) / packShares; k++) {
                job.pack(scratch[thread].on(seating.packs().get(k)), k, share);
            }
        } else {
            long count = seating.general().size();
            int part = share - packShares;
            int parts = shares - packShares;
            for (int k = (int) (count * part / parts); k < count * (part + 1) / parts; k++) {
                job.general(k, share);
            }
        }
    }

    /** What to do with each pack and each general agent. Only one thread works on a share at a time. */
    public interface Job {
        default void begin(int share) {}

        void pack(PackMath math, int index, int share);

        void general(int index, int share);
    }
}
