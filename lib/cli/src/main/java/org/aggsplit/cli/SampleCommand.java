package org.aggsplit.cli;

import java.nio.file.Path;
import org.aggsplit.charging.SyntheticData;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sample", description = "Writes synthetic-records.csv and synthetic-base-load.csv.")
final class SampleCommand implements Runnable {
    @Parameters(paramLabel = "FOLDER", description = "An existing folder.")
    private Path folder;

    @Option(names = "--records", paramLabel = "N", description = "The number of records, and of homes (1000).")
    private int records = 1000;

    @Option(names = "--seed", paramLabel = "S", description = "The seed (1).")
    private long seed = 1;

    @Override
    public void run() {
        if (records < 1) {
            throw new IllegalArgumentException("--records is " + records + "; it must be at least 1");
        }
        SyntheticData.writeRecords(folder.resolve("synthetic-records.csv"), records, seed);
        SyntheticData.writeBaseLoad(folder.resolve("synthetic-base-load.csv"), records);
    }
}
