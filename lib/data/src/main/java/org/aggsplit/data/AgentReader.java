package org.aggsplit.data;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;

/** Reads the agents of a game file. What they take from the defaults is one shared object. */
final class AgentReader {
    private static final List<String> KEYS = List.of(
            "name",
            "quadratic",
            "price",
            "linear",
            "absolute",
            "anchor",
            "lower",
            "upper",
            "total",
            "rows",
            "coupling",
            "start");

    private static final Set<String> OPTIONAL = Set.of("name", "lower", "upper", "total", "rows", "start");

    private final int slots;
    private Map<String, UnaryOperator<Agent>> defaults = Map.of();

    AgentReader(int slots) {
        this.slots = slots;
    }

    void readDefaults(JsonInput in) throws IOException {
        defaults = in.isNull() ? Map.of() : settings(in, "defaults", Map.of());
    }

    Agent read(JsonInput in, int position) throws IOException {
        Agent agent = Agent.create();
        for (UnaryOperator<Agent> setting :
                settings(in, "agent " + position, defaults).values()) {
            agent = setting.apply(agent);
        }
        return agent;
    }

    private Map<String, UnaryOperator<Agent>> settings(
            JsonInput in, String who, Map<String, UnaryOperator<Agent>> inherited) throws IOException {
        Map<String, UnaryOperator<Agent>> settings = new HashMap<>(inherited);
        in.object(who, (json, key) -> {
            if (!KEYS.contains(key)) {
                throw in.unknownKey(who, key, KEYS);
            }
            // Null takes a default limit away. In a cost it is more likely a NaN that was exported, and is refused.
            settings.put(
                    key,
                    in.isNull() && OPTIONAL.contains(key)
                            ? UnaryOperator.identity()
                            : setting(in, key, who + ": " + key));
        });
        return settings;
    }

    private UnaryOperator<Agent> setting(JsonInput in, String key, String what) throws IOException {
        return switch (key) {
            case "name" -> set(Agent::name, in.label(what));
            case "quadratic" -> set(Agent::quadratic, matrix(in, what));
            case "price" -> set(Agent::price, matrix(in, what));
            case "coupling" -> set(Agent::coupling, matrix(in, what));
            case "linear" -> set(Agent::linear, vector(in, what, null));
            case "absolute" -> set(Agent::absolute, vector(in, what, null));
            case "anchor" -> set(Agent::anchor, vector(in, what, null));
            case "start" -> set(Agent::start, vector(in, what, null));
            case "lower" -> set(Agent::lower, vector(in, what, Double.NEGATIVE_INFINITY));
            case "upper" -> set(Agent::upper, vector(in, what, Double.POSITIVE_INFINITY));
            case "total" -> set(Agent::total, in.number(what, null));
            default -> rows(in, what);
        };
    }

    private static <T> UnaryOperator<Agent> set(BiFunction<Agent, T, Agent> setter, T value) {
        return agent -> setter.apply(agent, value);
    }

    private UnaryOperator<Agent> rows(JsonInput in, String what) throws IOException {
        Matrix[] matrix = {null};
        double[][] atMost = {null};
        boolean[] listed = {false};
        in.object(what, (json, key) -> {
            switch (key) {
                case "matrix" -> matrix[0] = matrix(in, what + ".matrix");
                case "atMost" -> {
                    listed[0] = in.isList();
                    atMost[0] = listed[0]
                            ? in.numbers(what + ".atMost", Double.POSITIVE_INFINITY)
                            : new double[] {in.number(what + ".atMost", null)};
                }
                default -> throw in.unknownKey(what, key, List.of("matrix", "atMost"));
            }
        });
        if (matrix[0] == null || atMost[0] == null) {
            throw in.error(what + " needs both \"matrix\" and \"atMost\"");
        }
        int count = matrix[0].isDiagonal() ? slots : matrix[0].rows();
        if (listed[0] && atMost[0].length != count) {
            throw in.error(
                    what + ".atMost has " + atMost[0].length + " numbers, but the matrix has " + count + " rows");
        }
        return agent -> agent.rows(matrix[0], atMost[0]);
    }

    private double[] vector(JsonInput in, String what, Double forNull) throws IOException {
        return in.isList() ? sized(in, what, in.numbers(what, forNull)) : new double[] {in.number(what, forNull)};
    }

    private Matrix matrix(JsonInput in, String what) throws IOException {
        if (!in.isList()) {
            return Matrix.diagonal(in.number(what, null));
        }
        return in.nextItem() && in.isList()
                ? Matrix.of(in.restOfRows(what))
                : Matrix.diagonal(sized(in, what, in.rest(what, null)));
    }

    private double[] sized(JsonInput in, String what, double[] values) {
        if (values.length != slots) {
            throw in.error(what + " has " + values.length + " numbers, but the dimension is " + slots);
        }
        return values;
    }
}
