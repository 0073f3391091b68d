package org.aggsplit.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.AgentException;
import org.aggsplit.agent.Matrix;
import org.aggsplit.agent.Slots;
import org.aggsplit.game.Game;
import org.aggsplit.input.InputException;

/** Reads and writes the format {@code aggsplit-game/1}. */
public final class GameFile {
    private GameFile() {}

    /**
     * Reads a game as a stream.
     *
     * @throws InputException if the file cannot be read or does not state a valid game
     */
    public static Game read(Path file) {
        try {
            return new GameReader(file).read();
        } catch (IOException failure) {
            throw new InputException(file, failure);
        }
    }

    /**
     * Replaces a file with a game. What all agents have in common goes under {@code defaults}.
     *
     * @throws AgentException if an agent has a ball or a function, which the format cannot hold
     */
    public static void write(Game game, Path file) {
        Map<String, Object> defaults = keys(game, 0);
        for (int i = 1; i < game.size(); i++) {
            defaults.entrySet().retainAll(keys(game, i).entrySet());
        }
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("format", GameReader.FORMAT);
        game.name().ifPresent(name -> document.put("name", name));
        document.put("dimension", game.dimension());
        document.put("concept", game.concept().name().toLowerCase(Locale.ROOT));
        document.put("capacity", game.capacity());
        document.put("equalityRows", Arrays.stream(game.equalityRows()).boxed().toList());
        document.put("defaults", defaults);
        Iterable<Object> agents = () -> IntStream.range(0, game.size())
                .<Object>mapToObj(i -> {
                    Map<String, Object> own = keys(game, i);
                    own.keySet().removeAll(defaults.keySet());
                    return own;
                })
                .iterator();
        document.put("agents", agents);
        JsonOutput.write(file, document);
    }

    /** The keys in which an agent differs from a blank one. */
    private static Map<String, Object> keys(Game game, int position) {
        Agent agent = game.agent(position);
        if (Stream.of(agent.ball(), agent.projection(), agent.gradient(), agent.averageGradient(), agent.prox())
                .anyMatch(Optional::isPresent)) {
            throw new AgentException(position, agent, "a game file cannot hold a ball or a function", null);
        }
        Map<String, Object> keys = keys(agent);
        keys.entrySet().removeAll(keys(Agent.create()).entrySet());
        return keys;
    }

    private static Map<String, Object> keys(Agent agent) {
        Map<String, Object> keys = new LinkedHashMap<>();
        agent.name().ifPresent(name -> keys.put("name", name));
        keys.put("quadratic", value(agent.quadratic()));
        keys.put("price", value(agent.price()));
        keys.put("linear", value(agent.linear()));
        keys.put("absolute", value(agent.absolute()));
        keys.put("anchor", value(agent.anchor()));
        keys.put("lower", value(agent.lower()));
        keys.put("upper", value(agent.upper()));
        agent.total().ifPresent(total -> keys.put("total", total));
        agent.rows()
                .filter(rows -> !rows.atMost().isAll(Double.POSITIVE_INFINITY))
                .ifPresent(rows -> keys.put(
                        "rows", new TreeMap<>(Map.of("matrix", value(rows.matrix()), "atMost", value(rows.atMost())))));
        keys.put("coupling", value(agent.coupling()));
        keys.put("start", value(agent.start()));
        return keys;
    }

    private static Object value(Matrix matrix) {
        return matrix.isDiagonal()
                ? value(matrix.entries())
                : Arrays.stream(matrix.toArray(matrix.rows(), matrix.columns()))
                        .map(GameFile::list)
                        .toList();
    }

    private static Object value(Slots slots) {
        return slots.isAll(slots.get(0)) ? slots.get(0) : list(slots.toArray(slots.length()));
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
