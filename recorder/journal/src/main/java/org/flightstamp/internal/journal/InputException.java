package org.flightstamp.internal.journal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A fault in what the user gave us. Its message is one line: the file, the place, the cause and the next step. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    /** {@code action} is what we tried to do to the path, such as "read it". */
    public InputException(Path path, String action, IOException cause) {
        super(path + ": cannot " + action + ": " + explain(cause), cause);
    }

    private static String explain(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "there is no such file or folder; check the path";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied; check its owner and mode";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file where a folder is needed; choose another path";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason + "; check the path and the disk";
    }
}
