package org.cellwright.language.internal.lowering.scope;

import java.util.Optional;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;

/** Abandons a formula or declaration. One without a problem follows from an error that is reported elsewhere. */
public final class LoweringException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Problem problem;

    public LoweringException(Location at, String message, String remedy) {
        this(Problem.error(at, message, remedy));
    }

    public LoweringException(Problem problem) {
        super(null, null, false, false);
        this.problem = problem;
    }

    public static LoweringException alreadyReported() {
        return new LoweringException(null);
    }

    public Optional<Problem> problem() {
        return Optional.ofNullable(problem);
    }
}
