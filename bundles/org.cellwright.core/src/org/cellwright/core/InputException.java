package org.cellwright.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Bad input. Its message is complete and meant for the user, who is never shown the stack trace. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    public InputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public InputException(Location location, String message, String remedy) {
        this(List.of(Problem.error(location, message, remedy)));
    }

    public InputException(String message, String remedy) {
        this(Location.NOWHERE, message, remedy);
    }

    public static InputException cannotRead(Path file, IOException cause) {
        String reason = Files.isDirectory(file) ? "it is a folder" : reason(cause, "there is no such file");
        return new InputException(
                Location.of(file), "cannot read this file: " + reason, "Check its name and permissions.");
    }

    public static InputException cannotWrite(Path file, IOException cause) {
        String reason = Files.isDirectory(file) ? "it is a folder" : reason(cause, "its folder cannot be made");
        return new InputException(
                Location.of(file), "cannot write this file: " + reason, "Choose another place to write to.");
    }

    private static String reason(IOException cause, String whenMissing) {
        return switch (cause) {
            case NoSuchFileException missing -> whenMissing;
            case AccessDeniedException denied -> "permission denied";
            case java.nio.file.FileAlreadyExistsException taken -> taken.getFile() + " is a file, not a folder";
            case FileSystemException other when other.getReason() != null -> other.getReason();
            default -> String.valueOf(cause.getMessage());
        };
    }

    public List<Problem> problems() {
        return problems;
    }
}
