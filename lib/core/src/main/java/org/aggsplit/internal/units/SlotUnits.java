package org.aggsplit.internal.units;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Matrix;
import org.aggsplit.game.Game;
import org.aggsplit.internal.math.Sparse;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Member;

/**
 * Finds slots that are stated in far other units than the rest. Counting a slot in a unit u times smaller divides its
 * linear cost and its columns by u and its curvatures by u², and multiplies its bounds by u. One odd number, such as a
 * penalty or a loose bound, is no such sign: two kinds of data must show it, and none may contradict it.
 */
final class SlotUnits {
    /** Units that differ by less than this power of two trouble neither the methods nor the certificate. */
    private static final int HARMLESS = 10;

    private final Unit[] average;
    /** The slots of the average as contributions feed them. They count where no agent uses a slot directly. */
    private final Unit[] fed;

    private final Map<Integer, Unit[]> contributors = new LinkedHashMap<>();
    private final double[] capacity;
    private final Unit reference;
    /** The exponents that enough kinds of data agree on. */
    private final IntSummaryStatistics proven;

    SlotUnits(Game game, Stream<Member> members) {
        capacity = game.capacity();
        average = Unit.fresh(game.dimension());
        fed = Unit.fresh(game.dimension());
        members.forEach(this::hear);
        Arrays.setAll(average, h -> average[h].known() > 0 ? average[h] : fed[h]);
        reference = all().max(Comparator.comparingInt(Unit::known)).orElseThrow();
        Matrix price = game.agent(0).price();
        for (int h = 0; h < average.length; h++) {
            // Where nobody feeds a slot, its price is all the data there is, and still enters the yardsticks.
            if (average[h].known() == 0) {
                average[h].add(Sign.PRICE, 1 / Math.sqrt(price.get(h, h)));
                average[h].witnesses = 1;
            }
        }
        proven = all().mapToInt(unit -> unit.exponentOver(reference, unit.witnesses))
                .summaryStatistics();
    }

    boolean areAlike() {
        return proven.getMax() - proven.getMin() < HARMLESS;
    }

    /** For each slot of the average, the power of two by which its amounts exceed those of the best-known slot. */
    double[] ofAverage() {
        return powers(average);
    }

    /** The same for the slots of an agent that was heard. */
    double[] of(Member member) {
        return powers(unitsOf(member));
    }

    /** Among units that are known to differ, one kind of data is enough to choose. */
    private double[] powers(Unit[] units) {
        return Arrays.stream(units)
                .mapToInt(unit -> unit.exponentOver(reference, 1))
                .mapToDouble(exponent ->
                        Math.scalb(1.0, Math.max(proven.getMin(), Math.min(proven.getMax(), exponent))))
                .toArray();
    }

    private Stream<Unit> all() {
        return Stream.concat(
                        Arrays.stream(average), contributors.values().stream().flatMap(Arrays::stream))
                .map(Unit::root)
                .distinct();
    }

    private Unit[] unitsOf(Member member) {
        if (member.agent.contribution().isPresent()) {
            return contributors.computeIfAbsent(member.position, position -> Unit.fresh(member.length));
        }
        return member.agent
                .slots()
                .map(own -> IntStream.of(own).mapToObj(h -> average[h]).toArray(Unit[]::new))
                .orElse(average);
    }

    /** A sum, a ball or a Euclidean map treats its slots alike, and so says that they have one unit. */
    static boolean hasOneUnit(Agent agent) {
        return agent.total().isPresent()
                || agent.runningTotal().isPresent()
                || agent.ball().isPresent()
                || agent.projection().isPresent()
                || agent.prox().isPresent();
    }

