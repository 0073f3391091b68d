package org.aggsplit.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.aggsplit.Solution;
import org.aggsplit.Solver;
import org.aggsplit.game.Game;
import org.aggsplit.game.Scales;
import org.aggsplit.internal.engine.Engine;
import org.aggsplit.internal.engine.LocalPopulation;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Dense;
import org.aggsplit.internal.math.Digits;
import org.aggsplit.internal.math.Halt;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.units.ScaledGame;
import org.aggsplit.population.Population;
import org.aggsplit.population.Prices;
import org.aggsplit.population.Profile;
import org.aggsplit.population.Proximity;

/**
 * The derivatives of an equilibrium in the tolls and in the capacities, by the implicit function theorem. In each matrix,
 * the entry [h][k] is the derivative of number h in toll or capacity k.
 *
 * <pre>{@code
 * Sensitivity d = Sensitivity.of(solution);
 * double[][] loadByToll = d.averageByToll();
 * }</pre>
 *
 * <p>Each is worked out on several sides of the equilibrium. If they differ, or what is asked for is not unique, the
 * call throws {@link Undefined} and gives no number.
 */
public final class Sensitivity {
    /** The most slots and shared rows together, since the equations are dense. */
    private static final int MAX_UNKNOWNS = 3_000;
    /** ρ and ε against the game's slope. A smaller one would leave more to rounding than it takes from the bias. */
    private static final double WEIGHT = 1e-6;
    /** The least distance of a side, against the prices. It must exceed the error of the solution. */
    private static final double ASIDE = 1e-11;
    /** The share by which two sides may differ. */
    private static final double AGREED = 1e-5;
    /** A derivative under this share of its natural size, such as one that is 0, is measured against that share. */
    private static final double SMALL = 1e-3;

    private static final int MOST_SIDES = 16;

    private final Game game;
    private final ScaledGame scaled;
    private final List<double[]> strategies;
    private final double slope;
    private final Measure ofAverage;
    private final Measure ofToll;
    private final Measure ofCapacity;
    private final Measure ofMultiplier;
    /** For each side, with the weights and with twice those. */
    private final List<Linearisation[]> sides = new ArrayList<>();

    private Sensitivity(Solution solution) {
        scaled = ScaledGame.of(solution.game());
        game = scaled.game;
        strategies = scaled.scale(solution.strategies());
        double[] ones = Vectors.filled(game.dimension(), 1);
        double[] units = scaled.unscaleAverage(ones);
        double[] average = solution.average();
        Arrays.setAll(average, h -> average[h] / units[h]);
        Engine engine = new Engine(game, Runtime.getRuntime().availableProcessors(), null);
        LocalPopulation agents = new LocalPopulation(engine, strategies, solution.multipliers(), Halt::check);
        agents.includeShift();
        Scales scales = agents.scalesAt(average);
        slope = scales.slope();
        double[] norms = IntStream.range(0, game.rows())
                .mapToDouble(scales::rowNorm)
                .map(norm -> norm > 0 ? norm : 1)
                .toArray();
        double[] asStated = Vectors.filled(norms.length, 1);
        ofAverage = new Measure(ones, units);
        ofToll = new Measure(
                Vectors.scaled(slope, ones),
                Arrays.stream(units).map(unit -> 1 / unit).toArray());
        ofCapacity = new Measure(Vectors.scaled(game.mass(), norms), asStated);
        ofMultiplier =
                new Measure(Arrays.stream(norms).map(norm -> slope / norm).toArray(), asStated);

        double aside = Math.max(
                scales.hasFunctions() ? 100 * ASIDE : ASIDE,
                10 * solution.certificate().residual());
        double amount = Math.max(scales.amount(), Vectors.largest(average));
        // A flat agent moves by the distance of a side over its weight, which must stay a small way.
        double weight = scales.leastCurvature() > Math.sqrt(WEIGHT) * slope
                ? 0
                : Math.max(WEIGHT, aside / Math.sqrt(WEIGHT)) * slope;
        Profile responses = agents.newProfile();
        Random random = new Random(1);
        double distance = aside * (scales.price() + slope * amount);
        double[] correction = new double[game.dimension() + game.rows()];
        // Two opposite sides show any kink. Where several meet, it can take more to show that they matter.
        for (int side = 0; side < 2 || side < MOST_SIDES && !sides.get(0)[0].isLike(sides.get(1)[0]); side++) {
            Prices prices = beside(
                    average,
                    agents.multipliers(),
                    Vectors.scaled(side % 2 * 2, correction),
                    side % 2 == 0 ? distance : -distance,
                    new SplittableRandom(side / 2));
            int count = side;
            boolean[] binds =
                    binding(agents, 100 * aside * amount, row -> count < 2 ? count == 0 : random.nextBoolean());
            Linearisation[] pair = new Linearisation[2];
            double[][] jacobian = null;
            for (int times = 1; times <= 2; times++) {
                if (jacobian == null || weight > 0) {
                    jacobian = agents.linearise(
                            responses, agents.strategies(), prices, Proximity.euclidean(1 / (times * weight)));
                }
                pair[times - 1] =
                        new Linearisation(game, prices, times * weight, jacobian, binds, times * WEIGHT / slope);
            }
            sides.add(pair);
            // The prices can be much further off than the residual says, so every second side is the mirror image of
            // the one before in the corrected equilibrium.
            correction = side == 0 ? pair[0].correction(agents.strategies().excess()) : correction;
        }
    }

