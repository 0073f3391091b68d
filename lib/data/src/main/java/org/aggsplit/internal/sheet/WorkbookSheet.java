package org.aggsplit.internal.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.aggsplit.input.InputException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** One sheet of an .xlsx workbook. A number that is formatted as a date or a time becomes ISO text. */
record WorkbookSheet(Path file, int index, String title) implements Sheet {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?!h+])[^]]*]|general");
    private static final Pattern DATE_CODES = Pattern.compile("[ydhs]");

    static List<Sheet> allOf(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_BYTES) {
                throw new InputException(file, "unpacked, the workbook is larger than the limit of 4 GB");
            }
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
                return book.getSheets()
                        .<Sheet>map(sheet -> new WorkbookSheet(file, sheet.getIndex(), sheet.getName()))
                        .toList();
            }
        } catch (IOException | RuntimeException failure) {
            throw refusal(file, failure);
        }
    }

    @Override
    public String name() {
        return file + " [" + title + "]";
    }

    @Override
    public void visit(Predicate<Row> visitor) {
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
                var rows = book.getSheet(index).orElseThrow().openStream()) {
            rows.allMatch(row -> visitor.test(convert(row, book.isDate1904())));
        } catch (IOException | RuntimeException failure) {
            throw refusal(file, failure);
        }
    }

    private static InputException refusal(Path file, Exception failure) {
        return failure instanceof InputException known
                ? known
                : new InputException(
                        file,
                        "this is not a readable .xlsx workbook (" + failure.getMessage()
                                + "); save it as .xlsx or CSV");
    }

    private Row convert(org.dhatim.fastexcel.reader.Row row, boolean from1904) {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        for (Cell cell : row) {
            String text = cell == null ? "" : Row.trim(cell.getText());
            if (cell != null && (cell.getType() == CellType.NUMBER || cell.getValue() instanceof BigDecimal)) {
                double number = Double.parseDouble(cell.getRawValue());
                boolean date = isDate(cell) && number >= 0 && number < 1e6;
                text = date ? fromSerial(number, from1904) : cell.getRawValue();
                typed.set(cells.size(), !date);
            }
            if (!text.isEmpty() && cells.size() >= MAX_COLUMNS || text.length() > MAX_CELL) {
                throw new InputException(
                        name() + ", line " + row.getRowNum(),
                        "the row is past the limit of " + MAX_COLUMNS + " columns or " + MAX_CELL
                                + " characters in a cell");
            }
            cells.add(text);
        }
        return new Row(row.getRowNum(), cells, typed);
    }

    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if (id < 164) {
            return id >= 14 && id <= 22 || id >= 45 && id <= 47;
        }
        String format = Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT);
        return DATE_CODES.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    /** A workbook counts days, so a number up to 1 is a time of day. */
    static String fromSerial(double days, boolean from1904) {
        LocalDateTime moment = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay()
                .plus(Duration.ofMillis(Math.round(days * 86_400_000)));
        return days == 1
                ? "24:00"
                : days < 1
                        ? moment.toLocalTime().toString()
                        : days % 1 == 0 ? moment.toLocalDate().toString() : moment.toString();
    }
}
