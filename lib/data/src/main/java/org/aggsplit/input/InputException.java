package org.aggsplit.input;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Input that cannot be used. The message names the place, the cause and, where there is one, the remedy. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** A problem at a place, such as a file or one of its lines. */
    public InputException(Object place, String problem) {
        super(place + ": " + problem);
    }

    /** A file that cannot be read or written. */
    public InputException(Path file, IOException cause) {
        super(file + ": " + describe(cause), cause);
    }

    private static String describe(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof CharacterCodingException) {
            return "the text is not valid in its encoding; save it as UTF-8";
        }
        return cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage());
    }
}