    /**
     * Linearises an equilibrium. It takes two passes over the agents, or four if some cost is flat or a function, and
     * more at a kink.
     *
     * @throws IllegalArgumentException if the game is not solved, or has over 3,000 slots and shared rows together
     */
    public static Sensitivity of(Solution solution) {
        Game game = solution.game();
        if (!solution.isSolved()) {
            throw new IllegalArgumentException("only an equilibrium has derivatives, and the status is "
                    + solution.status().key());
        }
        if (game.dimension() + game.rows() > MAX_UNKNOWNS) {
            throw new IllegalArgumentException("sensitivity takes at most " + MAX_UNKNOWNS
                    + " slots and shared rows together, and this game has " + (game.dimension() + game.rows()));
        }
        try {
            Sensitivity found = new Sensitivity(solution);
            if (found.sides.size() == 2 || solution.certificate().residual() <= ASIDE) {
                return found;
            }
            // A kink seems to be near, but that may be the error of the solution.
            Solution polished = Solver.create()
                    .tolerance(ASIDE / 10)
                    .maxIterations(60)
                    .startFrom(solution)
                    .solve(game);
            return polished.certificate().residual() < solution.certificate().residual()
                    ? new Sensitivity(polished)
                    : found;
        } catch (Breakdown failure) {
            throw new Undefined("the derivatives could not be computed: " + failure.getMessage());
        }
    }

    /** The prices, moved by a correction and in a direction that no limit runs along. */
    private Prices beside(
            double[] average, double[] multipliers, double[] correction, double distance, SplittableRandom random) {
        double[] moved =
                Vectors.plus(multipliers, 1, Arrays.copyOfRange(correction, average.length, correction.length));
        for (int row = 0; row < moved.length; row++) {
            double norm = game.scales().rowNorm(row);
            moved[row] += norm > 0 ? distance * random.nextGaussian() / norm : 0;
        }
        double[] shift = new double[average.length];
        Arrays.setAll(shift, h -> distance * random.nextGaussian());
        return new Prices(Vectors.plus(average, 1, Arrays.copyOf(correction, average.length)), moved, shift);
    }

    /** The rows that bind. One with neither a price nor slack does so on some sides only. */
    private boolean[] binding(Population agents, double rounding, IntPredicate inDoubt) {
        boolean[] binds = new boolean[game.rows()];
        for (int row = 0; row < binds.length; row++) {
            double norm = game.scales().rowNorm(row);
            double price = agents.multipliers()[row] * norm / slope;
            double slack = -agents.strategies().excess()[row] / norm;
            binds[row] =
                    game.isEquality(row) || (Math.max(price, slack) > rounding ? price > slack : inDoubt.test(row));
        }
        return binds;
    }

    /** ∂σ/∂toll, an n × n matrix. */
    public double[][] averageByToll() {
        return derivative("the average", side -> averages(side.byToll()), ofAverage, ofToll);
    }

    /** ∂σ/∂b, an n × m matrix. */
    public double[][] averageByCapacity() {
        requireUnique();
        return derivative("the average", side -> averages(side.byCapacity()), ofAverage, ofCapacity);
    }

    /** ∂λ/∂toll, an m × n matrix. */
    public double[][] multipliersByToll() {
        requireUnique();
        return derivative("a multiplier", side -> multipliers(side.byToll()), ofMultiplier, ofToll);
    }

    /** ∂λ/∂b, an m × m matrix. */
    public double[][] multipliersByCapacity() {
        return derivative("a multiplier", side -> multipliers(side.byCapacity()), ofMultiplier, ofCapacity);
    }

    /** ∂x/∂toll of an agent, counted from 0, with a row for each of its own slots and n columns. */
    public double[][] strategyByToll(int agent) {
        return ofStrategy(agent, 0, ofToll);
    }

    /** ∂x/∂b of an agent, counted from 0, with a row for each of its own slots and m columns. */
    public double[][] strategyByCapacity(int agent) {
        requireUnique();
        return ofStrategy(agent, game.dimension(), ofCapacity);
    }

