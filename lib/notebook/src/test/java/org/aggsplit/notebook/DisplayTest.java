package org.aggsplit.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.aggsplit.Solution;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;
import org.aggsplit.game.ResourceAllocation;
import org.aggsplit.method.Auto;
import org.aggsplit.method.DouglasRachford;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

class DisplayTest {
    private static final Game GAME = ResourceAllocation.draw(20, 10, 1);

    @ParameterizedTest
    @CsvSource({
        "2e-9, 2e-9",
        "0, 0",
        "-1.23456e-12, -1.23e-12",
        "0.012345678, 0.01235",
        "100, 100",
        "123456.7, 123457",
        "1e20, 1e20",
        "1e-10, 1e-10"
    })
    void numbersKeepTheirSize(double value, String shown) {
        assertEquals(shown, Html.number(value));
    }

    @Test
    void textIsEscapedAndLongTablesAreCut() {
        Table table = Tables.create("<i>", "<th>", "value");
        IntStream.range(0, 1000).forEach(row -> Tables.add(table, "<b>&", row * 1e-9));
        String html = Html.table(table);
        assertTrue(html.contains("&lt;i&gt;") && html.contains("&lt;th&gt;") && html.contains("&lt;b&gt;&amp;"), html);
        assertTrue(html.contains(">2e-9<") && html.contains("9.99e-7") && html.contains("1000 rows"), html);
        assertEquals(12, html.split("<tr>").length - 1);
        assertFalse(Html.solution(Solver.using(Auto.method().named("<script>")).solve(GAME))
                .contains("<script>"));
    }

    @Test
    void aZeroOnALogAxisIsFlooredAndSaysSo() throws IOException {
        XYChart chart = Plot.of("t", "x", "y")
                .logY()
                .line("a", new double[] {1, Double.POSITIVE_INFINITY, 1e-3, 0})
                .chart();
        assertTrue(chart.getYAxisTitle().contains("1e-16"));
        assertEquals(
                2 * chart.getWidth(),
                ImageIO.read(new ByteArrayInputStream(Pictures.png(chart))).getWidth());
    }

    @Test
    void aRaceShowsEachMethodsOwnHistory() {
        Race race = Race.of(Solver.create(), GAME, List.of(Auto.method(), DouglasRachford.method()));
        Solution second = race.solution("douglas-rachford");
        assertEquals(second.passes(), race.table().doubleColumn("passes").getDouble(1));
        double[] drawn = race.chart().getSeries("douglas-rachford").getYData();
        assertEquals(second.certificate().residual(), drawn[drawn.length - 1]);
        assertThrows(
                IllegalArgumentException.class,
                () -> Charts.convergence(Solver.create().solve(GAME)));
    }

    @Test
    void aFalseClaimStopsTheCell() {
        assertThrows(AssertionError.class, () -> Notebook.check(false, "one is two"));
    }
}
