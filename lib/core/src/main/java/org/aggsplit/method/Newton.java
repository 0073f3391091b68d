package org.aggsplit.method;

import java.util.Arrays;
import org.aggsplit.game.Scales;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.method.PriceEquations.Value;
import org.aggsplit.population.Population;
import org.aggsplit.population.Profile;

/**
 * Semismooth Newton on (σ, λ). Each agent reports its best response and that response's Jacobian, so the coordinator
 * solves n + m equations whatever N is.
 *
 * <p>Where costs are too flat for that, the method follows a proximal path: it adds ρ/2 ‖x − centre‖², solves
 * loosely, moves the centre and lowers ρ. When Newton's steps fail, ρ rises again. Solved exactly, the path is the
 * proximal-point method, which converges on monotone games; the loose solves are a heuristic, tightened when
 * progress stops. Linear-quadratic games usually end at the exact answer.
 */
public final class Newton {
    /** The most unknowns, n + m, for which the dense Newton system is formed. */
    static final int MAX_UNKNOWNS = 3_000;

    // Weights are ρ over the game's slope. The values were tuned on the random and the charging games.
    private static final double CURVATURE_WITHOUT_PATH = 0.05;
    private static final double FIRST_WEIGHT = 0.3;
    private static final double LEAST_WEIGHT = 1e-7;
    private static final double MULTIPLIER_SHARE = 0.1;
    /** A start this many times the game's sizes is further from the answer than no start. */
    private static final double FARTHEST_START = 100;

    private static final double FAR_OFF = 10;
    private static final int DOMAIN_TRIES = 10;
    /** After so many retreats, a start is taken to be what holds the run back. */
    private static final int RETREATS = 3;

    private Newton() {}

    /** The method. It has no steps to choose. */
    public static Method method() {
        return from(null);
    }

    static Method from(SampleStart guess) {
        return new NamedMethod("newton", agents -> new Run(agents, guess));
    }

    private static final class Run implements Iteration {
        private final Population agents;
        private PriceEquations equations;
        private Scales scales;
        private final Profile x;
        private final LineSearch search;
        private Profile centre;
        private double[] centreUnknowns;
        private double[] centreMultipliers;
        private Value current;
        /** ρ over the game's slope; 0 while the agents' own curvature is enough. */
        private double weight;

        private double leastWeight = LEAST_WEIGHT;
        private double looseness = 0.1;
        private boolean fresh;
        private int retreats;
        private double estimate = Double.POSITIVE_INFINITY;
        private double bestAtCentre = Double.POSITIVE_INFINITY;
        private int idleCentres;

        /** @param guess where to set out from, or null for the agents' start */
        Run(Population agents, SampleStart guess) {
            if (agents.dimension() + agents.rows() > MAX_UNKNOWNS) {
                throw new IllegalArgumentException("newton takes at most " + MAX_UNKNOWNS
                        + " slots and shared rows together, and this game has " + (agents.dimension() + agents.rows())
                        + "; auto, douglas-rachford and all other methods can take it");
            }
            this.agents = agents;
            x = agents.strategies();
            search = new LineSearch(agents);
            Scales stated = agents.scales();
            double size = Vectors.largest(new PriceEquations(agents, stated.slope()).unknowns());
            if (size > FARTHEST_START * (stated.amount() + stated.price() / stated.slope())) {
                startAfresh();
            }
            begin();
            if (guess != null) {
                // So near the answer, any curvature is enough. If it is not, the retreat takes up the path.
                weight = 0;
                centre = null;
                System.arraycopy(guess.multipliers(), 0, agents.multipliers(), 0, agents.rows());
                centreUnknowns = equations.unknowns();
                System.arraycopy(guess.average(), 0, centreUnknowns, 0, agents.dimension());
                equations.centreOn(x, centreUnknowns, 0, 0);
            }
        }

        private void begin() {
            scales = agents.scales();
            equations = new PriceEquations(agents, scales.slope());
            centreUnknowns = equations.unknowns();
            equations.moveInside(centreUnknowns, scales.amount() / FARTHEST_START);
            centreMultipliers = agents.multipliers().clone();
            if (scales.leastCurvature() >= CURVATURE_WITHOUT_PATH * scales.slope()) {
                equations.centreOn(x, centreUnknowns, 0, 0);
            } else {
                recentre(FIRST_WEIGHT);
            }
        }

