package org.aggsplit.charging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.aggsplit.Solution;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;

/** Plans known cars. Stretches of time that share no car are independent, so they are solved in batches. */
final class Planner {
    /** A batch takes stretches up to so many pairs of a car and a period, which bounds the solver's memory. */
    private static final long BATCH_ENTRIES = 400_000;

    /** A single stretch with more pairs is cut, to stay within a heap of about 2 GB. */
    private static final long MAX_ENTRIES = 8_000_000;

    private final Solver solver;
    private final int maxDimension;
    private final DoubleConsumer carsDone;
    private final List<double[]> kilowatts = new ArrayList<>();
    private final List<Solution> solutions = new ArrayList<>();
    private int seams;

    private Planner(Solver solver, int maxDimension, DoubleConsumer carsDone) {
        this.solver = solver;
        this.maxDimension = maxDimension;
        this.carsDone = carsDone;
    }

    /** The most energy, then the least bill, then the flattest load. The cars may come in any order. */
    static Dispatch plan(List<Car> cars, Supply supply, Solver solver) {
        return plan(cars, supply, solver, share -> {}, Game.MAX_DIMENSION);
    }

    /** The same in games of at most so many slots, telling the share of the cars done after each. */
    static Dispatch plan(List<Car> cars, Supply supply, Solver solver, DoubleConsumer progress, int maxDimension) {
        List<Integer> order = IntStream.range(0, cars.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> cars.get(i).first()))
                .toList();
        Planner planner = new Planner(solver, maxDimension, done -> progress.accept(done / cars.size()));
        for (List<Stretch> batch : batches(order.stream().map(cars::get).toList(), supply, maxDimension)) {
            if (planner.isTooLarge(batch.get(0))) {
                planner.roll(batch.get(0).cars, supply);
            } else {
                planner.keep(planner.solve(batch));
            }
        }
        double[][] kilowatts = new double[cars.size()][];
        for (int i = 0; i < kilowatts.length; i++) {
            kilowatts[order.get(i)] = planner.kilowatts.get(i);
        }
        return new Dispatch(kilowatts, List.copyOf(planner.solutions), planner.seams);
    }

    /** All cars in one game, however large. */
    static Game game(List<Car> cars, Supply supply) {
        List<Car> sorted =
                cars.stream().sorted(Comparator.comparingInt(Car::first)).toList();
        return new SiteGame(Stretch.all(sorted, supply)).game();
    }

    private static List<List<Stretch>> batches(List<Car> cars, Supply supply, int maxDimension) {
        List<List<Stretch>> batches = new ArrayList<>();
        long entries = 0;
        long dimension = 0;
        for (Stretch stretch : Stretch.all(cars, supply)) {
            entries += stretch.entries();
            dimension += stretch.dimension();
            if (batches.isEmpty() || entries > BATCH_ENTRIES || dimension > maxDimension) {
                batches.add(new ArrayList<>());
                entries = stretch.entries();
                dimension = stretch.dimension();
            }
            batches.get(batches.size() - 1).add(stretch);
        }
        return batches;
    }

    /**
     * Plans a stretch that no game can hold. Each game takes the next cars that fit. The earlier three quarters keep
     * their schedule, which becomes base load, and the rest are planned again with the cars that follow.
     */
    private void roll(List<Car> cars, Supply whole) {
        Supply supply = new Supply(
                whole.hours(),
                whole.prices(),
                whole.baseLoad().clone(),
                whole.caps().clone());
        for (List<Car> rest = cars; !rest.isEmpty(); ) {
            int count = rest.size();
            while (count > 1 && isTooLarge(new Stretch(rest.subList(0, count), supply))) {
                count = count * 3 / 4;
            }
            int kept = count == rest.size() ? count : Math.max(1, count * 3 / 4);
            List<double[]> planned = solve(Stretch.all(rest.subList(0, count), supply));
            for (int i = 0; i < kept; i++) {
                double[] drawn = planned.get(i);
                for (int k = 0; k < drawn.length; k++) {
                    int slot = rest.get(i).first() + k;
                    supply.baseLoad()[slot] += drawn[k];
                    supply.caps()[slot] = Math.max(0, supply.caps()[slot] - drawn[k]);
                }
            }
            keep(planned.subList(0, kept));
            rest = rest.subList(kept, rest.size());
            seams += rest.isEmpty() ? 0 : 1;
        }
    }

    private boolean isTooLarge(Stretch stretch) {
        return stretch.dimension() > maxDimension || stretch.entries() > MAX_ENTRIES;
    }

    private List<double[]> solve(List<Stretch> batch) {
        SiteGame stated = new SiteGame(batch);
        if (stated.isEmpty()) {
            return stated.kilowatts(null);
        }
        Solution solution = solver.solve(stated.game());
        solutions.add(solution);
        return stated.kilowatts(solution);
    }

    private void keep(List<double[]> planned) {
        kilowatts.addAll(planned);
        carsDone.accept(kilowatts.size());
    }
}
