package org.aggsplit.internal.packed;

import java.util.Arrays;
import org.aggsplit.agent.Agent;
import org.aggsplit.agent.Slots;
import org.aggsplit.internal.math.Rounding;

/** Reads an agent's linear costs for the huge numbers that would round the others away. */
public final class Costs {
    /** A cost that is this many times another is a big-M penalty beside it. */
    public static final double BIG_M = 1e4;

    private Costs() {}

    /** The linear costs, less a huge part that changes no choice: under a total, one common to all slots. */
    public static Slots effective(Agent agent, int slots) {
        Slots costs = agent.linear();
        if (agent.total().isEmpty() || costs.isAll(0)) {
            return costs;
        }
        if (hasNoChoice(agent, slots) && hasBarredSlot(agent, costs, slots)) {
            return Agent.create().linear();
        }
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int h = 0; h < slots; h++) {
            if (canMove(agent, h)) {
                least = Math.min(least, costs.get(h));
                most = Math.max(most, costs.get(h));
                // Further slots only widen the spread, so most agents leave at their second.
                if (!(Math.abs(common(least, most)) > BIG_M * (most - least))) {
                    return costs;
                }
            }
        }
        if (least > most) {
            return costs;
        }
        double common = common(least, most);
        double[] rest = new double[slots];
        Arrays.setAll(rest, h -> canMove(agent, h) ? costs.get(h) - common : 0);
        return agent.linear(rest).linear();
    }

    private static double common(double least, double most) {
        return least > 0 ? least : Math.min(most, 0);
    }

    /** The cost above which a slot with a lower bound counts as barred, for the purpose of a first guess. */
    public static double bar(Agent agent, Slots costs, int slots) {
        double least = Double.POSITIVE_INFINITY;
        boolean anyFree = false;
        for (int h = 0; h < Math.min(slots, costs.length()); h++) {
            double size = Math.abs(costs.get(h));
            anyFree |= size == 0;
            least = size > 0 && size < least ? size : least;
        }
        double slope = anyFree ? agent.quadratic().normBound() + agent.price().normBound() : 0;
        double crowding = slope * Math.abs(agent.total().orElse(0));
        return BIG_M * (crowding > 0 ? Math.min(least, crowding) : least);
    }

    /** Whether a search for the total's multiplier that set out from some slot's cost would not see the others. */
    public static boolean hasBarredSlot(Agent agent, Slots costs, int slots) {
        if (agent.total().isEmpty() || costs.length() == 1) {
            return false;
        }
        double bar = BIG_M * bar(agent, costs, slots);
        for (int h = 0; h < slots; h++) {
            if (costs.get(h) > bar && canMove(agent, h)) {
                return true;
            }
        }
        return false;
    }

    /** A point whose free slots are those that are not barred. */
    public static double[] hint(Agent agent, Slots costs, int slots) {
        double bar = bar(agent, costs, slots);
        double[] hint = new double[slots];
        for (int h = 0; h < slots; h++) {
            double lower = agent.lower().get(h);
            double upper = agent.upper().get(h);
            hint[h] = costs.get(h) > bar && Double.isFinite(lower) ? lower : inside(lower, upper);
        }
        return hint;
    }

    /** The point nearest to 0 that is strictly between the bounds, if there is one. */
    private static double inside(double lower, double upper) {
        return Math.max(lower, Math.min(Math.max(0, Math.nextUp(lower)), Math.nextDown(upper)));
    }

    /** Whether the lower bounds use up the total, to rounding. */
    private static boolean hasNoChoice(Agent agent, int slots) {
        Slots lower = agent.lower();
        double times = (double) slots / lower.length();
        double room = agent.total().orElseThrow();
        double size = 0;
        for (int h = 0; h < lower.length(); h++) {
            room -= times * lower.get(h);
            size += times * Math.abs(lower.get(h));
        }
        return Double.isFinite(size) && room <= Rounding.SUM * size;
    }

    private static boolean canMove(Agent agent, int h) {
        return agent.lower().get(h) < agent.upper().get(h);
    }
}
