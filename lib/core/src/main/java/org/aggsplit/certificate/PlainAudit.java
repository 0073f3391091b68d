package org.aggsplit.certificate;

import org.aggsplit.agent.AgentException;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Sparse;
import org.aggsplit.internal.math.Vectors;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.model.UserCalls;

/**
 * The definition of the certificate for one agent of any kind. It shares no projection and no local solver with the
 * methods, so that a fault in those cannot certify itself.
 */
final class PlainAudit {
    /** Up to so many rows of its own, the dense search for an agent's move is the quicker. */
    static final int FEW_ROWS = 50;

    private PlainAudit() {}

    static void run(Member member, double[] x, AuditContext context, Findings findings) {
        UserCalls calls = new UserCalls(member);
        int position = member.position;
        // Differences cannot resolve the amounts of an idle agent, so it is measured like the others.
        double size = context.size(
                Math.max(Vectors.largest(x), calls.differentiates(context.ownShare()) ? context.totals().size : 0));
        Marginals marginals;
        try {
            marginals = new Marginals(member, x, size, context);
        } catch (AgentException failure) {
            // A user's function need only be defined on the local set.
            double outside = new FeasibleMoves(member, x, size, Vectors.filled(x.length, size)).violation;
            if (outside <= AuditContext.NEGLIGIBLE) {
                throw failure;
            }
            findings.record(position, Double.POSITIVE_INFINITY, outside);
            return;
        }
        Terms terms = terms(member, marginals, x, size, context);
        FeasibleMoves moves = new FeasibleMoves(member, x, size, terms.yardstick);
        double[] force = Vectors.plus(terms.gradient, 1, member.uses().times(context.multipliers()));
        Move move;
        try {
            boolean linear = moves.projections.isEmpty() && member.agent.prox().isEmpty();
            move = linear
                    ? linearMove(moves, force, terms, size)
                    : new BlackBoxes(calls, x, size, context.totals().average, moves).move(force, terms);
            // A user's function may round moves of a tiny size away, and then seems to hold the agent where it is.
            double visible = AuditContext.FLAT * context.typicalAmount();
            if (!linear && size < visible) {
                Terms coarse = terms(member, marginals, x, visible, context);
                FeasibleMoves wider = new FeasibleMoves(member, x, visible, coarse.yardstick);
                Move longer = new BlackBoxes(calls, x, visible, context.totals().average, wider).move(force, coarse);
                move = new Move(move.step(), Math.max(move.residual(), longer.residual()));
            }
        } catch (Breakdown overflow) {
            move = new Move(new double[x.length], Double.POSITIVE_INFINITY);
        }
        double floor = 0;
        for (int h = 0; terms.estimated && h < x.length; h++) {
            boolean held = moves.down[h] == 0 && force[h] >= terms.errors[h]
                    || moves.up[h] == 0 && -force[h] >= terms.errors[h];
            floor = Math.max(floor, held ? 0 : terms.errors[h] / (terms.stiffness[h] * terms.yardstick[h]));
        }
        findings.floor = Math.max(findings.floor, floor);
        findings.record(position, Math.max(floor, move.residual()), moves.violation);
        findings.borrowed |= terms.borrowed;
        findings.hiddenCosts |= terms.estimated && Vectors.largest(terms.fixed) == 0 && !vanishesAtZero(calls, context);
        addTerms(member.agent.mass(), x, terms, move.step(), findings);
        findings.gain += moves.gain(force, move.step());
        addRows(member, x, size, terms, moves, findings);
    }

    private static Terms terms(Member member, Marginals marginals, double[] x, double size, AuditContext context) {
        Terms terms = new Terms(marginals, member.agent, x, size, context);
        terms.allowFor(member.uses().magnitudeTimes(context.multipliers()), size);
        return terms;
    }

    private static void addTerms(double mass, double[] x, Terms terms, double[] step, Findings findings) {
        for (int h = 0; h < x.length; h++) {
            double amount = mass * Math.abs(x[h]);
            findings.amounts += amount;
            findings.terms += amount * terms.own[h];
            findings.fixedCosts += amount * terms.fixed[h];
            findings.marginalCosts += amount * Math.abs(terms.gradient[h]);
            findings.netCosts += mass * x[h] * terms.gradient[h];
            // Huge multipliers that cancel could round a force away.
            findings.unbalanced +=
                    amount * (terms.stiffness[h] * Math.abs(step[h]) + Vectors.EPSILON * terms.ofOwnRows[h]);
        }
    }

