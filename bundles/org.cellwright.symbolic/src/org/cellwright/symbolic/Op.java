package org.cellwright.symbolic;

/** The operators and functions. A condition is 1 or 0; IF takes a condition and two values. */
public enum Op {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    NEGATE,
    LESS,
    LESS_OR_EQUAL,
    EQUAL,
    AND,
    OR,
    NOT,
    IS_FINITE,
    IF,
    ABS,
    SIGN,
    SQRT,
    EXP,
    LN,
    LOG10,
    SIN,
    COS,
    TANH,
    SINH,
    COSH,
    ASINH,
    MIN,
    MAX,
    /** exp(x) - 1, with all its digits for a small x. */
    EXPM1;

    public boolean isCondition() {
        return switch (this) {
            case LESS, LESS_OR_EQUAL, EQUAL, AND, OR, NOT, IS_FINITE -> true;
            default -> false;
        };
    }

    /** The result for numbers; {@code a} and {@code b} are the first and the last operand. Not for IF. */
    public double fold(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case NEGATE -> -a;
            case LESS -> a < b ? 1 : 0;
            case LESS_OR_EQUAL -> a <= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case AND -> a != 0 && b != 0 ? 1 : 0;
            case OR -> a != 0 || b != 0 ? 1 : 0;
            case NOT -> a == 0 ? 1 : 0;
            case IS_FINITE -> Double.isFinite(a) ? 1 : 0;
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case EXPM1 -> Math.expm1(a);
            case LN -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TANH -> Math.tanh(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case ASINH -> Math.copySign(Math.log1p(Math.abs(a) + a * a / (1 + Math.sqrt(1 + a * a))), a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case IF -> throw new IllegalStateException("a choice folds on its condition alone");
        };
    }
}
