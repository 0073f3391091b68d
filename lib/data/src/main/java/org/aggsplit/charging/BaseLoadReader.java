package org.aggsplit.charging;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aggsplit.input.InputException;
import org.aggsplit.input.ReadOptions;
import org.aggsplit.input.ReadOptions.Role;
import org.aggsplit.internal.sheet.Dates;
import org.aggsplit.internal.sheet.Grid;
import org.aggsplit.internal.sheet.Moment;
import org.aggsplit.internal.sheet.NumberColumn;
import org.aggsplit.internal.sheet.Row;
import org.aggsplit.internal.sheet.Sheet;

/** Reads a base load. Unlike a record, a row here cannot be left out, so every fault refuses the file. */
final class BaseLoadReader {
    private static final Pattern INTERVAL = Pattern.compile("^(\\d{1,2}:\\d\\d) ?[-\u2013] ?\\d{1,2}:\\d\\d$");

    private final Grid grid;
    private final Dates dates;
    private final int[] timeColumns;
    private final NumberColumn load;
    private final long unitLine;
    private final TreeMap<Long, Sample> samples = new TreeMap<>();

    BaseLoadReader(List<Sheet> readings, ReadOptions options) {
        // Only the time of day matters here, so a date that reads both ways does no harm.
        grid = Grid.find(readings, options.dateOrder(ReadOptions.DateOrder.DMY), Role.TIME, Role.LOAD);
        dates = new Dates(grid);
        timeColumns = grid.require(Role.TIME);
        int column = grid.require(Role.LOAD)[0];
        load = new NumberColumn(grid, column, false);
        unitLine = grid.unitRow(column).map(Row::line).orElse(0L);
    }

    BaseLoad read() {
        grid.forEach(load::survey);
        dates.settle();
        grid.forEach(this::take);
        if (samples.isEmpty()) {
            throw new InputException(grid.name(), "there are no rows under the header");
        }
        Sample closing = samples.get((long) Stay.DAY);
        // A day that runs up to 24:00 and has no 00:00 labels each step by its end.
        boolean byEnd = closing != null && !samples.containsKey(0L);
        if (closing != null && !byEnd) {
            if (closing.mean() != samples.get(0L).mean()) {
                throw grid.error(
                        closing.row, "24:00 is the same time of day as 00:00, but has another load; remove one");
            }
            samples.remove((long) Stay.DAY);
        }
        long step = regularStep();
        double factor = load.isEnergy() ? 3600.0 / step : 1;
        return new BaseLoad(
                samples.firstKey() - (byEnd ? step : 0),
                samples.values().stream()
                        .mapToDouble(sample -> factor * sample.mean())
                        .toArray());
    }

    private long regularStep() {
        List<Long> times = new ArrayList<>(samples.keySet());
        times.add(times.get(0) + Stay.DAY);
        long step = IntStream.range(1, times.size())
                .mapToLong(k -> times.get(k) - times.get(k - 1))
                .min()
                .orElseThrow();
        for (int k = 1; k < times.size(); k++) {
            if (times.get(k) - times.get(k - 1) != step) {
                throw grid.error(
                        samples.get(times.get(k - 1)).row,
                        "the times must fill the day at a regular step, but "
                                + LocalTime.ofSecondOfDay((times.get(k - 1) + step) % Stay.DAY)
                                + " is missing after this one");
            }
        }
        return step;
    }

    private void take(Row row) {
        String text = Dates.text(row, timeColumns);
        // A note under the table has neither a time nor a load.
        if (row.line() == unitLine || row.cells().stream().noneMatch(cell -> cell.matches("[-+']?[\\d.,].*"))) {
            return;
        }
        Moment moment = Moment.parse(INTERVAL.matcher(text).replaceFirst("$1"));
        double value = load.read(row);
        if (moment == null && text.matches("(?i)(total|sum|mean|average)\\b.*")) {
            return;
        }
        double seconds = moment == null ? hours(text) * 3600 : moment.hasTime() ? moment.seconds() : 0;
        if (grid.overflows(row) || Double.isNaN(value) || !(seconds <= Stay.DAY)) {
            throw grid.error(
                    row,
                    grid.overflows(row)
                            ? "the row has more cells than the header"
                            : Double.isNaN(value)
                                    ? "the load is "
                                            + (load.text(row).isEmpty()
                                                    ? "missing"
                                                    : Grid.quoted(load.text(row)) + ", which is not a number")
                                    : Grid.quoted(text) + " is not a time of day");
        }
        Dates.Time zoned = moment != null && moment.hasDate() && moment.offset() != null ? dates.read(text) : null;
        Sample sample =
                samples.computeIfAbsent(Math.round(zoned == null ? seconds : zoned.clock()), time -> new Sample(row));
        if (sample.count > 0 && (moment == null || !moment.hasDate())) {
            throw grid.error(row, "the time " + Grid.quoted(text) + " is also on line " + sample.row.line());
        }
        sample.sum += value;
        sample.count++;
    }

    private static double hours(String text) {
        return text.matches("\\d{1,2}([.,]\\d+)?") ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    }

    private static final class Sample {
        private final Row row;
        private double sum;
        private int count;

        Sample(Row row) {
            this.row = row;
        }

        double mean() {
            return sum / count;
        }
    }
}
