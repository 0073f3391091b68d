package org.aggsplit.method;

import java.util.Optional;
import org.aggsplit.game.Game;
import org.aggsplit.game.Scales;
import org.aggsplit.population.Population;
import org.aggsplit.population.WholeGame;

/**
 * A first guess at (σ, λ) in a large game: the equilibrium of a few of its agents, who stand for all. Newton's method
 * takes most of its steps far from the answer, and those are then taken on the few.
 */
record SampleStart(double[] average, double[] multipliers) {
    private static final int AGENTS = 32;
    /** A sample's steps together cost at most four passes over a game of so many times its size. */
    private static final int TIMES_LARGER = 16;

    private static final int MOST_PASSES = 60;
    private static final double LEAST_CURVATURE = 1e-3;
    /** The sample is no nearer than this to the whole game. */
    private static final double ENOUGH = 1e-2;

    /** Empty if the agents have a warm start, are few or cannot stand for each other, or the sample is not quickly solved. */
    static Optional<SampleStart> of(Population agents) {
        WholeGame whole = agents.wholeGame().orElse(null);
        return whole != null && suits(whole.game())
                ? whole.startFromSample(AGENTS, MOST_PASSES, SampleStart::solve)
                : Optional.empty();
    }

    private static SampleStart solve(Population few) {
        Iteration newton = Newton.method().start(few);
        do {
            newton.step();
        } while (!(newton.residualEstimate() < ENOUGH));
        return new SampleStart(few.strategies().average(), few.multipliers());
    }

    /** With flat costs, the prices do not tell the strategies. With many unknowns, the passes are not the cost. */
    private static boolean suits(Game game) {
        Scales scales = game.scales();
        return game.size() >= Math.max(TIMES_LARGER * AGENTS, TIMES_LARGER / 2 * (game.dimension() + game.rows()))
                && scales.leastCurvature() >= LEAST_CURVATURE * scales.slope()
                && !scales.hasFunctions();
    }
}
