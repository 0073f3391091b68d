package org.aggsplit;

import java.util.ArrayList;
import java.util.List;
import org.aggsplit.certificate.Certificate;
import org.aggsplit.certificate.Infeasibility;
import org.aggsplit.game.Game;
import org.aggsplit.internal.math.Breakdown;

/** Steps a method until something ends the solve. Methods own none of this. */
final class Driver {
    private final Game game;
    private final Settings settings;
    private final long started = System.nanoTime();
    private final List<Progress> history = new ArrayList<>();
    private Run run;
    private Certificate certificate;
    private long certifiedAtPass = -1;
    private long checkedAt;
    private long nextCheck = 8;
    private double trust = 1;
    private Infeasibility proof;
    private String explanation = "";

    Driver(Game game, Settings settings) {
        this.game = game;
        this.settings = settings;
    }

    Solution solve() {
        run = new Run(game, settings, this::checkClock);
        Status status;
        try {
            status = iterate();
        } catch (Stop stop) {
            status = stop.status;
        } catch (Breakdown failure) {
            status = diverged("The method broke down: " + failure.getMessage() + ".");
            certifiedAtPass = -1;
        }
        if (certify().passes(settings.tolerance) && proof == null) {
            status = Status.SOLVED;
            explanation = "";
        }
        return new Solution(run, settings.method.name(), status, explanation, certificate, proof, history, seconds());
    }

    private Status iterate() {
        CycleWatch cycles = new CycleWatch(run);
        ProofSearch proofs = new ProofSearch(run);
        if (settings.history) {
            history.add(progress(certify().residual()));
        }
        while (run.iterations() < settings.maxIterations) {
            checkClock();
            run.step();
            double estimate = run.iteration.residualEstimate();
            boolean due = settings.history || isCheckDue(estimate);
            if (due) {
                check(estimate);
            }
            report(due || Double.isNaN(estimate) && certificate != null ? certificate.residual() : estimate);
            if (due && certificate.passes(settings.tolerance)) {
                return Status.SOLVED;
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
        return Status.ITERATION_LIMIT;
    }

    private boolean isCheckDue(double estimate) {
        return Double.isNaN(estimate)
                ? run.iterations() >= nextCheck
                : estimate * trust <= settings.tolerance || run.iterations() >= Math.max(40, nextCheck);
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

    private Certificate certify() {
        if (certifiedAtPass != run.passes() || checkedAt != run.iterations()) {
            certificate = run.certificate();
            certifiedAtPass = run.passes();
        }
        return certificate;
    }

    private void report(double residual) {
        if (settings.history) {
            history.add(progress(residual));
        }
        if (settings.listener != null) {
            settings.listener.accept(progress(residual));
        }
    }

    private Progress progress(double residual) {
        return new Progress(run.iterations(), run.passes(), seconds(), residual);
    }

    private Status diverged(String trouble) {
        explanation = CycleWatch.AT_ROUNDING.equals(trouble) ? trouble : trouble + " " + run.iteration.advice();
        return Status.DIVERGED;
    }

    private void checkClock() {
        // A method may take passes while it starts up; there is no iterate to return before that is over.
        if (run != null && Thread.currentThread().isInterrupted()) {
            throw new Stop(Status.INTERRUPTED);
        }
        if (run != null && seconds() > settings.timeLimit) {
            throw new Stop(Status.TIME_LIMIT);
        }
    }

    private double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    /** Unwinds a method from between two of its passes. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final Status status;

        Stop(Status status) {
            super(null, null, false, false);
            this.status = status;
        }
    }
}
