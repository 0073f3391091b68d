package org.aggsplit.charging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cars whose stays overlap in one chain, and their slots merged into periods in which nothing changes. Spreading a
 * period's energy evenly over its slots keeps every limit and is flattest, so merging loses nothing.
 */
final class Stretch {
    /** In order of arrival. */
    final List<Car> cars;

    /** The first slot of each period, and then the end of the last. */
    private final int[] edges;

    /** For each slot from the first, the period that it lies in, and then the number of periods. */
    private final int[] periodOf;

    private final Supply supply;

    Stretch(List<Car> cars, Supply supply) {
        this.cars = cars;
        this.supply = supply;
        int first = cars.get(0).first();
        BitSet changes = new BitSet();
        for (Car car : cars) {
            changes.set(car.first() - first);
            changes.set(car.end() - first);
            for (int k = 1; k < car.limits().length; k++) {
                if (car.limits()[k] != car.limits()[k - 1]) {
                    changes.set(car.first() + k - first);
                }
            }
        }
        int end = first + changes.length() - 1;
        for (double[] series : List.of(supply.prices(), supply.baseLoad(), supply.caps())) {
            for (int slot = first + 1; slot < end; slot++) {
                if (series[slot] != series[slot - 1]) {
                    changes.set(slot - first);
                }
            }
        }
        edges = changes.stream().map(offset -> first + offset).toArray();
        periodOf = new int[end - first + 1];
        for (int offset = 1; offset < periodOf.length; offset++) {
            periodOf[offset] = periodOf[offset - 1] + (changes.get(offset) ? 1 : 0);
        }
    }

    /** Splits cars, in order of arrival, wherever the site is empty. */
    static List<Stretch> all(List<Car> cars, Supply supply) {
        List<Stretch> stretches = new ArrayList<>();
        int from = 0;
        int end = 0;
        for (int i = 0; i < cars.size(); i++) {
            end = Math.max(end, cars.get(i).end());
            if (i + 1 == cars.size() || cars.get(i + 1).first() >= end) {
                stretches.add(new Stretch(cars.subList(from, i + 1), supply));
                from = i + 1;
            }
        }
        return stretches;
    }

    int periods() {
        return edges.length - 1;
    }

    /** The most slots that its game can need: its periods and, under a cap, one for each car's shortfall. */
    int dimension() {
        boolean capped = IntStream.range(0, periods()).anyMatch(period -> Double.isFinite(cap(period)));
        return periods() + (capped ? cars.size() : 0);
    }

    /** The number of pairs of a car and a period of its stay. */
    long entries() {
        return cars.stream()
                .mapToLong(car -> period(car.end()) - period(car.first()))
                .sum();
    }

    int firstSlot(int period) {
        return edges[period];
    }

    double hours(int period) {
        return (edges[period + 1] - edges[period]) * supply.hours();
    }

    double price(int period) {
        // Adding zero makes −0 and 0 one price.
        return supply.prices()[edges[period]] + 0.0;
    }

    double baseLoad(int period) {
        return supply.baseLoad()[edges[period]];
    }

    double cap(int period) {
        return supply.caps()[edges[period]];
    }

    /** The most kW that a car can draw in a period of its stay. */
    double limit(Car car, int period) {
        return car.limits()[edges[period] - car.first()];
    }

    /** The periods in which a car can charge. */
    int[] open(Car car) {
        int[] open = new int[period(car.end()) - period(car.first())];
        int count = 0;
        for (int period = period(car.first()); period < period(car.end()); period++) {
            if (car.energy() > 0 && cap(period) > 0 && limit(car, period) > 0) {
                open[count++] = period;
            }
        }
        return Arrays.copyOf(open, count);
    }

    private int period(int edge) {
        return periodOf[edge - edges[0]];
    }
}
