package org.cellwright.symbolic;

import java.util.List;

/** Builds operations: folds constants, drops zeros and ones, and moves signs outwards, where sums absorb them. */
final class Simplifier {
    private static final int HIGHEST_EXPANDED_POWER = 16;

    private Simplifier() {}

    static Expr apply(Op op, List<Expr> operands) {
        Expr a = operands.getFirst();
        Expr b = operands.getLast();
        if (op == Op.IF) {
            Expr then = operands.get(1);
            if (a instanceof Constant || then == b) {
                return a.is(0) ? b : then;
            }
            return node(op, a, then, b);
        }
        if (a instanceof Constant x && b instanceof Constant y) {
            return Expr.of(op.fold(x.value(), y.value()));
        }
        return switch (op) {
            case ADD -> add(a, b);
            case SUBTRACT -> subtract(a, b);
            case MULTIPLY -> b instanceof Constant ? multiply(b, a) : multiply(a, b);
            case DIVIDE -> divide(a, b);
            case POWER -> power(a, b);
            case NEGATE -> isNegative(a) ? a.operands().getFirst() : node(op, a);
            case AND -> a.is(0) || b.is(0) ? Expr.ZERO : logic(op, a, b, 1);
            case OR -> a.is(1) || b.is(1) ? Expr.ONE : logic(op, a, b, 0);
            default -> Expr.unique(new Operation(op, List.copyOf(operands)));
        };
    }

    private static Expr logic(Op op, Expr a, Expr b, double neutral) {
        Expr other = a.is(neutral) ? b : b.is(neutral) ? a : null;
        return other != null && Type.of(other) == Type.CONDITION ? other : node(op, a, b);
    }

    private static Expr add(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (isNegative(b)) {
            return a.minus(b.negated());
        }
        return isNegative(a) ? b.minus(a.negated()) : node(Op.ADD, a, b);
    }

    private static Expr subtract(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return b.is(0) ? a : b.negated();
        }
        if (a == b) {
            return Expr.ZERO;
        }
        if (isNegative(b)) {
            return a.plus(b.negated());
        }
        return isNegative(a) ? a.negated().plus(b).negated() : node(Op.SUBTRACT, a, b);
    }

    private static Expr multiply(Expr a, Expr b) {
        if (a.is(0) || a.is(1)) {
            return a.is(0) ? a : b;
        }
        if (isNegative(a)) {
            return a.negated().times(b).negated();
        }
        if (isNegative(b)) {
            return a.times(b.negated()).negated();
        }
        if (a instanceof Constant
                && b instanceof Operation product
                && product.op() == Op.MULTIPLY
                && product.operands().getFirst() instanceof Constant factor) {
            return a.times(factor).times(product.operands().getLast());
        }
        return node(Op.MULTIPLY, a, b);
    }

    private static Expr divide(Expr a, Expr b) {
        if (a.is(0) || b.is(1)) {
            return a;
        }
        if (isNegative(a)) {
            return a.negated().over(b).negated();
        }
        return isNegative(b) ? a.over(b.negated()).negated() : node(Op.DIVIDE, a, b);
    }

    private static Expr power(Expr base, Expr exponent) {
        if (exponent instanceof Constant known
                && known.value() == Math.rint(known.value())
                && Math.abs(known.value()) <= HIGHEST_EXPANDED_POWER) {
            int n = (int) known.value();
            if (n <= 0) {
                return n == 0 ? Expr.ONE : Expr.ONE.over(power(base, Expr.of(-n)));
            }
            return n % 2 == 1
                    ? power(base, Expr.of(n - 1)).times(base)
                    : power(base, Expr.of(n / 2)).squared();
        }
        return exponent.is(0.5) ? base.sqrt() : node(Op.POWER, base, exponent);
    }

    private static boolean isNegative(Expr value) {
        return value instanceof Constant constant
                ? constant.value() < 0
                : value instanceof Operation operation && operation.op() == Op.NEGATE;
    }

    private static Expr node(Op op, Expr... operands) {
        return Expr.unique(new Operation(op, List.of(operands)));
    }
}
