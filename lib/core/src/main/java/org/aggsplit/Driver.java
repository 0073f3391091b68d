package org.aggsplit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.aggsplit.agent.AgentException;
import org.aggsplit.certificate.Certificate;
import org.aggsplit.certificate.Infeasibility;
import org.aggsplit.game.Game;
import org.aggsplit.game.PriceCurve;
import org.aggsplit.internal.math.Breakdown;
import org.aggsplit.internal.math.Digits;
import org.aggsplit.internal.math.Halt;
import org.aggsplit.internal.math.Rounding;
import org.aggsplit.internal.model.Member;
import org.aggsplit.internal.model.UserCalls;
import org.aggsplit.internal.packed.AgentStore;
import org.aggsplit.internal.units.ScaledGame;
import org.aggsplit.operator.PseudoGradient;

/** Steps a method until something ends the solve. Methods own none of this. */
final class Driver {
    /** A method with an estimate of its own that needs more iterations has its best point kept, and is soon checked. */
    private static final int QUICK = 20;
    /** Prices at the edge of a curve's domain push the agents into it well within so many iterations, if they can go. */
    private static final int TO_ENTER_DOMAIN = 2_000;

    final Game stated;
    final Settings settings;
    final Deadline deadline;
    final List<Progress> history = new ArrayList<>();
    final Map<String, List<Double>> measures = new LinkedHashMap<>();
    Run run;
    Certificate certificate;
    Infeasibility proof;
    String explanation = "";

    private final ScaledGame scaled;
    /** The game that the method gets. */
    private final Game game;

    private ProofSearch proofs;
    private boolean certified;
    private long checkedAt;
    private long nextCheck = 8;
    private double trust = 1;
    private boolean everPriced;

    Driver(Game stated, Settings settings) {
        this.stated = stated;
        this.settings = settings;
        deadline = new Deadline(settings.timeLimit);
        scaled = settings.method.isUnitFree() ? ScaledGame.of(stated) : new ScaledGame(stated);
        game = scaled.game;
    }

    Solution solve() {
        List<double[]> given = settings.startStrategies;
        List<double[]> start = given == null ? null : scaled.scale(given);
        run = Halt.when(deadline::isOverdue, () -> new Run(game, settings, start, Halt::check));
        if (settings.history) {
            record(certifyWithGrace().residual());
        }

        Status status;
        try {
            status = Halt.when(deadline::isDue, this::iterate);
        } catch (Halt.Stop stop) {
            status = deadline.status();
        } catch (Breakdown failure) {
            certified = false;
            run.agents.returnToBest();
            status = diverged("The method broke down: " + failure.getMessage() + ". " + run.iteration.advice());
        }
        if (status == Status.DIVERGED && isProvedInfeasible()) {
            status = Status.INFEASIBLE;
            explanation = proof.toString();
        }
        if (status == Status.DIVERGED || status == Status.ITERATION_LIMIT) {
            explanation += evidenceAgainstMonotonicity();
            requirePriced();
        }
        if (status != Status.SOLVED && status != Status.INFEASIBLE && status != Status.DIVERGED) {
            certified &= !run.agents.returnToBest();
        }
        if (certifyWithGrace().passes(settings.tolerance) && proof == null) {
            status = Status.SOLVED;
            explanation = "";
            requireMatchingGradients();
        } else if (status == Status.DIVERGED && certificate.floor() > settings.tolerance) {
            explanation =
                    "Rounding or a kink in a cost function limits the accuracy of its derivatives, and so the residual, to about "
                            + Digits.of(certificate.floor())
                            + ". Ask for a looser tolerance, take large constants out of the cost, or give its gradient too.";
        } else if (!certified) {
            explanation += " No time was left to certify the last point, so its residuals are given as infinite.";
        }
        return new Solution(this, status);
    }

    /** The current strategies, in the user's units. */
    List<double[]> strategies() {
        return scaled.unscale(run.strategies());
    }

    /** A gradient that was right where the game was built may still be wrong at the answer. */
    private void requireMatchingGradients() {
        if (game.scales().hasFunctions()) {
            for (Member member : AgentStore.of(game).unpacked()) {
                new UserCalls(member).requireMatch(run.strategies().get(member.position), run.average());
            }
        }
    }

    private boolean isAtFloor() {
        return certificate.floor() > settings.tolerance
                && certificate.residual() < 10 * certificate.floor()
                && run.iterations() >= QUICK;
    }

    private boolean isProvedInfeasible() {
        try {
            proof = proofs == null ? null : Halt.when(deadline::isDue, proofs::byLinearProgram);
        } catch (Halt.Stop noTime) {
            return false;
        }
        return proof != null;
    }

    /** Lanczos's estimate lies inside the spectrum, so a negative one is a direction that breaks monotonicity. */
    private String evidenceAgainstMonotonicity() {
        if (game.scales().hasFunctions()
                || game.priceCurve().isPresent()
                || game.scales().priceSlope() == 0) {
            return "";
        }
        try {
            double modulus =
                    Halt.when(deadline::isDue, () -> PseudoGradient.of(game).monotonicity());
            return modulus < -Rounding.MARGIN * game.scales().lipschitz()
                    ? " The game is not monotone: the symmetric part of its Jacobian has an eigenvalue of at most "
                            + Digits.of(modulus) + "."
                    : "";
        } catch (Halt.Stop noTime) {
            return "";
        }
    }

