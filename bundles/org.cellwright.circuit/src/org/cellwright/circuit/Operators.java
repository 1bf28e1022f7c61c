package org.cellwright.circuit;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cellwright.model.Operator;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/** What the operators of a formula compute, for the checker and the equations alike. */
public final class Operators {
    private Operators() {}

    public static double value(Operator operator, double... operands) {
        return apply(operator, DoubleStream.of(operands).mapToObj(Expr::of).toArray(Expr[]::new))
                .constantValue()
                .orElseThrow();
    }

    static Expr apply(Operator operator, Expr[] operands) {
        return switch (operator) {
            case GREATER -> Expr.apply(Op.LESS, operands[1], operands[0]);
            case GREATER_OR_EQUAL -> Expr.apply(Op.LESS_OR_EQUAL, operands[1], operands[0]);
            case NOT_EQUAL -> Expr.apply(Op.NOT, Expr.apply(Op.EQUAL, operands));
            case MIN, MAX, ADD, MULTIPLY, AND, OR ->
                Stream.of(operands)
                        .reduce((a, b) -> Expr.apply(Op.valueOf(operator.name()), a, b))
                        .orElseThrow();
            default -> Expr.apply(Op.valueOf(operator.name()), operands);
        };
    }
}
