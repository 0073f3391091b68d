package org.aggsplit.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PlanProgressTest {
    @Test
    @Timeout(60)
    void speaksWhileTheSolverIsSilent() throws IOException {
        PipedReader pipe = new PipedReader(1 << 20);
        PrintWriter err = new PrintWriter(new PipedWriter(pipe), true);
        BufferedReader lines = new BufferedReader(pipe);
        try (PlanProgress progress = new PlanProgress(err, Duration.ofMillis(20))) {
            assertTrue(lines.readLine().startsWith("still planning after "));
            progress.done(0.4);
            String next = lines.lines()
                    .dropWhile(line -> line.startsWith("still"))
                    .findFirst()
                    .orElseThrow();
            assertTrue(next.startsWith("planned 40% after "), next);
        }
    }
}
