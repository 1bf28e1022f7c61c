package org.cellwright.circuit.internal.network;

import java.util.List;
import org.cellwright.symbolic.Expr;

/**
 * A linear two-terminal relation: {@code level = open - resistance * flow}. It relates voltage to current, but also
 * voltage to charge, and the change of voltage to current, where the reciprocal of a capacitance is the resistance.
 */
record Thevenin(Expr open, Expr resistance) {
    static final Thevenin SHORT = new Thevenin(Expr.ZERO, Expr.ZERO);

    /** Whether the level is the same at any flow. */
    boolean isStiff() {
        return resistance.is(0);
    }

    Expr level(Expr flow) {
        return open.minus(resistance.times(flow));
    }

    Expr flow(Expr level) {
        return open.minus(level).over(resistance);
    }

    Thevenin inSeries(Thevenin next) {
        return new Thevenin(open.plus(next.open), resistance.plus(next.resistance));
    }

    Thevenin inParallel(Thevenin other) {
        if (isStiff() || other.isStiff()) {
            return isStiff() ? this : other;
        }
        Expr total = resistance.plus(other.resistance);
        return new Thevenin(
                open.times(other.resistance).plus(other.open.times(resistance)).over(total),
                resistance.times(other.resistance).over(total));
    }

    /** What flows through one of some parallel branches. The stiff ones together take what the others leave. */
    static Expr share(Thevenin branch, List<Thevenin> branches, Expr flow) {
        Expr level =
                branches.stream().reduce(Thevenin::inParallel).orElseThrow().level(flow);
        if (!branch.isStiff()) {
            return branch.flow(level);
        }
        return branches.stream()
                .filter(other -> !other.isStiff())
                .map(other -> other.flow(level))
                .reduce(flow, Expr::minus);
    }
}
