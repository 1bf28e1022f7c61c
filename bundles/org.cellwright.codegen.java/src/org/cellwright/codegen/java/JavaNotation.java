package org.cellwright.codegen.java;

import java.util.Locale;
import java.util.Set;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.InfixNotation;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;

/** Prints expressions in Java, and remembers which functions of its own the class must then define. */
final class JavaNotation extends InfixNotation {
    private static final Set<Op> EXACT_ON_WHOLE_NUMBERS =
            Set.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.NEGATE, Op.MIN, Op.MAX);

    private final Identifiers names;
    private final Set<SupportFunction> needed;

    JavaNotation(Identifiers names, Set<SupportFunction> needed) {
        this.names = names;
        this.needed = needed;
    }

    String print(Expr node, Type wanted) {
        return text(node, wanted).text();
    }

    static String literal(double value) {
        if (Double.isFinite(value)) {
            return Double.toString(value);
        }
        return Double.isNaN(value) ? "Double.NaN" : value > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY";
    }

    static String keyword(Type type) {
        return switch (type) {
            case REAL -> "double";
            case INDEX -> "int";
            case CONDITION -> "boolean";
        };
    }

    @Override
    protected Text text(Expr node, Type wanted) {
        Type own = wanted == Type.INDEX && isWhole(node) ? Type.INDEX : Type.of(node);
        Text text =
                switch (node) {
                    case Constant constant ->
                        new Text(
                                own == Type.INDEX
                                        ? Integer.toString((int) constant.value())
                                        : literal(constant.value()),
                                constant.value() < 0 ? Binding.PREFIX : Binding.ATOM);
                    case Symbol symbol -> Text.atom(names.of(symbol));
                    case Named named -> text(named.value(), own);
                    case Element element ->
                        Text.atom(names.of(element.array()) + "[" + print(element.index(), Type.INDEX) + "]");
                    case Segment segment ->
                        Text.atom(call(SupportFunction.SEGMENT) + "(" + names.of(segment.knots()) + ", "
                                + print(segment.value(), Type.REAL) + ")");
                    case Operation operation -> operation(operation, own == Type.INDEX ? Type.INDEX : Type.REAL);
                };
        return convert(text, own, wanted);
    }

    private static boolean isWhole(Expr node) {
        return switch (node) {
            case Constant constant -> constant.value() == (int) constant.value();
            case Operation operation ->
                EXACT_ON_WHOLE_NUMBERS.contains(operation.op())
                        && node.operands().stream().allMatch(JavaNotation::isWhole);
            default -> Type.of(node) == Type.INDEX;
        };
    }

    private static Text convert(Text text, Type from, Type to) {
        if (from == to) {
            return text;
        }
        if (to == Type.CONDITION) {
            return new Text(text.within(Binding.SUM) + " != 0", Binding.COMPARISON);
        }
        if (from == Type.CONDITION) {
            return new Text(text.within(Binding.OR) + (to == Type.REAL ? " ? 1.0 : 0.0" : " ? 1 : 0"), Binding.CHOICE);
        }
        return new Text("(" + keyword(to) + ") " + text.within(Binding.ATOM), Binding.PREFIX);
    }

    @Override
    protected String function(Op op) {
        return switch (op) {
            case POWER -> "Math.pow";
            case SIGN -> "Math.signum";
            case LN -> "Math.log";
            case IS_FINITE -> "Double.isFinite";
            case ASINH -> call(SupportFunction.ASINH);
            default -> "Math." + op.name().toLowerCase(Locale.ROOT);
        };
    }

    private String call(SupportFunction function) {
        needed.add(function);
        return function.identifier();
    }
}
