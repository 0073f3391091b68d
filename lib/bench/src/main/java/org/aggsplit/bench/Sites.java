package org.aggsplit.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aggsplit.Solution;
import org.aggsplit.Solver;
import org.aggsplit.charging.Plan;
import org.aggsplit.charging.Records;
import org.aggsplit.charging.Site;
import org.aggsplit.charging.Tariff;
import org.aggsplit.game.Game;

/** A charging site on its calendar: a year against PIQP, the same year online, and ten times the records. */
final class Sites {
    private static final Path TRONDHEIM = Path.of("..", "shared", "data", "trondheim-charging.csv");
    private static final int DAYS = 365;

    /** About as many as in Trondheim. */
    private static final int RECORDS_A_DAY = 19;

    /** The seconds for one process of the scaling runs. */
    private static final int TIME_LIMIT = 120;

    /** The seconds of repeated runs after which the JIT has done its work on two cores. */
    private static final int WARM_UP = 6;

    private static final Tariff TARIFF = Tariff.of(IntStream.range(0, 24)
            .mapToDouble(
                    hour -> hour < 6 || hour == 23 ? 0.18 : hour < 10 ? 0.32 : hour >= 16 && hour < 21 ? 0.41 : 0.24)
            .toArray());

    private Sites() {}

    static void measure(Report report) {
        boolean real = Files.exists(TRONDHEIM);
        Path file = real ? TRONDHEIM : write(DAYS, RECORDS_A_DAY);
        String title = real ? "the Trondheim year" : "a synthetic year";
        Site site = Site.of(Records.read(file));
        String[] first = apart(file, "plan").orElseThrow();
        Timing cold = new Timing(Double.parseDouble(first[0]), Double.parseDouble(first[1]));
        report.time(title, site.game().size(), "aggsplit, from records to plan, cold", cold);
        year(report, title, site);
        scaling(report, DAYS);
    }

    static void year(Report report, String title, Site site) {
        Site priced = site.cap(60).tariff(TARIFF);
        race(report, title, site);
        race(report, title + " under a cap and a tariff", priced);
        Site online = priced.online(true);
        report.time(
                title + " online", site.game().size(), "aggsplit, one run", Timing.once(() -> worst(online.plan())));
    }

    private static void race(Report report, String title, Site site) {
        Game game = site.game();
        Timing whole = Timing.warm(WARM_UP, () -> worst(site.plan()));
        report.time(title, game.size(), "aggsplit, from records to plan", whole);
        Timing ours = Timing.warm(1, () -> Solver.create().solve(game));
        report.time(title, game.size(), "aggsplit, game already stated", ours);
        Timing theirs = Peer.PIQP.measure(
                Timing.requireSolved(Solver.create().tolerance(1e-10).solve(game)));
        report.time(title, game.size(), Peer.PIQP.name(), theirs);
        if (theirs.counts()) {
            report.ratio("PIQP against aggsplit's solve: " + title, theirs.seconds(), ours.seconds());
        }
    }

    static void scaling(Report report, int days) {
        double[] once = coldAndWarm(days, RECORDS_A_DAY);
        compare(report, "more years", coldAndWarm(10 * days, RECORDS_A_DAY), once);
        compare(report, "a busier site", coldAndWarm(days, 10 * RECORDS_A_DAY), once);
    }

    private static void compare(Report report, String way, double[] tenfold, double[] once) {
        String measure = "`plan` on ten times the records, from a file, in a 2 GB heap: " + way;
        report.ratio(measure + ", cold", tenfold[0], once[0]);
        report.ratio(measure + ", warm", tenfold[1], once[1]);
    }

    /** The seconds are infinite if the process runs out of time or memory. */
    private static double[] coldAndWarm(int days, int recordsADay) {
        return apart(write(days, recordsADay), "read")
                .map(words ->
                        Arrays.stream(words).mapToDouble(Double::parseDouble).toArray())
                .orElse(new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY});
    }

    private static Optional<String[]> apart(Path file, String task) {
        List<String> command = Processes.java(List.of("-Xmx2g"), Sites.class.getName(), file, task);
        return Processes.run(command, TIME_LIMIT).map(printed -> printed.split(" "));
    }

    /**
     * Takes FILE and a task. For {@code plan} it prints the seconds and the residual of the first plan. For {@code read} it
     * prints the seconds to read and plan the file, cold and warm.
     */
    public static void main(String[] arguments) {
        Path file = Path.of(arguments[0]);
        if (arguments[1].equals("plan")) {
            Site site = Site.of(Records.read(file));
            Timing first = Timing.once(() -> worst(site.plan()));
            System.out.println(first.seconds() + " " + first.residual());
        } else {
            Supplier<Solution> work = () -> worst(Site.of(Records.read(file)).plan());
            System.out.println(Timing.once(work).seconds() + " "
                    + Timing.warm(2 * WARM_UP, work).seconds());
        }
    }

    private static Solution worst(Plan plan) {
        return plan.solution().orElseThrow();
    }

    /** Arrivals around 17:00, with log-normal stays of median 10 hours and energies of median 9 kWh. */
    static Path write(int days, int recordsADay) {
        Random random = new Random(1);
        LocalDateTime opening = LocalDateTime.of(2020, 1, 1, 17, 0);
        List<String> lines = new ArrayList<>(List.of("arrival,departure,energy_kwh"));
        for (int i = 0; i < days * recordsADay; i++) {
            LocalDateTime arrival = opening.plusDays(i / recordsADay).plusMinutes((long) (240 * random.nextGaussian()));
            long minutes = 10 + (long) (600 * Math.exp(0.7 * random.nextGaussian()));
            double energy = Math.min(minutes / 10.0, Math.ceil(900 * Math.exp(0.8 * random.nextGaussian())) / 100);
            lines.add(arrival + "," + arrival.plusMinutes(minutes) + "," + energy);
        }
        try {
            return Files.write(Processes.file("site.csv"), lines);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
