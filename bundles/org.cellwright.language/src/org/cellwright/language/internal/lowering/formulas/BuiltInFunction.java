package org.cellwright.language.internal.lowering.formulas;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.cellwright.model.Operator;

/** The built-in functions. Most are the operator of the same name. */
public enum BuiltInFunction {
    ABS("The absolute value of x."),
    SIGN("1, 0 or -1, as x is positive, zero or negative."),
    SQRT("The square root of x."),
    EXP("e to the power of the pure number x."),
    LN("The natural logarithm of the pure number x."),
    LOG10("The logarithm to base 10 of the pure number x."),
    SIN("The sine of x, in radians."),
    COS("The cosine of x, in radians."),
    TANH("The hyperbolic tangent of the pure number x."),
    SINH("The hyperbolic sine of the pure number x."),
    COSH("The hyperbolic cosine of the pure number x."),
    ASINH("The inverse hyperbolic sine of the pure number x."),
    ARRHENIUS("The ratio of a resistance to its value at 25 degC, for the activation energy x."),
    MIN("The smallest of two or more values."),
    MAX("The largest of two or more values."),
    ROUND("The whole number nearest to the constant x."),
    SUM("The sum of a formula over the values of an index."),
    PRODUCT("The product of a formula over the values of an index.");

    private final String help;

    BuiltInFunction(String help) {
        this.help = help;
    }

    public static Optional<BuiltInFunction> named(String name) {
        return Arrays.stream(values())
                .filter(function -> function.word().equals(name))
                .findFirst();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String signature() {
        return word() + (takesRange() ? "(x[k] for k in 1 .. n)" : isVariadic() ? "(a, b, ...)" : "(x)");
    }

    public String help() {
        return help;
    }

    boolean isVariadic() {
        return this == MIN || this == MAX;
    }

    boolean takesRange() {
        return this == SUM || this == PRODUCT;
    }

    Operator operator() {
        return this == SUM ? Operator.ADD : this == PRODUCT ? Operator.MULTIPLY : Operator.valueOf(name());
    }
}
