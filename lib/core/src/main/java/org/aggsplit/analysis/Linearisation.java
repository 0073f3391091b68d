package org.aggsplit.analysis;

import java.util.Arrays;
import org.aggsplit.agent.Matrix;
import org.aggsplit.game.Game;
import org.aggsplit.internal.engine.Curve;
import org.aggsplit.internal.local.LocalProblem;
import org.aggsplit.internal.math.Dense;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.model.Quote;
import org.aggsplit.internal.packed.AgentStore;
import org.aggsplit.population.Prices;

/**
 * Newton's equations, σ − mean B x = 0 and excess = 0 in the rows that bind, linearised just to one side of an
 * equilibrium. With J the Jacobian of the responses' (mean B x, excess) and S that in the toll, a change solves
 *
 * <pre>
 * (diag(I, ε) − J) (dσ, dλ) = S dtoll − (0, db/M)
 * </pre>
 *
 * Flat costs have no J, and rows that depend on each other make it singular. So the agents are held near their
 * strategies by a small weight ρ, and the multipliers by ε. The true derivative is the limit as both go to 0.
 */
final class Linearisation {
    private final Game game;
    private final Prices prices;
    private final double weight;
    private final double[][] jacobian;
    private final boolean[] binds;
    private final double[][] system;

    /**
     * @param jacobian [J, S] at these prices and this weight ρ
     * @param damping ε for a row of length 1
     */
    Linearisation(Game game, Prices prices, double weight, double[][] jacobian, boolean[] binds, double damping) {
        this.game = game;
        this.prices = prices;
        this.weight = weight;
        this.jacobian = jacobian;
        this.binds = binds;
        system = new double[jacobian.length][];
        for (int k = 0; k < system.length; k++) {
            int row = k - game.dimension();
            double norm = row < 0 ? 0 : game.scales().rowNorm(row);
            system[k] = Vectors.scaled(holds(k) ? -1 : 0, Arrays.copyOf(jacobian[k], system.length));
            system[k][k] += row < 0 || !holds(k) ? 1 : damping * (norm > 0 ? norm * norm : 1);
        }
    }

    /** Whether the same limits seem to bind in both. */
    boolean isLike(Linearisation other) {
        boolean like = Arrays.equals(binds, other.binds);
        for (int k = 0; like && k < jacobian.length; k++) {
            double rounding = 1e-9 * Vectors.largest(jacobian[k]);
            for (int c = 0; c < jacobian[k].length; c++) {
                like &= Math.abs(jacobian[k][c] - other.jacobian[k][c]) <= 1e-4 * Math.abs(jacobian[k][c]) + rounding;
            }
        }
        return like;
    }

    /** Whether an equation counts. That of a slack row says dλ = 0 instead. */
    private boolean holds(int equation) {
        return equation < game.dimension() || binds[equation - game.dimension()];
    }

    /** (dσ, dλ), with a column for each toll. */
    double[][] byToll() {
        double[][] right = new double[system.length][];
        Arrays.setAll(right, k -> Arrays.copyOfRange(jacobian[k], system.length, jacobian[k].length));
        return solve(right);
    }

    /** (dσ, dλ), with a column for each capacity. */
    double[][] byCapacity() {
        double[][] right = new double[system.length][game.rows()];
        for (int row = 0; row < game.rows(); row++) {
            right[game.dimension() + row][row] = -1 / game.mass();
        }
        return solve(right);
    }

    /** The Newton step (dσ, dλ) that removes the mean excess of the rows that bind. */
    double[] correction(double[] excess) {
        double[][] right = new double[system.length][];
        Arrays.setAll(right, k -> new double[] {k < game.dimension() ? 0 : excess[k - game.dimension()]});
        return Dense.transpose(solve(right))[0];
    }

    private double[][] solve(double[][] right) {
        Arrays.setAll(right, k -> holds(k) ? right[k] : new double[right[k].length]);
        return Dense.solve(system, right);
    }

    /** vᵀ ∂σ/∂toll, from one solve with the transposed system. */
    double[] tollGradient(double[] byAverage) {
        double[] adjoint = Dense.solve(Dense.transpose(system), Arrays.copyOf(byAverage, system.length));
        double[] gradient = new double[game.dimension()];
        for (int k = 0; k < adjoint.length; k++) {
            Vectors.add(
                    gradient,
                    holds(k) ? adjoint[k] : 0,
                    Arrays.copyOfRange(jacobian[k], system.length, jacobian[k].length));
        }
        return gradient;
    }

    /**
     * An agent's dx for each toll, for each capacity, and last for a price on each of its own slots that it alone pays.
     * The last part grows without limit as ρ falls exactly if its strategy is not unique.
     */
    double[][] ofStrategy(int position, double[] x) {
        Member member = AgentStore.of(game).member(position);
        int slots = game.dimension();
        Quote quote = Curve.quote(game, prices.average());
        LocalProblem agent =
                new LocalProblem(member, game.ownShare(), game.scales().amount());
        agent.face(quote);
        double[] extra = Vectors.add(
                member.uses().times(prices.multipliers()), 1, member.feeds().times(prices.shift()));
        double[] response = agent.respond(Matrix.diagonal(weight), x, prices.average(), extra);
        double[][] k = agent.sensitivity();

        // The slope R of the agent's prices in (σ, λ), the change of its prices for each cause, and [B; A].
        double[][] slopes = new double[x.length][system.length];
        double[][] direct = new double[x.length][system.length + x.length];
        double[][] sums = new double[system.length][x.length];
        double[] fed = member.feeds().addTransposeTimes(new double[slots], 1, response);
        member.feeds().forEach((h, slot, part) -> {
            member.agent.price().forEachInRow(slot, (row, column, q) -> slopes[h][column] += part * q);
            slopes[h][slot] += quote == null
                    ? 0
                    : part * (quote.slopes()[slot] + game.ownShare() * quote.bends()[slot] * fed[slot]);
            direct[h][slot] = part;
            sums[slot][h] = part;
        });
        member.uses().forEach((h, row, use) -> {
            slopes[h][slots + row] = use;
            sums[slots + row][h] = use;
        });
        double[][] moves = Dense.add(new double[x.length][system.length], -1, Dense.times(k, slopes));
        double[][] throughFunctions = agent.throughFunctions(k);
        if (throughFunctions != null) {
            Dense.add(moves, 1, throughFunctions);
        }

        double[][] alone = Dense.times(sums, k);
        double[][] right = new double[system.length][system.length + x.length];
        for (int r = 0; r < right.length; r++) {
            System.arraycopy(jacobian[r], system.length, right[r], 0, slots);
            right[r][r] += r < slots ? 0 : -1 / game.mass();
            System.arraycopy(
                    Vectors.scaled(-member.agent.mass() / game.mass(), alone[r]), 0, right[r], system.length, x.length);
        }
        for (int h = 0; h < x.length; h++) {
            direct[h][system.length + h] = 1;
        }
        return Dense.add(Dense.times(moves, solve(right)), -1, Dense.times(k, direct));
    }
}
