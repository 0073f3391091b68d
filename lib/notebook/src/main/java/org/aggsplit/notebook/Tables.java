package org.aggsplit.notebook;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggsplit.Solution;
import org.aggsplit.certificate.Certificate;
import org.aggsplit.certificate.Condition;
import org.aggsplit.game.Game;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Ready-made Tablesaw tables. */
public final class Tables {
    private Tables() {}

    /** An empty table for {@link #add}. */
    public static Table create(String title, String... headers) {
        return Table.create(
                title, Arrays.stream(headers).map(StringColumn::create).toArray(StringColumn[]::new));
    }

    /** Appends a row to a table from {@link #create}. The first row decides which columns hold numbers. */
    public static void add(Table table, Object... cells) {
        if (cells.length != table.columnCount()) {
            throw new IllegalArgumentException(
                    "the row has " + cells.length + " cells, but the table has " + table.columnCount() + " columns");
        }
        boolean first = table.rowCount() == 0;
        for (int c = 0; first && c < cells.length; c++) {
            if (cells[c] instanceof Number) {
                table.replaceColumn(c, DoubleColumn.create(table.column(c).name()));
            }
        }
        for (int c = 0; c < cells.length; c++) {
            if (table.column(c) instanceof DoubleColumn && !(cells[c] instanceof Number)) {
                throw new IllegalArgumentException(
                        "the column \"" + table.column(c).name() + "\" holds numbers, not " + cells[c]);
            }
        }
        for (int c = 0; c < cells.length; c++) {
            Column<?> column = table.column(c);
            column.appendObj(
                    column instanceof DoubleColumn
                            ? (Object) ((Number) cells[c]).doubleValue()
                            : String.valueOf(cells[c]));
        }
    }

    /** Each KKT residual, with the agent or the row at which it is worst. */
    public static Table residuals(Certificate certificate) {
        Table table = create("KKT residuals", "condition", "residual", "worst at");
        for (Condition condition : Condition.values()) {
            OptionalInt worst = certificate.worst(condition);
            add(
                    table,
                    condition.key(),
                    certificate.residual(condition),
                    worst.isEmpty() ? "" : (condition.isPerAgent() ? "agent " : "row ") + worst.getAsInt());
        }
        return table;
    }

    /** One row for each agent. */
    public static Table strategies(Solution solution) {
        Table table = create(
                "Strategies",
                Stream.concat(
                                Stream.of("agent"),
                                IntStream.range(0, solution.game().dimension()).mapToObj(h -> "slot " + h))
                        .toArray(String[]::new));
        for (int i = 0; i < solution.game().size(); i++) {
            add(
                    table,
                    Stream.concat(
                                    Stream.of(agentName(solution.game(), i)),
                                    Arrays.stream(solution.strategy(i)).boxed())
                            .toArray());
        }
        return table;
    }

    /** The use, the capacity and the price of each shared row. */
    public static Table sharedRows(Solution solution) {
        return Table.create(
                "Shared rows",
                IntColumn.indexColumn("row", solution.game().rows(), 0),
                DoubleColumn.create("used", solution.certificate().usage()),
                DoubleColumn.create("capacity", solution.game().capacity()),
                DoubleColumn.create("price", solution.multipliers()));
    }

    /** How each solve ended, and what it cost. */
    public static Table comparison(Solution... solutions) {
        Table table = create("Methods", "method", "status", "iterations", "passes", "residual", "ms");
        for (Solution each : solutions) {
            add(
                    table,
                    each.method(),
                    each.status().key(),
                    each.iterations(),
                    each.passes(),
                    each.certificate().residual(),
                    1e3 * each.seconds());
        }
        return table;
    }

    static String agentName(Game game, int position) {
        return game.agent(position).name().orElse("agent " + position);
    }
}