    /** The move under linear limits. The multipliers of the agent's own rows leave rounding as those of shared rows do. */
    private static Move linearMove(FeasibleMoves moves, double[] force, Terms terms, double size) {
        int spelledOut = 0;
        long entries = 0;
        for (Row row : moves.rows) {
            spelledOut += row.slots() == null ? 0 : 1;
            entries += row.slots() == null ? 0 : row.count();
        }
        boolean sparse = spelledOut > FEW_ROWS && 4 * entries < (long) spelledOut * force.length;
        Move searched = sparse ? null : MoveSearch.find(moves, force, terms.stiffness);
        if (searched != null && (spelledOut == 0 || searched.residual() < MoveSearch.SETTLED)) {
            return searched;
        }
        double[] multipliers = searched != null && searched.isFinished()
                ? searched.multipliers()
                : RowWitness.find(moves, force, terms.stiffness, size);
        terms.ofOwnRows = RowWitness.terms(moves, multipliers);
        terms.allowFor(terms.ofOwnRows, size);
        return MoveSearch.refine(moves, force, terms.stiffness, multipliers);
    }

    /** Whether a function whose secants show no fixed cost truly has none. */
    private static boolean vanishesAtZero(UserCalls calls, AuditContext context) {
        Member member = calls.member();
        double[] value = UserCalls.orNull(
                zeros -> calls.gradient(zeros, new double[member.dimension], context.ownShare()),
                new double[member.length]);
        return value != null
                && Vectors.largest(Vectors.add(value, 1, member.agent.linear().toArray(member.length))) == 0;
    }

    private static void addRows(
            Member member, double[] x, double size, Terms terms, FeasibleMoves moves, Findings findings) {
        Sparse uses = member.uses();
        double[] free = freeAmounts(x, moves);
        double span = member.agent.mass() * terms.span(member.agent, size);
        for (int h = 0; h < x.length; h++) {
            double amount = member.agent.mass() * (Math.abs(x[h]) + AuditContext.NEGLIGIBLE * size);
            double movable = member.agent.mass() * (free[h] + AuditContext.NEGLIGIBLE * size);
            double leverage = 1 / (terms.stiffness[h] * terms.yardstick[h]);
            for (int k = uses.starts()[h]; k < uses.starts()[h + 1]; k++) {
                int row = uses.indices()[k];
                double use = Math.abs(uses.values()[k]);
                findings.rowTerms[row] += use * amount;
                findings.rowMovable[row] += use * movable;
                findings.noteSpan(row, use * span);
                findings.rowLeverage[row] = Math.max(findings.rowLeverage[row], use * leverage);
            }
        }
    }

    /** |x|, cut to 1/φ times the room that each limit leaves a slot if the other slots move as far as they can. */
    private static double[] freeAmounts(double[] x, FeasibleMoves moves) {
        double[] free = new double[x.length];
        for (int h = 0; h < x.length; h++) {
            free[h] = Math.min(Math.abs(x[h]), Math.min(-moves.down[h], moves.up[h]) / AuditContext.NEGLIGIBLE);
        }
        // How far the sum of the first h slots can move, as the limits from there on allow.
        double[] later = Vectors.filled(x.length + 1, Double.POSITIVE_INFINITY);
        for (Row row : moves.rows) {
            double give = row.slack() / AuditContext.NEGLIGIBLE;
            if (row.slots() == null) {
                later[row.count()] = Math.min(later[row.count()], give);
                continue;
            }
            for (int k = 0; k < row.count(); k++) {
                give += Math.abs(row.weight(k)) * free[row.slot(k)];
            }
            for (int k = 0; k < row.count(); k++) {
                int h = row.slot(k);
                free[h] = row.weight(k) == 0
                        ? free[h]
                        : Math.min(free[h], Math.max(0, give / Math.abs(row.weight(k)) - free[h]));
            }
        }
        for (int h = x.length - 1; h > 0; h--) {
            later[h] = Math.min(later[h], later[h + 1] + free[h]);
        }
        double earlier = 0;
        for (int h = 0; h < x.length; h++) {
            free[h] = Math.min(free[h], earlier + later[h + 1]);
            earlier = Math.min(earlier + free[h], later[h + 1]);
        }
        return free;
    }
}
