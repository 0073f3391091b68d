package org.aggsplit.charging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.aggsplit.Solver;
import org.aggsplit.input.InputException;
import org.aggsplit.input.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteTest {
    private static final String EVENING = "2024-03-11 18:00,2024-03-11 20:00,10";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"rapid-chargers, 92, 40", "rounded-minutes, 25.86, 3.62", "six-evenings, 60, 5"})
    void keepsEveryRecordThatWasDelivered(String name, double energy, double peak) {
        Path file = Path.of("src/test/resources/records", name + ".csv");
        Plan plan = Site.of(Records.read(file)).plan();
        assertTrue(plan.isSolved());
        assertEquals(List.of(), plan.leftOut());
        assertEquals(energy, plan.delivered(), 1e-6);
        assertEquals(peak, plan.peak(), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"2024-03-31, 23, +01:00, +02:00", "2024-10-27, 25, +02:00, +01:00"})
    void aDayHasItsTrueHours(LocalDate day, int hours, String before, String after) throws IOException {
        Path file = file(day + " 00:00," + day.plusDays(1) + " 00:00," + 2 * hours);
        Site site = Site.of(Records.read(file, ReadOptions.create().timeZone(ZoneId.of("Europe/Oslo"))));
        Plan plan = site.plan();
        assertEquals(4 * hours, plan.slots());
        plan.write(folder.resolve("plan.csv"));
        String row = Files.readAllLines(folder.resolve("plan.csv")).get(1);
        assertTrue(row.endsWith(day + "T00:00:00" + before + "," + day.plusDays(1) + "T00:00:00" + after + ",2"), row);
        // The cheap half of the day starts at noon on the local clock, and has 12 hours on either day.
        assertEquals(2.0 * hours / 12, site.tariff(Tariff.of(2, 1)).plan().peak(), 1e-6);
    }

    @Test
    void carsThatCompeteMissEqualShares() throws IOException {
        Plan plan = site(EVENING, "2024-03-11 18:00,2024-03-11 20:00,2", "2024-03-12 18:00,2024-03-12 20:00,5")
                .cap(4.5)
                .tariff(Tariff.of(1, 2, 3, 4, 5))
                .plan();
        assertEquals(
                List.of(2L, 3L), plan.shortfalls().stream().map(Shortfall::line).toList());
        plan.shortfalls().forEach(shortfall -> assertEquals(0.25, shortfall.share(), 1e-7));
        assertTrue(plan.toString().contains("2 of 3 records go short by 3.00 kWh"), plan.toString());
    }

    @Test
    void aBaseLoadOverTheSiteCapStillGivesAPlan() throws IOException {
        Site site = site(EVENING, "2024-03-12 08:00,2024-03-12 10:00,10").siteCap(10);
        Plan plan = site.baseLoad(BaseLoad.of(7, 12)).plan();
        assertTrue(plan.isSolved());
        assertEquals(6, plan.delivered(), 1e-6);
        assertEquals(1, plan.shortfalls().get(0).share());
        assertTrue(plan.toString().contains("the base load alone passes the site cap"), plan.toString());
        assertEquals(0, site.cap(0).plan().table().rowCount());
        assertTrue(site.cap(0).plan().toString().contains("no car can charge"));
    }

    @Test
    void strayDatesAndEndlessStaysAreLeftOut() throws IOException {
        Plan plan = site(
                        "0014-03-11 18:00,0014-03-11 20:00,10",
                        EVENING,
                        EVENING,
                        "2024-03-11 18:00,2042-03-11 20:00,10")
                .plan();
        assertEquals(List.of(2L, 5L), plan.leftOut().stream().map(LeftOut::line).toList());
        assertEquals(80, plan.slots());
        assertEquals(10, plan.peak(), 1e-6);
    }

    @Test
    void aDatedTariffNamesTheDatesThatItLacks() throws IOException {
        Path prices = Files.writeString(
                folder.resolve("tariff.csv"),
                "time,price per kWh\n2024-03-11 18:00,0.3\n2024-03-11 19:00,-0.1\n2024-03-11 20:00,0.2\n");
        Site site = site(EVENING, "2024-03-15 18:00,2024-03-15 20:00,10").tariff(Tariff.read(prices));
        Plan plan = site.plan();
        assertEquals(2.8 * 0.3 - 7.2 * 0.1, plan.bill(), 1e-6);
        assertTrue(plan.leftOut().get(0).detail().matches(".*2024-03-15.*covers 2024-03-11.*"));
        String message = assertThrows(InputException.class, site.from(LocalDate.of(2024, 3, 12))::plan)
                .getMessage();
        assertTrue(message.contains("2024-03-15") && message.contains("covers 2024-03-11"), message);
    }

    @Test
    void datesSelectByArrival() throws IOException {
        Site site = site(EVENING, "2024-03-12 23:00,2024-03-13 03:00,7", "2024-03-13 18:00,2024-03-13 20:00,1");
        LocalDate day = LocalDate.of(2024, 3, 12);
        assertEquals(7, site.from(day).to(day).plan().delivered(), 1e-6);
        assertEquals(18, site.plan().delivered(), 1e-6);
    }

    @Test
    void anUnsolvedPlanGivesNoFigures() throws IOException {
        Plan plan = site(EVENING, "2024-03-11 19:00,2024-03-11 23:00,9")
                .cap(5)
                .plan(Solver.create().maxIterations(0));
        assertFalse(plan.isSolved());
        assertFalse(plan.toString().contains("peak load"));
    }

    private Site site(String... rows) throws IOException {
        return Site.of(Records.read(file(rows)));
    }

    private Path file(String... rows) throws IOException {
        return Files.writeString(folder.resolve("records.csv"), "arrival,departure,kWh\n" + String.join("\n", rows));
    }
}
