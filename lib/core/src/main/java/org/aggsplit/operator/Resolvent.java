package org.aggsplit.operator;

import org.aggsplit.internal.math.Vectors;

/** The resolvent J = (Id + T)⁻¹ of a monotone operator T. Projections and proxes are resolvents. */
@FunctionalInterface
public interface Resolvent {
    /** J(point). */
    double[] apply(double[] point);

    /** The reflection 2 J(point) − point. */
    default double[] reflect(double[] point) {
        return Vectors.add(Vectors.scaled(2, apply(point)), -1, point);
    }

    /**
     * One step of the Douglas-Rachford iteration (12). At a fixed point z, {@code first.apply(z)} is a zero of the
     * sum of the two operators.
     *
     * @param relaxation in (0, 2); Algorithm 1 has 1
     */
    static double[] douglasRachford(Resolvent first, Resolvent second, double[] point, double relaxation) {
        if (!(relaxation > 0 && relaxation < 2)) {
            throw new IllegalArgumentException("relaxation is " + relaxation + "; it must lie in (0, 2)");
        }
        double[] half = first.apply(point);
        double[] full = second.apply(Vectors.add(Vectors.scaled(2, half), -1, point));
        return Vectors.plus(point, relaxation, Vectors.plus(full, -1, half));
    }
}
