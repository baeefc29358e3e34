package markovj.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import markovj.data.InputException;

/** Puts a failed read or write in the user's words. */
public final class FileFaults {
    private FileFaults() {}

    /** Why a file operation failed, without the file's name. */
    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    /** The refusal for a file or folder that could not be read. */
    public static InputException unreadable(Path path, IOException cause) {
        return cause instanceof NoSuchFileException
                ? new InputException(path + " does not exist. Check the name and the folder.", cause)
                : new InputException(path + " cannot be read: " + reason(cause) + ".", cause);
    }
}
