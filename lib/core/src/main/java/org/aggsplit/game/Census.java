package org.aggsplit.game;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.AgentException;
import org.aggsplit.agent.Matrix;
import org.aggsplit.agent.Slots;
import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.math.Dense;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.packed.Pack;
import org.aggsplit.internal.packed.Seating;

/**
 * Measures a game's agents. Bounds that step sizes rely on are taken over all agents; typical sizes are medians
 * over an even sample, so that a few huge numbers, such as a bound of 1e20, do not set the units.
 */
final class Census {
    private static final int SAMPLE = 31;

    double leastCurvature = Double.POSITIVE_INFINITY;
    double greatestCurvature;
    double priceSquares;
    boolean nonlinear;
    final double[] rowSquares;
    /** The part of {@code rowSquares} that diagonal couplings of packed agents make up. */
    final double[] packedRowSquares;

    private final int slots;
    private double largestCost;

    Census(int slots, int rows) {
        this.slots = slots;
        rowSquares = new double[rows];
        packedRowSquares = new double[rows];
    }

    /** Takes the bounds, and refuses a cost that is not convex. That needs N in a Nash game, so it comes last. */
    void count(Seating seating, double share) {
        for (Pack pack : seating.packs()) {
            count(pack, seating, share);
        }
        System.arraycopy(packedRowSquares, 0, rowSquares, 0, rowSquares.length);
        Agent previous = null;
        for (int k = 0; k < seating.general().size(); k++) {
            Agent agent = seating.general().get(k);
            if (previous == null || previous.quadratic() != agent.quadratic() || previous.price() != agent.price()) {
                requireConvex(agent, seating.generalPosition(k), share);
                Matrix own = LocalProblem.ownCurvature(agent, slots, share);
                leastCurvature = Math.min(leastCurvature, leastCurvature(own));
                greatestCurvature = Math.max(greatestCurvature, own.normBound());
            }
            previous = agent;
            priceSquares += square(agent.price().normBound());
            nonlinear |= agent.gradient().isPresent()
                    || agent.prox().isPresent()
                    || agent.averageGradient().isPresent();
            for (int h = 0; h < slots; h++) {
                largestCost = Math.max(
                        largestCost,
                        Math.abs(agent.linear().get(h)) + agent.absolute().get(h));
                for (int row = 0; row < rowSquares.length; row++) {
                    rowSquares[row] += square(agent.coupling().get(row, h));
                }
            }
        }
    }

    private void count(Pack pack, Seating seating, double share) {
        int curvatureRows =
                pack.quadratic.stride() == 0 && (share == 0 || pack.price().stride() == 0) ? 1 : slots;
        for (int h = 0; h < curvatureRows; h++) {
            for (int lane = 0; lane < pack.count; lane++) {
                double moving = share == 0 ? 0 : share * pack.price().get(h, lane);
                double own = pack.quadratic.get(h, lane) + moving;
                if (own + moving < 0) {
                    requireConvex(seating.agent(pack.position(lane)), pack.position(lane), share);
                }
                leastCurvature = own < leastCurvature ? own : leastCurvature;
                greatestCurvature = Math.abs(own) > greatestCurvature ? Math.abs(own) : greatestCurvature;
            }
        }
        priceSquares += pack.priceSquares;
        largestCost = largestCost > 0 ? largestCost : Vectors.largest(pack.linear.values());
        double squares = 0;
        for (int row = 0; row < rowSquares.length; row++) {
            if (row == 0 || pack.coupling.stride() > 0) {
                squares = 0;
                for (int lane = 0; lane < pack.count; lane++) {
                    squares += square(pack.coupling.get(row, lane));
                }
            }
            packedRowSquares[row] += squares;
        }
    }

    private void requireConvex(Agent agent, int position, double share) {
        double least = leastCurvature(LocalProblem.ownCurvature(agent, slots, 2 * share));
        double size = agent.quadratic().normBound() + 2 * share * agent.price().normBound();
        // A singular matrix written with ten digits can come out slightly indefinite.
        boolean exact = share == 0 && agent.quadratic().isDiagonal();
        if (least < (exact ? 0 : -1e-9 * size)) {
            String matrix = share > 0 ? "quadratic + (price + priceᵀ)/N" : "quadratic";
            throw new AgentException(
                    position, agent, matrix + " has the eigenvalue " + least + ", so the cost is not convex", null);
        }
    }

