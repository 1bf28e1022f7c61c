package org.cellwright.language.internal.lowering;

import java.util.Optional;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;

/** Abandons a formula or declaration. One without a problem follows from an error that is reported elsewhere. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Problem problem;

    Rejection(Location at, String message, String remedy) {
        this(Problem.error(at, message, remedy));
    }

    private Rejection(Problem problem) {
        super(null, null, false, false);
        this.problem = problem;
    }

    static Rejection alreadyReported() {
        return new Rejection(null);
    }

    Optional<Problem> problem() {
        return Optional.ofNullable(problem);
    }
}
