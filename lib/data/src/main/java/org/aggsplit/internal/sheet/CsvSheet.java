package org.aggsplit.internal.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.aggsplit.input.InputException;
import org.aggsplit.internal.files.TextFiles;

/**
 * A text file, split at one separator.
 *
 * @param spaced whether spaces stand between separators and quotes, which needs the parser's other mode
 */
record CsvSheet(Path file, Charset encoding, char separator, boolean spaced) implements Sheet {
    private static final int MAX_LINE = 1_000_000;

    @Override
    public String name() {
        return file.toString();
    }

    @Override
    public void visit(Predicate<Row> visitor) {
        long line = 0;
        try (CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!spaced)
                .trimWhitespacesAroundQuotes(spaced)
                .maxBufferSize(MAX_LINE)
                .build(
                        CsvRecordHandler.of(limits -> limits.maxFields(MAX_COLUMNS)
                                .maxFieldSize(MAX_CELL)
                                .maxRecordSize(MAX_LINE)),
                        TextFiles.open(file, encoding))) {
            for (CsvRecord record : records) {
                line = record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFields());
                cells.replaceAll(Row::trim);
                if (!visitor.test(new Row(line, cells, Row.ALL_TEXT))) {
                    return;
                }
            }
        } catch (CsvParseException pastLimit) {
            throw new InputException(
                    file + ", after line " + line,
                    "a quote is not closed, or a row is past the limit of " + MAX_COLUMNS + " columns, " + MAX_CELL
                            + " characters in a cell or " + MAX_LINE + " in a row");
        } catch (IOException failure) {
            throw new InputException(file, failure);
        } catch (UncheckedIOException failure) {
            throw new InputException(file, failure.getCause());
        }
    }
}