    private double leastCurvature(Matrix matrix) {
        return matrix.isDiagonal()
                ? Arrays.stream(matrix.entries().toArray(slots)).min().orElseThrow()
                : Dense.leastCurvature(matrix.toArray(slots, slots));
    }

    Scales scales(Seating seating, double[] capacity, double share) {
        int size = seating.size();
        int count = Math.min(size, SAMPLE);
        double[] amounts = new double[count];
        double[] costs = new double[count];
        double[] slopes = new double[count];
        double[] priceSlopes = new double[count];
        double[] ownSlopes = new double[count];
        IntUnaryOperator place = k -> (int) ((long) k * size / count);
        for (int k = 0; k < count; k++) {
            Agent agent = seating.agent(place.applyAsInt(k));
            amounts[k] = amountOf(agent);
            costs[k] = median(agent.linear()) + median(agent.absolute());
            ownSlopes[k] = agent.quadratic().normBound();
            priceSlopes[k] = agent.price().normBound();
            slopes[k] = ownSlopes[k] + priceSlopes[k];
        }
        double[] shares = new double[capacity.length];
        Arrays.setAll(shares, row -> capacity[row] / Math.sqrt(size * rowSquares[row]));
        double stated = orOne(smallest(median(amounts), median(shares), median(costs) / median(slopes)));
        for (int k = 0; nonlinear && k < count; k++) {
            int position = place.applyAsInt(k);
            LocalProblem local = new LocalProblem(seating.agent(position), position, slots, share, stated);
            if (local.isNonlinear()) {
                // The agent's own start stands in for the average, which is not known yet.
                double[] x = local.start();
                costs[k] = Math.max(costs[k], median(local.gradient(x, x)));
                ownSlopes[k] += Matrix.of(local.ownSlope(x, x)).normBound();
                priceSlopes[k] += Matrix.of(local.averageSlope(x, x)).normBound();
                slopes[k] = ownSlopes[k] + priceSlopes[k];
            }
        }
        double cost = median(costs) > 0 ? median(costs) : largestCost;
        double slope = median(slopes) > 0 ? median(slopes) : greatestCurvature + Math.sqrt(priceSquares / size);
        double amount = orOne(smallest(median(amounts), median(shares), cost / slope));
        return new Scales(this, seating, amount, cost, slope, Vectors.largest(ownSlopes), priceSlopes);
    }

    /** The smallest kind of size in an agent's limits and start, or 0 if they hold none. */
    static double amountOf(Agent agent) {
        double rows = agent.rows()
                .map(own -> median(own.atMost()) / own.matrix().normBound())
                .orElse(0.0);
        double near = smallest(median(agent.lower()), median(agent.upper()));
        double far = Math.max(median(agent.lower()), median(agent.upper()));
        return smallest(
                far < 1e15 * near ? far : near,
                Math.abs(agent.total().orElse(0)),
                rows,
                agent.ball().map(Agent.Ball::radius).orElse(0.0),
                median(agent.start()));
    }

    private static double smallest(double... sizes) {
        double smallest = 0;
        for (double size : sizes) {
            smallest = isSize(size) && (smallest == 0 || size < smallest) ? size : smallest;
        }
        return smallest;
    }

    private static double median(Slots values) {
        return median(values.toArray(values.length()));
    }

    /** The lower median of the magnitudes that say something about size, or 0 if none does. */
    static double median(double[] values) {
        double[] sizes = new double[values.length];
        int count = 0;
        for (double value : values) {
            sizes[count] = Math.abs(value);
            count += isSize(sizes[count]) ? 1 : 0;
        }
        Arrays.sort(sizes, 0, count);
        return count == 0 ? 0 : sizes[(count - 1) / 2];
    }

    private static boolean isSize(double value) {
        return value > 0 && value < Double.POSITIVE_INFINITY;
    }

    /** Limits of 1e19 and more stand for no limit, and say nothing about size. */
    static double orOne(double amount) {
        return amount > 0 && amount < 1e19 ? amount : 1;
    }

    private static double square(double value) {
        return value * value;
    }
}
