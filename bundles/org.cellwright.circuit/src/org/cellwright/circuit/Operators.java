package org.cellwright.circuit;

import java.util.stream.DoubleStream;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.model.Operator;
import org.cellwright.symbolic.Expr;

/** What the operators of a formula compute, for the checker and the equations alike. */
public final class Operators {
    private Operators() {}

    public static double value(Operator operator, double... operands) {
        return Formulas.apply(
                        operator, DoubleStream.of(operands).mapToObj(Expr::of).toArray(Expr[]::new))
                .constantValue()
                .orElseThrow();
    }
}
