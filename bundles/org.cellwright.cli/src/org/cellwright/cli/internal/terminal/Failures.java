package org.cellwright.cli.internal.terminal;

import java.util.Arrays;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;

/** Turns whatever a command threw into problems that a user can read. */
public final class Failures {
    private Failures() {}

    /** For a failure that {@link CellwrightRuntime#explain} does not know. */
    public static Problem internalFault(Throwable failure) {
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.cellwright"))
                .findFirst()
                .map(frame -> " in " + frame.getFileName() + ", line " + frame.getLineNumber())
                .orElse("");
        return Problem.error(
                Location.NOWHERE,
                "a fault in Cellwright itself: " + failure + place,
                "Please report it, with the command and its files.");
    }
}
