package org.aggsplit.method;

import java.util.Locale;
import java.util.Map;
import org.aggsplit.game.Scales;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.population.Population;
import org.aggsplit.population.Prices;
import org.aggsplit.population.Profile;
import org.aggsplit.population.Proximity;
import org.aggsplit.population.StepSizes;

/**
 * Algorithm 1 of Belgioioso and Grammatico (arXiv:1803.10618), updates (13) to (16). One pass an iteration.
 *
 * <p>Theorem 1 proves convergence for all steps under Assumption 3, which fails as soon as a price depends on the
 * average. In practice the method converges on strongly monotone games when the weight 1/γ outweighs the slope of
 * the price, and can cycle when it does not.
 */
public final class DouglasRachford {
    private static final String NAME = "douglas-rachford";

    private DouglasRachford() {}

    /** Steps from the game's data, with the shared rows rescaled so that their units do not matter. */
    public static Method method() {
        return new NamedMethod(NAME, agents -> {
            double gamma = safeGamma(agents.scales());
            double beta = 0.9 / (gamma + gamma / agents.size());
            return new Run(
                    agents,
                    StepSizes.common(gamma),
                    gamma,
                    0.9 / gamma,
                    beta,
                    agents.scales().rowWeights());
        });
    }

    /** The algorithm to the letter, with one γ for all agents. The paper's own steps are 1, 1, 0.5 and 0.5. */
    public static Method withSteps(double gamma, double alpha, double deltaC, double betaC) {
        return withSteps(StepSizes.common(Steps.requirePositive("gamma", gamma)), alpha, deltaC, betaC);
    }

    /**
     * The algorithm to the letter, with a γ<sub>i</sub> for each agent. With γ̂ their mean, δ<sub>c</sub> must lie in
     * (0, 1/γ̂) and β<sub>c</sub> in (0, 1/(α + γ̂/N)).
     */
    public static Method withSteps(StepSizes gamma, double alpha, double deltaC, double betaC) {
        Steps.requirePositive("alpha", alpha);
        return new NamedMethod(NAME, agents -> {
            double mean = agents.mean(gamma);
            Steps.require("delta-c", deltaC, 1 / mean, "1/γ̂");
            Steps.require("beta-c", betaC, 1 / (alpha + mean / agents.size()), "1/(α + γ̂/N)");
            return new Run(agents, gamma, alpha, deltaC, betaC, Vectors.filled(agents.rows(), 1));
        });
    }

    private static double safeGamma(Scales scales) {
        return 1 / Math.max(1.5 * scales.priceSlope(), scales.slope() / 4);
    }

    private static final class Run implements Iteration {
        private final Population agents;
        private final Proximity proximity;
        private final Prices prices;
        private final double alpha;
        private final double beta;
        private final double[] delta;
        private final double[] sigma;
        private final double[] mu;
        private final double[] averageBefore;
        private final double[] excessBefore;

        Run(Population agents, StepSizes gamma, double alpha, double deltaC, double betaC, double[] rowWeights) {
            this.agents = agents;
            this.alpha = alpha;
            beta = betaC;
            delta = Vectors.scaled(deltaC, rowWeights);
            proximity = new Proximity(gamma, rowWeights);
            sigma = agents.strategies().average().clone();
            mu = new double[sigma.length];
            prices = new Prices(sigma, agents.multipliers());
            averageBefore = sigma.clone();
            excessBefore = agents.strategies().excess().clone();
        }

        @Override
        public void step() {
            Profile x = agents.strategies();
            agents.respond(x, x, prices, proximity); // (13)
            Steps.reflectMultipliers(agents, delta, excessBefore); // (14)
            for (int h = 0; h < sigma.length; h++) {
                mu[h] -= beta * (2 * x.average()[h] - averageBefore[h] - sigma[h] + alpha * mu[h]); // (15)
                sigma[h] -= alpha * mu[h]; // (16)
                prices.shift()[h] = -mu[h] / agents.size();
                averageBefore[h] = x.average()[h];
            }
        }

        @Override
        public Map<String, double[]> state() {
            return Map.of("sigma", sigma.clone(), "mu", mu.clone());
        }

        @Override
        public String advice() {
            double safe = safeGamma(agents.scales());
            return agents.mean(proximity.steps()) > safe
                    ? String.format(
                            Locale.ROOT,
                            "The price is too steep for this gamma. Lower gamma to about %.2g, give no steps, or use the method auto.",
                            safe)
                    : "Douglas-Rachford needs a strongly monotone game. Use the method auto or forward-backward-forward.";
        }
    }
}
