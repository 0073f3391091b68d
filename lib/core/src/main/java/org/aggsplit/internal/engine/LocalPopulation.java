package org.aggsplit.internal.engine;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.aggsplit.game.Game;
import org.aggsplit.game.Scales;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Halt;
import org.aggsplit.internal.packed.AgentStore;
import org.aggsplit.population.Direction;
import org.aggsplit.population.Population;
import org.aggsplit.population.Prices;
import org.aggsplit.population.Profile;
import org.aggsplit.population.Proximity;
import org.aggsplit.population.StepSizes;
import org.aggsplit.population.WholeGame;

/** The agents' side of the seam, on this machine. */
public final class LocalPopulation implements Population, WholeGame {
    private final Engine engine;
    private final Holdings strategies;
    private final double[] multipliers;
    private final Runnable beforePass;
    private final Curve curve;
    private final boolean warmStarted;
    private Response response;
    private Descent descent;
    private JacobianSum[] jacobians;
    private final Set<String> methods = new LinkedHashSet<>();
    private boolean usedStart = true;
    private long passes = 1;
    private Profile best;
    private double[] bestMultipliers;
    private double leastResidual = Double.POSITIVE_INFINITY;

    /**
     * Runs the first round, in which the agents take up their starts.
     *
     * @param warm strategies to start from, or null for the game's own
     * @param beforePass called before each later round; it may throw to stop the method
     */
    public LocalPopulation(Engine engine, List<double[]> warm, double[] multipliers, Runnable beforePass) {
        this.engine = engine;
        this.multipliers = multipliers;
        this.beforePass = beforePass;
        curve = new Curve(engine.game);
        warmStarted = warm != null;
        strategies = warm == null ? new Holdings(engine) : Holdings.of(engine, warm);
        try {
            new Start(engine, warm == null ? Start.From.STATED : Start.From.WARM).run(strategies);
        } catch (Halt.Stop stop) {
            // Agents that were not reached stay at zero or at their warm start. The next check ends the solve.
        }
    }

    public long passes() {
        return passes;
    }

    /** The built-in methods that have begun, in order. */
    public List<String> methods() {
        return List.copyOf(methods);
    }

    /** False if a central method came first, or a method went back to no start. */
    public boolean usedStart() {
        return usedStart;
    }

    /** Keeps the current point if its residual is the least so far. */
    public void offer(double residual) {
        if (residual < leastResidual) {
            leastResidual = residual;
            best = best == null ? new Holdings(engine) : best;
            copy(best, strategies);
            bestMultipliers = multipliers.clone();
        }
    }

    @Override
    public boolean returnToBest() {
        if (best != null) {
            copy(strategies, best);
            System.arraycopy(bestMultipliers, 0, multipliers, 0, multipliers.length);
        }
        return best != null;
    }

    @Override
    public void begin(String method) {
        methods.add(method);
    }

    @Override
    public int size() {
        return engine.game.size();
    }

    @Override
    public double mass() {
        return engine.game.mass();
    }

    @Override
    public void moveIntoDomain(double[] average) {
        curve.moveIntoDomain(average);
    }

    @Override
    public int dimension() {
        return engine.game.dimension();
    }

    @Override
    public int rows() {
        return engine.game.rows();
    }

    @Override
    public boolean isEquality(int row) {
        return engine.game.isEquality(row);
    }

    @Override
    public Scales scales() {
        return engine.game.scales();
    }

    @Override
    public Scales scalesAt(double[] average) {
        return engine.game.scalesAt(strategies.view(), average);
    }

    @Override
    public Holdings strategies() {
        return strategies;
    }

    @Override
    public double[] multipliers() {
        return multipliers;
    }

    @Override
    public void startAfresh() {
        usedStart = false;
        countPass();
        new Start(engine, Start.From.FRESH).run(strategies);
        Arrays.fill(multipliers, 0);
    }

    @Override
    public Optional<WholeGame> wholeGame() {
        return Optional.of(this);
    }

    @Override
    public Game game() {
        return engine.game;
    }

    @Override
    public <T> Optional<T> startFromSample(int agents, int mostPasses, Function<Population, T> search) {
        if (warmStarted || passes > 1) {
            return Optional.empty();
        }
        try {
            T found = search.apply(Sample.of(engine, agents, mostPasses));
            usedStart = false;
            return Optional.of(found);
        } catch (Breakdown | IllegalArgumentException unsolved) {
            // If the whole game has the same fault, it names the right agent.
            return Optional.empty();
        }
    }

    @Override
    public boolean isAllPacked() {
        return AgentStore.of(engine.game).unpacked().isEmpty();
    }

    @Override
    public int threads() {
        return engine.threads();
    }

    @Override
    public void assign(List<double[]> given, double[] average, double[] excess) {
        usedStart &= passes > 1;
        countPass();
        strategies.write(given);
        System.arraycopy(average, 0, strategies.average, 0, average.length);
        System.arraycopy(excess, 0, strategies.excess, 0, excess.length);
    }

    /** Makes these the current strategies, and takes their sums. It is one pass. */
    public void assign(List<double[]> given) {
        usedStart &= passes > 1;
        countPass();
        strategies.write(given);
        new Start(engine, null).run(strategies);
    }

    @Override
    public Profile newProfile() {
        Holdings profile = new Holdings(engine);
        profile.copyFrom(strategies);
        return profile;
    }

    @Override
    public void copy(Profile into, Profile from) {
        ((Holdings) into).copyFrom((Holdings) from);
    }

    @Override
    public double mean(StepSizes rule) {
        StepTable table = new StepTable(engine);
        table.use(rule);
        return table.mean();
    }

    @Override
    public void respond(Profile into, Profile centre, Prices prices, Proximity proximity) {
        response(prices, proximity).run(into, centre, prices, proximity, null);
    }

    /** Gives the Jacobians from now on n more columns, for the shift. */
    public void includeShift() {
        jacobians = JacobianSum.forShares(engine, true);
    }

    @Override
    public double[][] linearise(Profile into, Profile centre, Prices prices, Proximity proximity) {
        jacobians = jacobians == null ? JacobianSum.forShares(engine, false) : jacobians;
        response(prices, proximity).run(into, centre, prices, proximity, jacobians);
        return JacobianSum.mean(jacobians, mass(), response.quote);
    }

    @Override
    public void descend(Profile into, Profile from, StepSizes steps, Direction direction) {
        descent().run(into, from, steps, direction, true);
    }

    @Override
    public void correct(Profile into, Profile from, StepSizes steps, Direction direction) {
        descent().run(into, from, steps, direction, false);
    }

    private Response response(Prices prices, Proximity proximity) {
        requireLength("average", prices.average(), dimension());
        requireLength("shift", prices.shift(), dimension());
        requireLength("multipliers", prices.multipliers(), rows());
        requireLength("rowWeights", proximity.rowWeights(), proximity.rowWeights().length == 0 ? 0 : rows());
        countPass();
        response = response == null ? new Response(engine, curve) : response;
        return response;
    }

    private Descent descent() {
        countPass();
        descent = descent == null ? new Descent(engine, curve) : descent;
        return descent;
    }

    private void countPass() {
        beforePass.run();
        passes++;
    }

    private static void requireLength(String name, double[] vector, int length) {
        if (vector.length != length) {
            throw new IllegalArgumentException(name + " has " + vector.length + " numbers, but it must have " + length);
        }
    }
}