    private void hear(Member member) {
        Agent agent = member.agent;
        Unit[] own = unitsOf(member);
        Sparse feeds = member.feeds();
        boolean oneUnit = hasOneUnit(agent);
        // One bound for all slots is often a stand-in for none.
        boolean oneRange = own.length > 1
                && agent.lower().isAll(agent.lower().get(0))
                && agent.upper().isAll(agent.upper().get(0));
        for (int j = 0; j < own.length; j++) {
            own[j].join(own[oneUnit ? 0 : j]);
            own[j].add(Sign.CURVATURE, 1 / Math.sqrt(agent.quadratic().get(j, j)));
            own[j].add(
                    Sign.COST,
                    1 / Math.hypot(agent.linear().get(j), agent.absolute().get(j)));
            double range = Math.max(-agent.lower().get(j), agent.upper().get(j));
            own[j].add(Sign.RANGE, oneRange ? 0 : range);
            for (int k = feeds.starts()[j]; k < feeds.starts()[j + 1]; k++) {
                int h = feeds.indices()[k];
                own[j].add(Sign.PRICE, 1 / Math.sqrt(agent.price().get(h, h)) / feeds.values()[k]);
            }
        }
        // Shared rows may each be in another unit, which their capacities then show.
        visit(agent.coupling(), (row, j, use) -> own[j].add(Sign.USE, (capacity[row] == 0 ? 1 : capacity[row]) / use));
        Matrix.Visitor ownRow = (row, j, weight) -> own[j].add(Sign.ROW, 1 / weight);
        agent.rows().ifPresent(rows -> visit(rows.matrix(), ownRow));
        agent.equations().ifPresent(rows -> visit(rows.matrix(), ownRow));
        agent.contribution()
                .ifPresent(matrix -> matrix.forEach(own.length, (h, j, weight) -> {
                    Stream.of(Sign.values()).forEach(sign -> fed[h].add(sign, weight * Math.pow(2, own[j].mean(sign))));
                }));
    }

    /** A diagonal tells nothing, since its rows may each be in their own slot's unit. */
    private static void visit(Matrix matrix, Matrix.Visitor visitor) {
        if (!matrix.isDiagonal()) {
            matrix.forEach(0, visitor);
        }
    }

    /** The kinds of data that give numbers in proportion to a slot's amounts. */
    private enum Sign {
        CURVATURE,
        COST,
        RANGE,
        PRICE,
        USE,
        ROW
    }

    /** The exponents of those numbers, pooled over all slots that have one unit. */
    private static final class Unit {
        private static final int SIGNS = Sign.values().length;

        private final double[] sums = new double[SIGNS];
        private final double[] counts = new double[SIGNS];
        private Unit parent = this;
        private int witnesses = 2;

        static Unit[] fresh(int count) {
            return Stream.generate(Unit::new).limit(count).toArray(Unit[]::new);
        }

        void join(Unit other) {
            Unit from = root();
            Unit to = other.root();
            if (from != to) {
                Vectors.add(to.sums, 1, from.sums);
                Vectors.add(to.counts, 1, from.counts);
                from.parent = to;
            }
        }

        void add(Sign sign, double amount) {
            if (amount != 0 && Double.isFinite(amount)) {
                root().sums[sign.ordinal()] += Math.getExponent(amount);
                root().counts[sign.ordinal()]++;
            }
        }

        int known() {
            int known = 0;
            for (double count : root().counts) {
                known += count > 0 ? 1 : 0;
            }
            return known;
        }

        /** The gap that all signs vouch for: of those that they show, the nearest to 0. */
        int exponentOver(Unit other, int needed) {
            var gaps = Stream.of(Sign.values())
                    .mapToDouble(sign -> mean(sign) - other.mean(sign))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            // Bounds and capacities may both be loose, so together they are one witness.
            boolean both =
                    Double.isFinite(mean(Sign.RANGE) + mean(Sign.USE) + other.mean(Sign.RANGE) + other.mean(Sign.USE));
            long count = gaps.getCount() - (both ? 1 : 0);
            return count < needed ? 0 : (int) Math.max(gaps.getMin(), Math.min(gaps.getMax(), 0));
        }

        double mean(Sign sign) {
            return root().sums[sign.ordinal()] / root().counts[sign.ordinal()];
        }

        private Unit root() {
            while (parent != parent.parent) {
                parent = parent.parent;
            }
            return parent;
        }
    }
}
