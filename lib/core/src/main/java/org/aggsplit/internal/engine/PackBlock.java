package org.aggsplit.internal.engine;

import org.aggsplit.game.Game;
import org.aggsplit.internal.engine.PackMath.Buffer;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.model.Quote;
import org.aggsplit.internal.packed.AgentStore;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.Pack;
import org.aggsplit.population.Direction;
import org.aggsplit.population.Prices;

/** A pack's agents, one in each lane. They keep no warm state, so the block is its own moves. */
public record PackBlock(Pack pack, Game game) implements Block, Block.Moves {
    /** The thread's scratch, set to this pack. */
    public PackMath math(Workspace space) {
        return space.tool(PackMath.class, PackMath::new).on(pack);
    }

    @Override
    public int size() {
        return pack.count;
    }

    @Override
    public int position(int place) {
        return pack.position(place);
    }

    @Override
    public Member member(int place) {
        return AgentStore.of(game).member(position(place));
    }

    @Override
    public double mass(int place) {
        return pack.mass.get(0, place);
    }

    @Override
    public double couplingNorm(int place) {
        return Vectors.largest(pack.coupling.lane(place));
    }

    @Override
    public long work() {
        return (long) pack.width * game.dimension();
    }

    @Override
    public Column blank() {
        return Column.blank(game.dimension(), pack.width);
    }

    @Override
    public int length(int place) {
        return game.dimension();
    }

    @Override
    public double[] read(Column part, int place) {
        return part.lane(place);
    }

    @Override
    public void write(Column part, int place, double[] x) {
        part.setLane(place, x);
    }

    @Override
    public void addSums(Workspace space, Column x, double[] fed, double[] used) {
        PackMath math = math(space);
        math.lanes.dots(math.sums, pack.mass, 0, x, 0, math.slots);
        Vectors.add(fed, 1, math.sums);
        int rows = game.rows();
        if (rows > 0 && pack.coupling.shared() != null) {
            for (int h = 0; h < rows; h++) {
                used[h] += pack.coupling.shared().get(h) * math.sums[h];
            }
        } else if (rows > 0) {
            math.rowDots(math.weighted(Buffer.WEIGHTED, pack.coupling), x);
            Vectors.add(used, 1, math.sums);
        }
    }

    @Override
    public double addMagnitudes(Workspace space, Column x, double[] fed) {
        PackMath math = math(space);
        Column amounts = math.row(Buffer.AMOUNT);
        for (int h = 0; h < math.slots; h++) {
            math.lanes.magnitude(amounts, h, x, 0);
            fed[h] += math.lanes.dot(amounts, 0, pack.mass, 0);
        }
        math.lanes.largest(amounts.values(), math.slots, x, Column.ONE);
        return math.lanes.dot(amounts, 0, pack.mass, 0);
    }

    @Override
    public double squaredDistance(Workspace space, Column x, Column y) {
        PackMath math = math(space);
        Column moved = math.combine(Buffer.GRADIENT, -1, y, Column.ONE, x);
        Column weighted = math.weighted(Buffer.WEIGHTED, moved);
        double sum = 0;
        for (int h = 0; h < math.slots; h++) {
            sum += math.lanes.dot(moved, h, weighted, h);
        }
        return sum;
    }

    @Override
    public Moves moves() {
        return this;
    }

    @Override
    public void start(Workspace space, Column x, Start.From from) {
        PackMath math = math(space);
        Column point =
                switch (from) {
                    case STATED -> pack.start;
                    case WARM -> math.combine(Buffer.GRADIENT, 1, x, Column.ONE, Column.ZERO);
                    case FRESH -> Column.ZERO;
                };
        math.project(x, null, point, point, Column.ONE);
    }

    /**
     * Each slot minimises z²/(2 compliance) − negativeGradient × z, where
     *
     * <pre>
     * weight = (1 + W A²)/γ,   compliance = 1/(curvature + weight),
     * negativeGradient = weight × centre − (c + Q σ + p + Aᵀλ + shift)
     * </pre>
     */
    @Override
    public void respond(
            Workspace space, Column into, Column centre, Column steps, Response round, JacobianSum jacobian) {
        PackMath math = math(space);
        Prices prices = round.prices;
        Column weight = weight(math, steps, round);
        Column compliance =
                math.invert(Buffer.COMPLIANCE, math.curvature(Buffer.COMPLIANCE, weight, slopes(round.quote)));
        for (int h = 0; h < math.slots; h++) {
            math.offsets[h] = -prices.shift()[h];
        }
        math.offset(-1, round.quote);
        Column negativeGradient = math.column(Buffer.GRADIENT);
        math.withPrices(negativeGradient, 1, weight, centre, Column.ZERO, -1, prices.average(), prices.multipliers());
        // The free slots can take the place of the negative gradient, which is spent by then.
        Column free = jacobian == null ? null : negativeGradient;
        math.project(into, free, into, negativeGradient, compliance);
        if (jacobian != null) {
            jacobian.packs.add(math, free, into, round.quote);
        }
    }

    private Column weight(PackMath math, Column steps, Response round) {
        Column weight = math.invert(Buffer.WEIGHT, steps);
        if (round.rowWeights.length == 0) {
            return weight;
        }
        boolean oneRow = round.evenWeights && pack.coupling.stride() == 0;
        Column metric = oneRow ? math.row(Buffer.METRIC) : math.column(Buffer.METRIC);
        for (int h = 0; h < (oneRow ? 1 : math.slots); h++) {
            math.lanes.combine(metric, h, round.rowWeights[h], pack.coupling, pack.coupling, Column.ONE, 0);
        }
        return math.combine(Buffer.METRIC, 1, metric, weight, Column.ZERO);
    }

    @Override
    public void descend(Workspace space, Column into, Column from, Column steps, Descent round, int index) {
        PackMath math = math(space);
        Column force = Column.ZERO;
        for (int k = 0; k < round.terms.size(); k++) {
            Direction.Term term = round.terms.get(k);
            Column at = round.part(k, index);
            Column sum = math.column(Buffer.GRADIENT);
            if (term.multipliers() == null) {
                math.combine(Buffer.GRADIENT, term.weight(), at, Column.ONE, force);
            } else {
                Quote quote = round.quotes.get(k);
                Column curvature = math.curvature(Buffer.CURVATURE, Column.ZERO, slopes(quote));
                double weight = term.weight();
                math.offset(weight, quote);
                math.withPrices(
                        sum, weight, curvature, at, force, weight, term.at().average(), term.multipliers());
            }
            force = sum;
        }
        math.project(into, null, from, math.combine(Buffer.GRADIENT, -1, steps, force, from), Column.ONE);
    }

    private static double[] slopes(Quote quote) {
        return quote == null ? null : quote.slopes();
    }
}
