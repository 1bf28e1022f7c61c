package org.cellwright.symbolic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.symbolic.internal.passes.Optimiser;

/**
 * Scalar code with fixed memory and counted loops, from which each back end prints its language.
 *
 * @param variables the memory that is kept between calls; each starts at zero
 * @param shared arrays that the caller may read and write, through a function of the array's name
 */
public record Program(String description, List<Symbol> variables, List<Array> shared, List<Routine> routines) {
    /** The name of the one function whose result is a whole number. */
    public static final String STATUS_FLAGS = "statusFlags";

    /** A variable whose name starts like this needs few digits, so its sums are not compensated in float. */
    public static final String UNCOMPENSATED = "check_";

    /** A function of the program. It returns its result, if it has one, after running its body. */
    public record Routine(String name, List<Symbol> parameters, List<Statement> body, Optional<Expr> result) {
        public Type resultType() {
            return name.equals(STATUS_FLAGS) ? Type.INDEX : Type.REAL;
        }

        /** What the routine computes or refers to. */
        public List<Expr> expressions() {
            return Stream.concat(body.stream().flatMap(line -> line.expressions().stream()), result.stream())
                    .toList();
        }

        /** The arithmetic, comparisons, function calls and table searches of one call, without what runs only on a condition. */
        public long operationCount() {
            return count(body, false) + result.map(Routine::count).orElse(0L);
        }

        /** The operations of one call if every condition holds. */
        public long greatestOperationCount() {
            return count(body, true) + result.map(Routine::count).orElse(0L);
        }

        private static long count(List<Statement> lines, boolean all) {
            return lines.stream()
                    .mapToLong(line -> line instanceof Statement.Loop loop
                            ? count(loop.condition())
                                    + (all || loop.condition().is(1) ? loop.count() * count(loop.body(), all) : 0)
                            : line.expressions().stream()
                                    .mapToLong(Routine::count)
                                    .sum())
                    .sum();
        }

        private static long count(Expr node) {
            return (node instanceof Operation || node instanceof Segment ? 1 : 0)
                    + node.operands().stream().mapToLong(Routine::count).sum();
        }
    }

    /**
     * The program as a back end should print it, once. Operations are replaced by cheaper ones, and terms that depend only
     * on a parameter called {@code dt} are kept until it changes. For float, every variable that is added to is summed with
     * compensation, and every symmetric matrix whose name starts with P is kept positive definite.
     */
    public Program optimised(Precision precision) {
        return Optimiser.optimise(this, precision, false);
    }

    /** Like {@link #optimised}, for code that runs on many cells at once. It also caches the table rows in use. */
    public Program optimisedForMany(Precision precision) {
        return Optimiser.optimise(this, precision, true);
    }

    /** Every array that the program uses. */
    public Set<Array> arrays() {
        Set<Array> arrays = new LinkedHashSet<>(shared);
        for (Expr node : Expr.nodes(routines.stream()
                .flatMap(routine -> routine.expressions().stream())
                .toList())) {
            if (node instanceof Element element) {
                arrays.add(element.array());
            } else if (node instanceof Segment segment) {
                arrays.add(segment.knots());
            }
        }
        return arrays;
    }

    public Routine routine(String name) {
        return routines.stream()
                .filter(routine -> routine.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