    private Status iterate() {
        Halt.check();

        CycleWatch cycles = new CycleWatch(run, settings);
        proofs = new ProofSearch(run);
        ZeroSnap zeros = new ZeroSnap(run, settings.tolerance);
        while (run.iterations() < settings.maxIterations) {
            Halt.check();
            certified = false;
            run.step();

            double estimate = run.iteration.residualEstimate();
            boolean due = settings.history || isCheckDue(estimate);
            zeros.follow();
            if (due) {
                check(estimate);
                if (!certificate.passes(settings.tolerance) && zeros.finish()) {
                    certificate = audit();
                }
            }
            report(due || Double.isNaN(estimate) && certificate != null ? certificate.residual() : estimate);
            if (due && certificate.passes(settings.tolerance)) {
                return Status.SOLVED;
            }
            if (!Double.isNaN(estimate) && (due || run.iterations() >= QUICK)) {
                run.agents.offer(due ? certificate.residual() : estimate * trust);
            }
            everPriced = everPriced || unpricedSlot() < 0;
            if (run.iterations() == TO_ENTER_DOMAIN) {
                requirePriced();
            }
            if (due && isAtFloor()) {
                return Status.DIVERGED;
            }
            proof = proofs.advance();
            if (proof != null) {
                explanation = proof.toString();
                return Status.INFEASIBLE;
            }
            String trouble = cycles.advance(this::certify);
            if (trouble != null) {
                return diverged(trouble);
            }
        }
        String trouble = cycles.openVerdict();
        if (trouble != null) {
            return diverged(trouble);
        }
        explanation = cycles.traveller();
        return Status.ITERATION_LIMIT;
    }

    /** A slot in which the curve has no price at the agents' true average, or −1. */
    private int unpricedSlot() {
        PriceCurve curve = game.priceCurve().orElse(null);
        int slot = curve == null ? -1 : game.dimension() - 1;
        while (slot >= 0
                && !Double.isNaN(curve.priceOrNaN(slot, run.agents.strategies().average()[slot]))) {
            slot--;
        }
        return slot;
    }

    /** Lets the curve say why it has no price, if it has not had one in any iteration. */
    private void requirePriced() {
        int slot = everPriced ? -1 : unpricedSlot();
        if (slot >= 0) {
            game.priceCurve().orElseThrow().price(slot, run.average()[slot]);
        }
    }

    private boolean isCheckDue(double estimate) {
        return Double.isNaN(estimate)
                ? run.iterations() >= nextCheck
                : estimate * trust <= settings.tolerance || run.iterations() >= Math.max(2 * QUICK, nextCheck);
    }

    // A check costs a pass. The next one falls where the rate seen so far would reach the tolerance.
    private void check(double estimate) {
        double before = certificate == null ? Double.NaN : certificate.residual();
        double residual = certify().residual();
        long now = run.iterations();
        double rate = Math.log(before / residual) / (now - checkedAt);
        double expected = rate > 0 ? Math.log(residual / settings.tolerance) / rate : Double.POSITIVE_INFINITY;
        nextCheck = now + (long) Math.max(1 + now / 50, Math.min(Math.ceil(expected), 4 + now / 3));
        checkedAt = now;
        trust = estimate > 0 && estimate <= settings.tolerance ? 2 * settings.tolerance / estimate : 1;
    }

    /** The certificate of the current point. It throws {@link Halt.Stop} rather than return one that was cut short. */
    private Certificate certify() {
        if (!certified) {
            certificate = audit();
            if (certificate.residual() == Double.POSITIVE_INFINITY) {
                Halt.check();
            }
            certified = true;
        }
        return certificate;
    }

    private Certificate certifyWithGrace() {
        if (!certified) {
            certificate = Halt.when(deadline::isOverdue, this::audit);
            certified = certificate.residual() < Double.POSITIVE_INFINITY || !deadline.isOverdue();
        }
        return certificate;
    }

    // An iterate's true average can lie on a pole that the method never asks about. A real failure stops the method.
    private Certificate audit() {
        Supplier<Certificate> check = () -> Certificate.of(stated, strategies(), run.multipliers());
        try {
            return check.get();
        } catch (AgentException undefinedHere) {
            return Halt.when(() -> true, check);
        }
    }

    private void report(double residual) {
        if (settings.history) {
            record(residual);
        }
        if (settings.listener != null) {
            // A listener may call the library, and must not be unwound half-way.
            Halt.when(Halt.NEVER, () -> {
                settings.listener.accept(progress(residual));
                return null;
            });
        }
    }

    private void record(double residual) {
        history.add(progress(residual));
        settings.measures.forEach((name, measure) -> measures.computeIfAbsent(name, unused -> new ArrayList<>())
                .add(Halt.when(Halt.NEVER, () -> measure.applyAsDouble(strategies(), run.multipliers()))));
    }

    private Progress progress(double residual) {
        return new Progress(run.iterations(), run.passes(), deadline.seconds(), residual);
    }

    private Status diverged(String trouble) {
        explanation = trouble;
        return Status.DIVERGED;
    }
}
