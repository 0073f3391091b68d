package org.aggsplit.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs the benchmarks, or the parts that are named, and prints their table. */
public final class Bench {
    private Bench() {}

    /** Takes the names of parts. */
    public static void main(String[] arguments) {
        System.setProperty("shut.up.ojAlgo", "true");
        System.setProperty("java.awt.headless", "true");
        Map<String, Consumer<Report>> parts = new LinkedHashMap<>();
        parts.put("peers", Comparison::allocation);
        parts.put("batteries", Comparison::batteries);
        parts.put("kernels", Kernels::measure);
        parts.put("heap", Footprint::heap);
        parts.put("records", Footprint::records);
        parts.put("limit", Footprint::tenMillionVehicles);
        List<String> chosen = arguments.length == 0 ? List.copyOf(parts.keySet()) : List.of(arguments);
        if (!parts.keySet().containsAll(chosen)) {
            System.err.println("bench: the parts are " + String.join(", ", parts.keySet()));
            System.exit(2);
        }
        Report report = new Report();
        chosen.forEach(name -> parts.get(name).accept(report));
        System.out.print(report);
    }
}
