package org.aggsplit.internal.engine;

import java.util.concurrent.atomic.AtomicInteger;
import org.aggsplit.agent.Agent;
import org.aggsplit.game.Game;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Halt;

/** A few agents of a game, made so heavy that they have the mass of all. */
final class Sample {
    /** The golden ratio's steps fall evenly, and in step with no pattern in the order of the agents. */
    private static final double GOLDEN = 0.6180339887498949;

    private Sample() {}

    /** The population of so many agents. It breaks down when its passes are used up. */
    static LocalPopulation of(Engine whole, int size, int mostPasses) {
        Game game = whole.game;
        Agent[] drawn = new Agent[size];
        double mass = 0;
        for (int k = 0; k < size; k++) {
            drawn[k] = game.agent((int) (k * GOLDEN % 1 * game.size()));
            mass += drawn[k].mass();
        }
        Game.Builder few = game.settings();
        for (Agent agent : drawn) {
            few.add(agent.mass(agent.mass() * (game.mass() / mass)));
        }
        AtomicInteger passes = new AtomicInteger();
        return new LocalPopulation(whole.on(few.build()), null, new double[game.rows()], () -> {
            Halt.check();
            if (passes.incrementAndGet() > mostPasses) {
                throw new Breakdown("the sample has used up its passes");
            }
        });
    }
}
