package org.aggsplit.data;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aggsplit.agent.AgentException;
import org.aggsplit.game.Concept;
import org.aggsplit.game.Game;
import org.aggsplit.input.InputException;
import org.aggsplit.internal.files.TextFiles;

/**
 * Streams a game file. Keys may come in any order, and agents cannot be checked without the rest, so the file is read
 * twice, or three times if the defaults follow the agents.
 */
final class GameReader {
    static final String FORMAT = "aggsplit-game/1";

    private static final long MAX_BYTES = 32L << 30;
    private static final List<String> KEYS =
            List.of("format", "dimension", "name", "concept", "capacity", "equalityRows", "defaults", "agents");

    private final Path file;
    private final List<String> order = new ArrayList<>();
    private final List<Consumer<Game.Builder>> settings = new ArrayList<>();
    private int dimension;
    private long agents;
    private long numbers;

    GameReader(Path file) {
        this.file = file;
    }

    Game read() throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new InputException(file, "the file is larger than the limit of 32 GB");
        }
        // Even at 40 characters a number, the data alone would not fit.
        requireMemory(Files.size(file) / 40);
        Charset encoding = TextFiles.detect(file);
        JsonInput.read(file, encoding, this::header);
        for (String key : List.of("format", "dimension", "agents")) {
            if (!order.contains(key)) {
                throw new InputException(
                        file,
                        "the key \"" + key + "\" is missing"
                                + ("format".equals(key) ? "; a game file has \"format\": \"" + FORMAT + "\"" : ""));
            }
        }
        requireMemory(0);
        try {
            Game.Builder builder = Game.builder(dimension);
            settings.forEach(setting -> setting.accept(builder));
            AgentReader reader = new AgentReader(dimension);
            if (order.indexOf("defaults") > order.indexOf("agents")) {
                JsonInput.read(file, encoding, (in, key) -> body(in, key, reader, null));
            }
            JsonInput.read(file, encoding, (in, key) -> body(in, key, reader, builder));
            return builder.build();
        } catch (IllegalArgumentException refused) {
            throw refused instanceof InputException ? refused : new InputException(file, refused.getMessage());
        }
    }

    private void header(JsonInput in, String key) throws IOException {
        if (!KEYS.contains(key)) {
            throw in.unknownKey("the game", key, KEYS);
        }
        if (in.isNull()) {
            return;
        }
        order.add(key);
        switch (key) {
            case "format" -> {
                if (!FORMAT.equals(in.text(key))) {
                    throw in.error("format is \"" + in.text(key) + "\"; this release reads \"" + FORMAT + "\"");
                }
            }
            case "dimension" -> dimension = (int) in.whole(key, Game.MAX_DIMENSION);
            case "name" -> later(Game.Builder::name, in.label(key));
            case "concept" -> later(Game.Builder::concept, concept(in));
            case "capacity" -> {
                boolean listed = in.isList();
                double[] limits = listed ? in.numbers(key, null) : new double[] {in.number(key, null)};
                settings.add(builder -> builder.capacity(
                        listed
                                ? limits
                                : DoubleStream.generate(() -> limits[0])
                                        .limit(dimension)
                                        .toArray()));
            }
            case "equalityRows" -> {
                IntStream.Builder rows = IntStream.builder();
                for (in.startList(key); in.nextItem(); ) {
                    rows.add((int) in.whole("an entry of equalityRows", Game.MAX_DIMENSION));
                }
                later(Game.Builder::equalityRows, rows.build().toArray());
            }
            case "agents" -> {
                for (in.startList(key); in.nextItem(); agents++) {
                    numbers += in.skip();
                    requireMemory(0);
                }
            }
            default -> in.skip();
        }
    }

    private <T> void later(BiConsumer<Game.Builder, T> setter, T value) {
        settings.add(builder -> setter.accept(builder, value));
    }

    private static Concept concept(JsonInput in) throws IOException {
        return switch (in.text("concept").toLowerCase(Locale.ROOT)) {
            case "aggregative" -> Concept.AGGREGATIVE;
            case "nash" -> Concept.NASH;
            default ->
                throw in.error("concept is \"" + in.text("concept") + "\"; it must be \"aggregative\" or \"nash\"");
        };
    }

    private static void body(JsonInput in, String key, AgentReader reader, Game.Builder builder) throws IOException {
        if ("defaults".equals(key)) {
            reader.readDefaults(in);
        } else if ("agents".equals(key) && builder != null) {
            for (int position = 0; in.nextItem(); position++) {
                try {
                    builder.add(reader.read(in, position));
                } catch (AgentException refused) {
                    throw in.error(refused.getMessage());
                }
            }
        } else {
            in.skip();
        }
    }

    // The file's numbers, the answer, and one more copy of the answer for the method.
    private void requireMemory(long further) {
        long bytes = Double.BYTES * (further + numbers + agents * (2L * dimension + 2));
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new InputException(
                    file,
                    "the game needs more than " + (bytes >> 20) + " MB, and the Java heap is " + (heap >> 20)
                            + " MB; raise it with java -Xmx");
        }
    }
}
