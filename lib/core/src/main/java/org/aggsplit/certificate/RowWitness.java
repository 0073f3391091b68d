package org.aggsplit.certificate;

import java.util.Arrays;
import org.aggsplit.agent.Matrix;
import org.aggsplit.internal.interior.SparseProgram;
import org.aggsplit.internal.math.Vectors;

/** The multipliers of an agent's own rows, where they are too many for {@link MoveSearch} to find from nothing. */
final class RowWitness {
    /** A residual that the usual tolerance accepts. */
    private static final double GOOD = 1e-8;

    private RowWitness() {}

    /**
     * They are only a suggestion. At an equilibrium the move has the same multipliers under any stiffness. With none it is
     * a linear program, whose multipliers leave no force over even where the move itself is not found exactly.
     */
    static double[] find(FeasibleMoves moves, double[] force, double[] stiffness, double size) {
        double[] ofMove = suggest(moves, force, stiffness, size);
        double residual = residual(moves, force, stiffness, size, ofMove);
        if (residual <= GOOD || moves.violation > GOOD) {
            return ofMove;
        }
        double[] ofLinear = suggest(moves, force, new double[force.length], size);
        return residual(moves, force, stiffness, size, ofLinear) < residual ? ofLinear : ofMove;
    }

    private static double residual(
            FeasibleMoves moves, double[] force, double[] stiffness, double size, double[] multipliers) {
        double[] withRounding = Vectors.plus(stiffness, AuditContext.NEGLIGIBLE / size, terms(moves, multipliers));
        return MoveSearch.refine(moves, force, withRounding, multipliers).residual();
    }

    private static double[] suggest(FeasibleMoves moves, double[] force, double[] stiffness, double size) {
        SparseProgram move = new SparseProgram(moves.down, moves.up, size);
        for (int h = 0; h < force.length; h++) {
            move.kink(h, moves.kinkWeight[h], moves.kink[h]);
        }
        for (Row row : moves.rows) {
            int[] slots = new int[row.count()];
            double[] weights = new double[slots.length];
            Arrays.setAll(slots, row::slot);
            Arrays.setAll(weights, row::weight);
            move.row(slots, weights, row.equality() ? row.slack() : Double.NEGATIVE_INFINITY, row.slack());
        }
        return move.minimise(Matrix.diagonal(stiffness), force).multipliers();
    }

    /** |Gᵀ| |y|: what the rows' forces add up in each slot. */
    static double[] terms(FeasibleMoves moves, double[] multipliers) {
        double[] terms = new double[moves.down.length];
        for (int r = 0; r < multipliers.length; r++) {
            Row row = moves.rows.get(r);
            for (int k = 0; multipliers[r] != 0 && k < row.count(); k++) {
                terms[row.slot(k)] += Math.abs(multipliers[r] * row.weight(k));
            }
        }
        return terms;
    }
}
