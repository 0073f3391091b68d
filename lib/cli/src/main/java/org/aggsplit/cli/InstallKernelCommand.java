package org.aggsplit.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "install-kernel",
        description = "Installs the Jupyter kernel \"Java (aggsplit)\". Other kernels are left alone.")
final class InstallKernelCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @ArgGroup
    private Place place = new Place();

    @Override
    public void run() {
        Path data = place.prefix != null
                ? place.prefix.resolve("share/jupyter")
                : place.environment ? environment().resolve("share/jupyter") : userData();
        Path folder = data.resolve("kernels/aggsplit").toAbsolutePath().normalize();
        KernelFiles.install(folder);
        spec.commandLine().getOut().println("Installed \"Java (aggsplit)\" in " + folder);
    }

    private static Path environment() {
        return variable("VIRTUAL_ENV")
                .or(() -> variable("CONDA_PREFIX"))
                .or(() -> Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .map(folder -> Path.of(folder).toAbsolutePath())
                        .filter(folder ->
                                Files.exists(folder.resolve("jupyter")) || Files.exists(folder.resolve("jupyter.exe")))
                        .findFirst()
                        .map(Path::getParent))
                .orElseThrow(() -> new IllegalStateException(
                        "--sys-prefix found no active Python environment and no jupyter on the PATH; use --prefix"));
    }

    private static Path userData() {
        String system = System.getProperty("os.name");
        Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
        return variable("JUPYTER_DATA_DIR")
                .orElseGet(() -> system.startsWith("Mac")
                        ? home.resolve("Library/Jupyter")
                        : system.startsWith("Windows")
                                ? variable("APPDATA").orElse(home).resolve("jupyter")
                                : variable("XDG_DATA_HOME")
                                        .orElse(home.resolve(".local/share"))
                                        .resolve("jupyter"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }

    private static final class Place {
        @Option(names = "--user", description = "For this user (the default).")
        private boolean user;

        @Option(names = "--sys-prefix", description = "In the active Python environment.")
        private boolean environment;

        @Option(names = "--prefix", paramLabel = "FOLDER", description = "In FOLDER/share/jupyter.")
        private Path prefix;
    }
}