        @Override
        public void step() {
            if (current != null && weight > 0 && isCloseEnough()) {
                watchProgress();
                // A response is a price divided by ρ. Once only rounding moves the agents, a larger ρ is what helps.
                boolean noisy = x.movement() <= 4 * noise(weight)
                        && current.error() > weight * distance() + 16 * Vectors.EPSILON * size()
                        && current.error() <= 8 * noise(weight);
                double factor = noisy ? 30 : search.passes <= 2 ? 0.1 : search.passes <= 8 ? 0.2 : 0.5;
                double wanted = noisy ? Math.min(1, factor * weight) : factor * weight;
                centreUnknowns = current.unknowns();
                recentre(wanted * remeasure());
            }
            if (current == null) {
                current = attemptAtCentre();
            } else {
                current = search.improve(equations, current, size(), noise(weight));
            }
            if (current == null) {
                retreat();
            }
            estimate = current == null
                    ? Double.POSITIVE_INFINITY
                    : (current.error() + (weight > 0 ? weight * distance() : 0)) / size();
        }

        /** Adopts the slope at the iterate if the one in use is far off. Returns what that makes of a weight. */
        private double remeasure() {
            double[] average = Arrays.copyOf(centreUnknowns, agents.dimension());
            Scales here = agents.scalesAt(average);
            double ratio = scales.slope() / here.slope();
            if (!(Math.max(ratio, 1 / ratio) > FAR_OFF || here.amount() > FAR_OFF * scales.amount())) {
                return 1;
            }
            scales = here;
            equations = new PriceEquations(agents, scales.slope());
            centreUnknowns = equations.unknowns();
            System.arraycopy(average, 0, centreUnknowns, 0, average.length);
            bestAtCentre = Double.POSITIVE_INFINITY;
            return Math.min(ratio, Math.max(1, FIRST_WEIGHT / weight));
        }

        private boolean isCloseEnough() {
            double rounding = search.passes > 1 ? noise(weight) : 0;
            return current.error() <= looseness * Math.sqrt(Math.min(1, weight)) * distance() + rounding;
        }

        private double distance() {
            double[] moved = Vectors.plus(current.unknowns(), -1, centreUnknowns);
            Arrays.fill(moved, 0, agents.dimension(), 0);
            return x.movement() + MULTIPLIER_SHARE * Vectors.norm(moved);
        }

        private void watchProgress() {
            // The path creeps where some curvature is still far below the least weight.
            if (weight <= leastWeight && estimate > bestAtCentre / 4 && search.passes <= 3) {
                leastWeight = Math.max(leastWeight / 10, Vectors.EPSILON * LEAST_WEIGHT);
            }
            idleCentres = estimate < 0.9 * bestAtCentre ? 0 : idleCentres + 1;
            bestAtCentre = Math.min(bestAtCentre, estimate);
            if (idleCentres > 0 && idleCentres % 4 == 0) {
                looseness /= 4;
            }
        }

        /** A function is blamed only if it fails at a fresh start too, and at lower averages than that start has. */
        private Value attemptAtCentre() {
            Value value = search.attempt(equations, centreUnknowns);
            RuntimeException first = search.failure;
            if (first != null && !fresh) {
                startAfresh();
                begin();
                return attemptAtCentre();
            }
            for (int tries = 0; search.failure != null; tries++) {
                if (tries == DOMAIN_TRIES) {
                    throw first;
                }
                centreUnknowns = equations.halved(centreUnknowns);
                search.passes = 0;
                value = search.attempt(equations, centreUnknowns);
            }
            return value;
        }

        private void startAfresh() {
            fresh = true;
            agents.startAfresh();
        }

        private void retreat() {

            if (centre != null) {
                agents.copy(x, centre);
            }
            System.arraycopy(centreMultipliers, 0, agents.multipliers(), 0, centreMultipliers.length);
            // The centre's own average may be outside the domain of a function, but the one it answered to is not.
            centreUnknowns = scales.hasFunctions() ? centreUnknowns : equations.unknowns();
            if (scales.hasFunctions() && !fresh && ++retreats > RETREATS) {
                startAfresh();
                begin();
                return;
            }
            if (weight > 1e12) {
                throw new Breakdown("the agents' responses cannot be computed at any damping");
            }
            recentre(weight == 0 ? FIRST_WEIGHT : 4 * weight);
        }

        private void recentre(double wanted) {
            if (centre == null) {
                centre = agents.newProfile();
            } else {
                agents.copy(centre, x);
            }
            centreMultipliers = agents.multipliers().clone();
            // An agent whose own cost bends the wrong way needs a weight that outweighs it.
            weight = Math.max(wanted, leastWeight + Math.max(0, -2 * scales.leastCurvature() / scales.slope()));
            equations.centreOn(centre, centreUnknowns, weight, MULTIPLIER_SHARE * weight);
            current = null;
            search.recentre();
        }

        /** The rounding error of a response. */
        private double noise(double atWeight) {
            double prices = scales.price() / scales.slope() + Vectors.largest(centreUnknowns) + size();
            return 4
                    * Vectors.EPSILON
                    * prices
                    / Math.min(1, atWeight + Math.max(0, scales.leastCurvature()) / scales.slope());
        }

        private double size() {
            return Math.max(scales.amount(), Vectors.largest(x.average()));
        }

        @Override
        public double residualEstimate() {
            return estimate;
        }
    }
}
