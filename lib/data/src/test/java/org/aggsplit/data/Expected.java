package org.aggsplit.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.aggsplit.Solution;

/** Compares a solution with a file that lists what is unique in its game. */
final class Expected {
    private Expected() {}

    static void assertMatches(Path file, Solution solution) throws IOException {
        Map<String, double[]> found = Map.of(
                "average",
                solution.average(),
                "multipliers",
                solution.multipliers(),
                "strategies",
                solution.strategies().stream().flatMapToDouble(Arrays::stream).toArray());
        JsonInput.read(file, StandardCharsets.UTF_8, (in, key) -> {
            if ("status".equals(key)) {
                assertEquals(in.text(key), solution.status().key(), solution.toString());
            } else {
                double[] expected = flat(in);
                double size = Arrays.stream(expected).map(Math::abs).max().orElse(0);
                assertArrayEquals(
                        expected,
                        found.get(key),
                        1e-6 * (size < 1e-9 ? 1 : size < 1e3 ? Math.min(1, size) : size),
                        key);
            }
        });
    }

    static double[] flat(JsonInput in) throws IOException {
        if (!in.isList()) {
            return new double[] {in.number("value", null)};
        }
        DoubleStream.Builder values = DoubleStream.builder();
        while (in.nextItem()) {
            Arrays.stream(flat(in)).forEach(values);
        }
        return values.build().toArray();
    }
}