    /**
     * The gradient in the tolls of a function of σ, given its gradient in σ. It is the product of that with {@link
     * #averageByToll}, which it does not form.
     */
    public double[] tollGradient(double... byAverage) {
        if (byAverage.length != game.dimension() || !Double.isFinite(Vectors.largest(byAverage))) {
            throw new IllegalArgumentException("the gradient in the average must be " + game.dimension()
                    + " finite numbers, and is " + Digits.of(byAverage));
        }
        double[] inLikeUnits = new double[byAverage.length];
        Arrays.setAll(inLikeUnits, h -> byAverage[h] * ofAverage.units[h]);
        Measure ofResult =
                new Measure(new double[] {Vectors.largest(inLikeUnits) + Double.MIN_NORMAL}, new double[] {1});
        return derivative("the average", side -> new double[][] {side.tollGradient(inLikeUnits)}, ofResult, ofToll)[0];
    }

    /** A toll shows whether the average is unique, and a capacity whether the multipliers are. */
    private void requireUnique() {
        derivative("the average", side -> averages(side.byToll()), ofAverage, ofToll);
        multipliersByCapacity();
    }

    private double[][] ofStrategy(int agent, int firstColumn, Measure by) {
        double[] x = strategies.get(agent);
        double[] ones = Vectors.filled(x.length, 1);
        Measure own = new Measure(ones, scaled.unitsOf(agent));
        Map<Linearisation, double[][]> found = new HashMap<>();
        String what = "the strategy of agent " + agent;
        int unknowns = game.dimension() + game.rows();
        BiFunction<Linearisation, int[], double[][]> columns =
                (side, range) -> Arrays.stream(found.computeIfAbsent(side, unused -> side.ofStrategy(agent, x)))
                        .map(row -> Arrays.copyOfRange(row, range[0], range[0] + range[1]))
                        .toArray(double[][]::new);
        derivative(
                what,
                side -> columns.apply(side, new int[] {unknowns, x.length}),
                own,
                new Measure(Vectors.scaled(slope, ones), ones));
        return derivative(what, side -> columns.apply(side, new int[] {firstColumn, by.sizes.length}), own, by);
    }

    private double[][] averages(double[][] both) {
        return Arrays.copyOf(both, game.dimension());
    }

    private double[][] multipliers(double[][] both) {
        return Arrays.copyOfRange(both, game.dimension(), both.length);
    }

    /** The limit as the weights go to 0, D = 2 D(ρ) − D(2ρ), if there is one and it is the same on all sides. */
    private double[][] derivative(String what, Function<Linearisation, double[][]> at, Measure of, Measure by) {
        double[][][] limits = new double[sides.size()][][];
        for (int side = 0; side < limits.length; side++) {
            double[][] near = at.apply(sides.get(side)[0]);
            double[][] far = at.apply(sides.get(side)[1]);
            // What is left of a bias is about its square.
            if (!agree(near, far, of, by, Math.sqrt(AGREED), Math.sqrt(SMALL))) {
                throw new Undefined(
                        what
                                + " is not unique at this equilibrium, or jumps with the least change, so it has no derivative");
            }
            limits[side] = Dense.add(Dense.add(near, 1, near), -1, far);
        }
        double share = game.scales().hasFunctions() ? 10 * AGREED : AGREED;
        if (!Arrays.stream(limits).allMatch(limit -> agree(limits[0], limit, of, by, share, SMALL))) {
            throw new Undefined(
                    what
                            + " has only one-sided derivatives here: the equilibrium is at a kink, where a limit binds with a multiplier of 0. Change a toll or a capacity slightly, and solve again");
        }
        double[][] mean = Dense.add(limits[0], 1, limits[1]);
        for (int h = 0; h < mean.length; h++) {
            for (int k = 0; k < mean[h].length; k++) {
                mean[h][k] *= of.units[h] / by.units[k] / 2;
            }
        }
        return mean;
    }

    private static boolean agree(double[][] one, double[][] other, Measure of, Measure by, double share, double floor) {
        double largest = 0;
        double gap = 0;
        for (int h = 0; h < one.length; h++) {
            for (int k = 0; k < one[h].length; k++) {
                double size = of.sizes[h] / by.sizes[k];
                largest = Math.max(largest, Math.abs(one[h][k]) / size);
                gap = Math.max(gap, Math.abs(one[h][k] - other[h][k]) / size);
            }
        }
        return gap <= share * Math.max(largest, floor);
    }

    @Override
    public String toString() {
        return "sensitivity of " + game;
    }

    /**
     * How the entries of a vector compare.
     *
     * @param sizes the change of each that goes with a unit of amount
     * @param units what 1 in the game in like units is in the user's
     */
    private record Measure(double[] sizes, double[] units) {}

    /** There is no such derivative: the equilibrium is at a kink, or is not unique. The message says which. */
    public static final class Undefined extends IllegalStateException {
        private static final long serialVersionUID = 1;

        private Undefined(String reason) {
            super(reason);
        }
    }
}
