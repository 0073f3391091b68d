package org.aggsplit.internal.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.aggsplit.input.InputException;

/** Replaces a file in one step, so that a failure leaves the old one as it was. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Refuses a target that cannot be written, so that the user hears of it before a long solve. */
    public static void requireWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file)) {
            throw new InputException(file, "this is a folder, not a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(file, "the folder " + folder + " does not exist");
        }
        if (!isStream(file) && !Files.isWritable(folder) || Files.exists(file) && !Files.isWritable(file)) {
            throw new InputException(file, "permission denied");
        }
    }

    public static void write(Path file, Content content) {
        requireWritable(file);
        try {
            if (isStream(file)) {
                fill(file, content);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path draft = target.resolveSibling(".aggsplit-" + UUID.randomUUID() + ".tmp");
            try {
                fill(draft, content);
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failure) {
            throw new InputException(file, failure);
        } catch (UncheckedIOException failure) {
            throw new InputException(file, failure.getCause());
        }
    }

    // A pipe or a device must be written to, not replaced.
    private static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static void fill(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.writeTo(out);
        }
    }

    /** What goes into the file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}
