package org.cellwright.symbolic.internal.algebra;

import static org.cellwright.symbolic.Expr.ONE;
import static org.cellwright.symbolic.Expr.ZERO;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Symbol;

/** Derivatives with respect to one variable, visiting each shared node once. */
public final class Differentiation implements UnaryOperator<Expr> {
    private final Map<Expr, Expr> done = new IdentityHashMap<>();
    private final Expr variable;

    public Differentiation(Expr variable) {
        this.variable = variable;
        done.put(variable, ONE);
    }

    @Override
    public Expr apply(Expr root) {
        Traversal.postOrder(
                root, Differentiation::smoothOperands, done::containsKey, node -> done.put(node, derivative(node)));
        return done.get(root);
    }

    /** Conditions and indices are piecewise constant, so what they are computed from needs no derivative. */
    private static List<Expr> smoothOperands(Expr node) {
        if (node instanceof Operation operation && !operation.op().isCondition()) {
            return operation.op() == Op.IF ? node.operands().subList(1, 3) : node.operands();
        }
        return node instanceof Named ? node.operands() : List.of();
    }

    private Expr derivative(Expr node) {
        return switch (node) {
            case Named named -> name(named, done.get(named.value()));
            case Operation operation when !operation.op().isCondition() -> chain(operation);
            default -> ZERO;
        };
    }

    private Expr name(Named original, Expr slope) {
        return slope instanceof Operation && variable instanceof Symbol symbol
                ? slope.named("d" + original.name() + "_d" + symbol.name())
                : slope;
    }

    private Expr chain(Operation y) {
        Expr a = y.operands().getFirst();
        Expr b = y.operands().getLast();
        Expr da = done.get(y.op() == Op.IF ? y.operands().get(1) : a);
        Expr db = done.get(b);
        if (da.is(0) && db.is(0)) {
            return ZERO;
        }
        return switch (y.op()) {
            case ADD -> da.plus(db);
            case SUBTRACT -> da.minus(db);
            case MULTIPLY -> a == b ? a.times(da).times(2) : da.times(b).plus(a.times(db));
            case DIVIDE -> da.minus(y.times(db)).over(b);
            case POWER -> power(y, a, b, da, db);
            case NEGATE -> da.negated();
            case IF -> Expr.choose(a, da, db);
            case ABS -> Expr.apply(Op.SIGN, a).times(da);
            case SQRT -> unlessZero(a, da.over(y.times(2)));
            case EXP -> y.times(da);
            case EXPM1 -> y.plus(1).times(da);
            case LN -> da.over(a);
            case LOG10 -> da.over(a.times(Math.log(10)));
            case SIN -> Expr.apply(Op.COS, a).times(da);
            case COS -> Expr.apply(Op.SIN, a).times(da).negated();
            case TANH -> ONE.minus(y.squared()).times(da);
            case SINH -> Expr.apply(Op.COSH, a).times(da);
            case COSH -> Expr.apply(Op.SINH, a).times(da);
            case ASINH -> da.over(a.squared().plus(1).sqrt());
            case MIN -> Expr.choose(Expr.apply(Op.LESS_OR_EQUAL, a, b), da, db);
            case MAX -> Expr.choose(Expr.apply(Op.LESS_OR_EQUAL, b, a), da, db);
            case SIGN, LESS, LESS_OR_EQUAL, EQUAL, AND, OR, NOT, IS_FINITE -> ZERO;
        };
    }

    private static Expr power(Expr y, Expr base, Expr exponent, Expr dBase, Expr dExponent) {
        Expr throughBase =
                exponent.times(Expr.apply(Op.POWER, base, exponent.minus(1))).times(dBase);
        Expr slope = throughBase.plus(y.times(Expr.apply(Op.LN, base)).times(dExponent));
        return Expr.choose(
                Expr.apply(Op.AND, Expr.apply(Op.EQUAL, base, ZERO), Expr.apply(Op.NOT, slope.isFinite())),
                ZERO,
                slope);
    }

    /** A root has no finite slope at zero, where a cell at rest often is; a filter must not be given infinity. */
    private static Expr unlessZero(Expr argument, Expr slope) {
        return Expr.choose(Expr.apply(Op.EQUAL, argument, ZERO), ZERO, slope);
    }
}
