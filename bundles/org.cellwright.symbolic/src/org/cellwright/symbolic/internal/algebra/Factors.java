package org.cellwright.symbolic.internal.algebra;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Type;

/** A product of powers, in which equal factors above and below the line cancel. */
public final class Factors {
    private final Map<Expr, Integer> powers = new LinkedHashMap<>();
    private double numerator = 1;
    private double denominator = 1;

    private Factors() {}

    public static Expr cancel(Expr product) {
        Factors factors = new Factors();
        factors.collect(product, 1);
        // A named value is expanded only where this shortens the product, as for R * C with C = tau / R.
        for (Expr factor : List.copyOf(factors.powers.keySet())) {
            if (factor instanceof Named named) {
                Factors expanded = factors.expanding(named);
                if (expanded.count() < factors.count()
                        && Type.of(named) == Type.REAL
                        && named.value() instanceof Operation) {
                    factors = expanded;
                }
            }
        }
        return factors.product();
    }

    private Factors expanding(Named named) {
        Factors expanded = new Factors();
        expanded.numerator = numerator;
        expanded.denominator = denominator;
        powers.forEach((factor, power) -> {
            for (int i = 0; i < Math.abs(power); i++) {
                expanded.collect(factor == named ? named.value() : factor, Integer.signum(power));
            }
        });
        return expanded;
    }

    private void collect(Expr factor, int sign) {
        Op op = factor instanceof Operation operation ? operation.op() : null;
        if (op == Op.MULTIPLY || op == Op.DIVIDE) {
            collect(factor.operands().getFirst(), sign);
            collect(factor.operands().getLast(), op == Op.MULTIPLY ? sign : -sign);
        } else if (op == Op.NEGATE) {
            numerator = -numerator;
            collect(factor.operands().getFirst(), sign);
        } else if (factor instanceof Constant constant) {
            numerator *= sign > 0 ? constant.value() : 1;
            denominator *= sign > 0 ? 1 : constant.value();
        } else {
            powers.merge(factor, sign, Integer::sum);
        }
    }

    private int count() {
        return powers.values().stream().mapToInt(Math::abs).sum();
    }

    private Expr product() {
        return side(numerator, 1).over(side(denominator, -1));
    }

    private Expr side(double coefficient, int sign) {
        Expr product = Expr.of(coefficient);
        for (Map.Entry<Expr, Integer> factor : powers.entrySet()) {
            product = product.times(
                    Expr.apply(Op.POWER, factor.getKey(), Expr.of(Math.max(0, sign * factor.getValue()))));
        }
        return product;
    }
}
