package org.aggsplit.data;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aggsplit.Solution;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;
import org.aggsplit.method.DouglasRachford;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real records, which are not ours to ship. These tests are skipped where the folder is absent. */
class TrondheimTest {
    private static final Path DATA = Path.of("../../../shared/data");
    private static final Path EXPECTED = DATA.resolve("trondheim-game.expected.json");

    @BeforeEach
    void requireData() {
        assumeTrue(Files.isDirectory(DATA), "the Trondheim data is not beside the checkout");
    }

    @Test
    void douglasRachfordSolvesItOnTheFastPath() throws IOException {
        Solution solution = Solver.using(DouglasRachford.method())
                .threads(2)
                .solve(GameFile.read(DATA.resolve("trondheim-game.json")));
        Expected.assertMatches(EXPECTED, solution);
        assertTrue(solution.isVectorized() && solution.threads() == 2);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 20", "1e-4, 60", "0, 100"})
    void autoNeedsFewPasses(double smoothing, int most) {
        Game game = GameFile.read(DATA.resolve("trondheim-game.json"));
        Solution solution = Solver.create()
                .solve(game.settings()
                        .addAll(game.size(), i -> game.agent(i).quadratic(smoothing))
                        .build());
        assertTrue(solution.isSolved() && solution.passes() <= most, solution.toString());
    }
}
