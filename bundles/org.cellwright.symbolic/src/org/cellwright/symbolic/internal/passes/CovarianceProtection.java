package org.cellwright.symbolic.internal.passes;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Symbol;

/**
 * Protects a covariance: a symmetric matrix of variables whose name starts with P. Subtracting from it in float can leave it indefinite, and a
 * filter then diverges. So each such update is factorised as L D L', and a diagonal entry is raised where its pivot is
 * below the rounding error of the subtraction. A matrix that is safely definite stays as it is.
 */
final class CovarianceProtection {
    private static final Pattern CORNER = Pattern.compile("(P\\w*)_0_0");
    private static final double ROUNDING = 4 * Precision.FLOAT.epsilon();
    /** Keeps the reciprocal of a pivot finite where a variance is zero. */
    private static final double MIN_PIVOT = 1e-30;

    /**
     * States that are driven by the same noise make the matrix singular, and its later pivots are mostly rounding error.
     * Such a pivot is not used as a divisor, and a diagonal entry is raised by at most this multiple of the rounding floor.
     */
    private static final int MAX_FLOORS_IN_A_RAISE = 16;

    private final String name;
    private final Matrix entries;

    private CovarianceProtection(String name, Matrix entries) {
        this.name = name;
        this.entries = entries;
    }

    /** The matrices whose upper triangles stand among the variables, row by row, as {@code P_0_0}, {@code P_0_1}, ... */
    static List<CovarianceProtection> findAll(List<Symbol> variables) {
        List<CovarianceProtection> found = new ArrayList<>();
        for (int start = 0; start < variables.size(); start++) {
            Matcher corner = CORNER.matcher(variables.get(start).name());
            if (corner.matches()) {
                read(corner.group(1), variables.subList(start, variables.size()))
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    private static Optional<CovarianceProtection> read(String name, List<Symbol> variables) {
        int size = 1;
        while (size < variables.size() && variables.get(size).name().equals(name + "_0_" + size)) {
            size++;
        }
        Expr[][] upper = new Expr[size][size];
        Iterator<Symbol> next = variables.iterator();
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                Symbol entry = next.hasNext() ? next.next() : null;
                if (entry == null || !entry.name().equals(name + "_" + i + "_" + j)) {
                    return Optional.empty();
                }
                upper[i][j] = entry;
            }
        }
        return Optional.of(
                new CovarianceProtection(name, Matrix.of(size, size, (i, j) -> upper[Math.min(i, j)][Math.max(i, j)])));
    }

    /** An absolute value that guards an updated variance against rounding is not needed beside the floor. */
    void removeAbsGuards(DataFlowGraph.Assignments run) {
        for (int k = 0; k < entries.rows(); k++) {
            run.stores()
                    .computeIfPresent(
                            entries.get(k, k),
                            (entry, value) -> value instanceof Operation guard
                                            && guard.op() == Op.ABS
                                            && minuend(value).isPresent()
                                    ? guard.operands().getFirst()
                                    : value);
        }
    }

    /** @param written the run's stores before their sums were compensated, which show what is subtracted from */
    void keepDefinite(RoutineDraft draft, DataFlowGraph.Assignments run, Map<Expr, Expr> written) {
        Matrix plain = entries.map(entry -> written.getOrDefault(entry, entry));
        Matrix updated = entries.map(entry -> run.stores().getOrDefault(entry, entry));
        int size = entries.rows();
        if (IntStream.range(0, size).allMatch(k -> minuend(plain.get(k, k)).isEmpty())) {
            return;
        }
        List<Expr> diagonal = new ArrayList<>();
        Matrix rest = updated;
        for (int k = 0; k < size; k++) {
            Expr variance = updated.get(k, k);
            Expr floor = draft.suggestName(
                    name + "_floor_" + k,
                    minuend(plain.get(k, k))
                            .orElse(variance)
                            .abs()
                            .times(ROUNDING)
                            .plus(MIN_PIVOT));
            Expr pivot = draft.suggestName(name + "_pivot_" + k, rest.get(k, k));
            Expr belowFloor = pivot.lessThan(floor);
            Expr raise = lesser(floor.minus(pivot), floor.times(MAX_FLOORS_IN_A_RAISE));
            Expr safe = Expr.choose(
                    belowFloor, k == 0 ? floor : variance.plus(raise).abs(), variance);
            diagonal.add(draft.suggestName(name + "_" + k + "_" + k + "_safe", safe));
            run.stores().put(entries.get(k, k), safe);
            rest = eliminate(
                    rest, k, k == 0 ? Expr.ONE.over(safe) : Expr.choose(belowFloor, Expr.ZERO, Expr.ONE.over(pivot)));
        }
        run.sections()
                .add(new DataFlowGraph.Section("Keep " + name + " positive definite in spite of rounding", diagonal));
    }

    private static Expr lesser(Expr a, Expr b) {
        return Expr.choose(a.lessThan(b), a, b);
    }

    private static Matrix eliminate(Matrix upper, int k, Expr reciprocal) {
        return Matrix.of(
                upper.rows(),
                upper.rows(),
                (i, j) -> k < i && i <= j
                        ? upper.get(i, j)
                                .minus(upper.get(k, i).times(reciprocal).times(upper.get(k, j)))
                        : Expr.ZERO);
    }

    /** What a variance was before an update subtracted from it, if one did. */
    private static Optional<Expr> minuend(Expr variance) {
        if (!(variance instanceof Operation operation)) {
            return Optional.empty();
        }
        Expr a = operation.operands().getFirst();
        Expr b = operation.operands().getLast();
        return switch (operation.op()) {
            case SUBTRACT -> minuend(a).or(() -> Optional.of(a));
            case ADD, MIN, MAX -> minuend(a).or(() -> minuend(b));
            case ABS -> minuend(a);
            case IF -> minuend(operation.operands().get(1)).or(() -> minuend(b));
            case DIVIDE -> minuend(a).map(before -> before.over(b));
            case MULTIPLY -> a instanceof Constant ? minuend(b).map(a::times) : Optional.empty();
            default -> Optional.empty();
        };
    }
}
