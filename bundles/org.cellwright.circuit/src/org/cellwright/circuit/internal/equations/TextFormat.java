package org.cellwright.circuit.internal.equations;

import org.cellwright.symbolic.Expr;

/** Equations as plain text, in the syntax of the language. */
final class TextFormat implements EquationFormat {
    @Override
    public String name(String name) {
        return name;
    }

    @Override
    public String rate(String name) {
        return name + "'";
    }

    @Override
    public String derivative(String value, String variable) {
        return "d " + value + " / d " + variable;
    }

    @Override
    public String expression(Expr value) {
        return value.toString();
    }

    @Override
    public String words(String text) {
        return text;
    }

    @Override
    public String unit(String symbol) {
        return "   [" + symbol + "]";
    }

    @Override
    public String equation(String left, String right) {
        return left + " = " + right;
    }

    @Override
    public String matrixStep(String states) {
        return "x_next = x + integral(exp(A * t), t = 0 .. dt) * x'   with x = (" + states + ") and A = dx'/dx";
    }

    @Override
    public String remark(String text) {
        return text;
    }

    @Override
    public String indented(String line) {
        return "    " + line;
    }
}
