package org.aggsplit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.game.Game;
import org.aggsplit.method.DouglasRachford;
import org.aggsplit.method.Method;
import org.junit.jupiter.api.function.Executable;

/** Games and comparisons that several tests use. */
final class Games {
    static final Method PAPER_STEPS = DouglasRachford.withSteps(1, 1, 0.5, 0.5);

    private Games() {}

    /** Packed agents of every layout, with a general agent now and then. */
    static Game mixed(int size, long seed) {
        Random random = new Random(seed);
        return Game.builder(5)
                .capacity(random.doubles(5, 0.25 * size, 0.4 * size).toArray())
                .addAll(size, i -> {
                    Agent agent = Agent.create()
                            .quadratic(
                                    random.doubles(i % 2 == 0 ? 1 : 5, 0.5, 2).toArray())
                            .price(i % 3 == 0 ? Matrix.of(rows(random, 5, 0.1)) : Matrix.diagonal(1))
                            .linear(random.doubles(5, -2, 1).toArray())
                            .coupling(random.doubles(5, 0.5, 1.5).toArray())
                            .lower(0)
                            .upper(random.doubles(5, 0.3, 1).toArray());
                    return i % 97 == 50 ? agent.absolute(0.1) : i % 5 == 0 ? agent : agent.total(1);
                })
                .build();
    }

    static double[][] rows(Random random, int size, double largest) {
        return Stream.generate(() -> random.doubles(size, 0, largest).toArray())
                .limit(size)
                .toArray(double[][]::new);
    }

    static double[] flat(List<double[]> strategies) {
        return strategies.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    static void assertMentions(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), "\"" + part + "\" is not in: " + text);
        }
    }

    static void assertRefused(Executable action, String... parts) {
        assertMentions(assertThrows(IllegalArgumentException.class, action).getMessage(), parts);
    }
}
