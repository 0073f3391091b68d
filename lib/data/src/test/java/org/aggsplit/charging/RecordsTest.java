package org.aggsplit.charging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.aggsplit.input.InputException;
import org.aggsplit.input.ReadOptions;
import org.aggsplit.input.ReadOptions.Role;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class RecordsTest {
    private static final String HEADER = "id,arrival,departure,energy\n";
    private static final String CLEAN = HEADER + "Å,2020-03-13 18:30,2020-03-14 07:00,9.5\n";
    private static final List<Double> STAY = List.of(18.5 * 3600, 12.5 * 3600, 9.5);

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(
                folder.resolve("records.csv"),
                text.replace("\\n", "\n").replace("\\r", "\r").replace("\\t", "\t"));
    }

    private static void assertTheStay(Records records) {
        assertEquals(List.of(), records.unread);
        assertEquals(
                List.of(STAY),
                records.stays.stream()
                        .map(stay -> List.of(stay.arrival(), stay.length(), stay.energy()))
                        .toList());
    }

    private void assertRefused(String text, String cause) throws IOException {
        Path file = file(text);
        String message =
                assertThrows(InputException.class, () -> Records.read(file)).getMessage();
        assertTrue(message.contains(cause) && message.contains("records.csv"), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Arrival;Departure;kWh\r\n13.03.2020 18:30;14.03.2020 07:00;9,5\r\n",
                "ENERGY (kWh)\tnote\tPlug-out time\tPlug-in time\r9.5\tx\t2020-03-14T07:00:00\t2020-03-13T18:30:00.000\r",
                "Report, March\n\n,,\nstart,end,kwh\n\n3/13/2020 6:30 PM,3/14/2020 7:00:00 am,\"9,5\"\n,,\n",
                "sep=;\nconnectionTime;disconnectTime;kWhDelivered\n2020-03-13 18:30+01:00;2020-03-14T08:00+0200;9.5",
                "id,arrival,departure,energy,note\n7,13/03/2020 18:30,14/03/2020 07:00,9,5,\n",
                "arrival,departure,energy\n13/03/20 18:30,14/03/20 07:00,9.5,\n",
                "arrival,departure,energy\n20/03/13 18:30,20/03/14 07:00,9.5\n",
                "arrival, departure, energy\n\"Mar 13, 2020 18:30\", \"14-Mar-2020 07:00\", \"9,5\"\n",
                "Start Date,Start Time,End Date,End Time,Start SOC,Energy (Wh)\n2020-03-13,18:30,2020-03-14,07:00,20,9500\n",
                "arrival;departure;energy\n43903,770833333;43904.291666667;9,5\n",
                "arrival|departure|energy\n||Wh\n18:30|7:00|9 500\n",
                "arrival;departure;energy\n03.04.2020 18.30;04.04.2020 07.00;9,500 kWh\narrival;departure;energy\n"
            })
    void aSavedFormGivesTheSameRecord(String text) throws IOException {
        assertTheStay(Records.read(file(text)));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, ''", "UTF-8, \uFEFF", "UTF-16LE, \uFEFF", "UTF-16BE, \uFEFF", "UTF-16LE, ''", "windows-1252, ''"
    })
    void anyCommonEncodingIsRead(String encoding, String mark) throws IOException {
        Records records =
                Records.read(Files.writeString(folder.resolve("r.csv"), mark + CLEAN, Charset.forName(encoding)));
        assertTheStay(records);
        assertEquals("Å", records.stays.get(0).id());
    }

    @Test
    void aStrayByteDoesNotGarbleTheRestOfAUtf8File() throws IOException {
        Path file = file(CLEAN + "Ærø,18:30,07:00,1\n");
        Files.write(file, new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);
        String message =
                assertThrows(InputException.class, () -> Records.read(file)).getMessage();
        assertTrue(message.contains("line 4 has a byte of another encoding"), message);
    }

    @Test
    void aWorkbookAndATableGiveTheSameRecord() throws IOException {
        LocalDateTime arrival = LocalDateTime.of(2020, 3, 13, 18, 30);
        Path file = folder.resolve("records.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "Charging report");
            Worksheet sheet = book.newWorksheet("Data");
            IntStream.range(0, 3)
                    .forEach(c -> sheet.value(
                            2, c + 1, List.of("Arrival", "Departure", "Energy").get(c)));
            sheet.value(3, 1, arrival);
            sheet.style(3, 1).format("dd/mm/yyyy hh:mm").set();
            sheet.value(3, 2, arrival.plusMinutes(750));
            sheet.value(3, 3, 9.5);
        }
        assertTheStay(Records.read(file));
        assertTheStay(Records.of(Table.create(
                "t",
                DateTimeColumn.create("arrival", arrival),
                StringColumn.create("departure", "2020-03-14 07:00"),
                DoubleColumn.create("kWh", 9.5))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            arrival,departure,kwh\\n03/04/2020 18:30,04/04/2020 07:00,9             | --date-order
            arrival,departure,kwh\\n13/04/2020 18:30,04/14/2020 07:00,9             | has the day first
            arrival,start,departure,kwh\\n18:00,18:30,07:00,9                       | --arrival-column
            arrival,departure,Energy (MJ)\\n18:30,07:00,9                           | --energy-column
            arrival;departure;Wh\\n18:30;07:00;9.500                                | --decimal
            arrival,departure,kwh,kw\\n18:30,07:00,9,5,11                           | more than one way
            arrival,departure,kwh\\n2020-03-13,2020-03-14,9                         | dates but no times
            id,arrival,departure,kwh\\n1,18:30,07:00,"9\\n2,18:30,07:00,9           | quote is not closed
            \\n                                                                     | no rows
            """)
    void whatIsAmbiguousIsRefusedWithItsRemedy(String text, String cause) throws IOException {
        assertRefused(text, cause);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() throws IOException {
        ReadOptions options = ReadOptions.create()
                .column(Role.ARRIVAL, "a+b")
                .column(Role.DEPARTURE, "C")
                .column(Role.ENERGY, "d (Wh)")
                .dateOrder(ReadOptions.DateOrder.MDY)
                .decimal(ReadOptions.Decimal.COMMA)
                .timeZone(ZoneId.of("Europe/Oslo"));
        assertTheStay(Records.read(file("a;b;c;d (Wh)\n03/04/2020;17:30Z;03/05/2020 06:00Z;9.500"), options));
    }

    @Test
    void aFileBeyondTheLimitsIsRefused() throws IOException {
        assertRefused(CLEAN + "x".repeat(20_000) + ",1,2,3\n", "limit");
        assertRefused(CLEAN + "x,".repeat(2000) + "\n", "limit");
    }

    @Test
    void eachRecordLeftOutHasItsLineAndReason() throws IOException {
        Records records = Records.read(file(HEADER + """
                a,18:00,NA,5
                b,,07:00,5

                c,18:00,07:00,lots
                d,18:00,07:00,-1
                e,2020-02-30 18:00,07:00,5
                f,2020-02-02 18:00,2020-02-02 07:00,5
                g,18:00,19:00,7.21
                h,18:00,19:00,7.2
                i,18:00,19:00,5,why,not
                """));
        assertEquals(
                List.of(
                        "2 no departure",
                        "3 no arrival",
                        "5 unreadable energy",
                        "6 negative energy",
                        "7 unreadable arrival",
                        "8 departure before arrival",
                        "9 cannot be served",
                        "11 more cells than the header"),
                Fleet.of(records).leftOut().stream()
                        .map(record -> record.line() + " " + record.reason())
                        .toList());
        assertEquals(1, Fleet.of(records).game().size());
    }
}
