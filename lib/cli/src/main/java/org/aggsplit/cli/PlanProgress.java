package org.aggsplit.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.aggsplit.Progress;

/** Tells every few seconds how far a plan is. It keeps its own time, since one step of a busy site can take that long. */
final class PlanProgress implements AutoCloseable {
    private final PrintWriter err;
    private final long began = System.nanoTime();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private double share;
    /** The last iteration of the game at work, or null. */
    private Progress step;

    PlanProgress(PrintWriter err, Duration pause) {
        this.err = err;
        clock.scheduleAtFixedRate(this::show, pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    synchronized void done(double newShare) {
        share = newShare;
        step = null;
    }

    synchronized void stepped(Progress newStep) {
        step = newStep;
    }

    private synchronized void show() {
        if (!clock.isShutdown()) {
            long seconds = Duration.ofNanos(System.nanoTime() - began).toSeconds();
            String state = share > 0 ? "planned " + (int) (100 * share) + "%" : "still planning";
            err.println(state + " after " + seconds + " s" + (step == null ? "" : "; " + step));
        }
    }

    @Override
    public synchronized void close() {
        clock.shutdownNow();
    }
}
