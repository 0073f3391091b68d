package org.aggsplit.internal.engine;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.aggsplit.game.Game;
import org.aggsplit.internal.packed.Column;
import org.aggsplit.internal.packed.Pack;
import org.aggsplit.population.Profile;

/** One vector for each agent, laid out like the agents themselves, together with its sums. */
public final class Holdings implements Profile {
    public final Engine engine;

    final Column[] packed;
    final double[][] general;
    final double[] average;
    final double[] excess;
    double movement = Double.NaN;

    Holdings(Engine engine) {
        this.engine = engine;
        packed = new Column[engine.seating.packs().size()];
        Arrays.setAll(
                packed,
                k -> Column.blank(
                        engine.game.dimension(), engine.seating.packs().get(k).width));
        general = new double[engine.seating.general().size()][];
        Arrays.fill(general, new double[engine.game.dimension()]);
        average = new double[engine.game.dimension()];
        excess = new double[engine.game.rows()];
    }

    /** Lays out the given strategies. Their sums are not taken. */
    public static Holdings of(Engine engine, List<double[]> strategies) {
        Game game = engine.game;
        if (strategies.size() != game.size()) {
            throw new IllegalArgumentException(
                    "there are " + strategies.size() + " strategies, but the game has " + game.size() + " agents");
        }
        Holdings holdings = new Holdings(engine);
        for (int i = 0; i < game.size(); i++) {
            double[] x = strategies.get(i);
            if (x.length != game.dimension()) {
                throw new IllegalArgumentException("strategy " + i + " has " + x.length + " numbers, but the game has "
                        + game.dimension() + " slots");
            }
            int seat = engine.seating.seat(i);
            if (seat < 0) {
                holdings.general[~seat] = x.clone();
            } else {
                holdings.packed[seat / Pack.WIDTH].setLane(seat % Pack.WIDTH, x);
            }
        }
        return holdings;
    }

    public Column packed(int index) {
        return packed[index];
    }

    /** A general agent's vector. Passes replace it and never change it, so profiles can share it. */
    public double[] general(int index) {
        return general[index];
    }

    /** A live view that copies one agent's vector at a time. */
    public View view() {
        return new View();
    }

    void copyFrom(Holdings other) {
        for (int k = 0; k < packed.length; k++) {
            System.arraycopy(other.packed[k].values(), 0, packed[k].values(), 0, packed[k].values().length);
        }
        System.arraycopy(other.general, 0, general, 0, general.length);
        System.arraycopy(other.average, 0, average, 0, average.length);
        System.arraycopy(other.excess, 0, excess, 0, excess.length);
    }

    @Override
    public double[] average() {
        return average;
    }

    @Override
    public double[] excess() {
        return excess;
    }

    @Override
    public double movement() {
        return movement;
    }

    /** The strategies in the game's order. The certificate looks through it to read them in place. */
    public final class View extends AbstractList<double[]> {
        public Holdings holdings() {
            return Holdings.this;
        }

        @Override
        public double[] get(int position) {
            int seat = engine.seating.seat(position);
            return seat < 0 ? general[~seat].clone() : packed[seat / Pack.WIDTH].lane(seat % Pack.WIDTH);
        }

        @Override
        public int size() {
            return engine.game.size();
        }
    }
}
