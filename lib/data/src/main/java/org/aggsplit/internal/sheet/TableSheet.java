package org.aggsplit.internal.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A Tablesaw table. Its header is line 1, as it would be in a file. */
public record TableSheet(Table table) implements Sheet {
    @Override
    public String name() {
        return "table \"" + Objects.toString(table.name(), "") + "\"";
    }

    @Override
    public void visit(Predicate<Row> visitor) {
        BitSet typed = new BitSet();
        IntStream.range(0, table.columnCount())
                .filter(c -> table.column(c) instanceof NumericColumn)
                .forEach(typed::set);
        boolean more = visitor.test(new Row(1, table.columnNames(), Row.ALL_TEXT));
        for (int row = 0; more && row < table.rowCount(); row++) {
            List<String> cells = new ArrayList<>();
            for (Column<?> column : table.columns()) {
                cells.add(column.isMissing(row) ? "" : Row.trim(column.get(row).toString()));
            }
            more = visitor.test(new Row(row + 2, cells, typed));
        }
    }
}
