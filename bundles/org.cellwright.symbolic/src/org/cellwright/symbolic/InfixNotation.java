package org.cellwright.symbolic;

import java.util.Objects;
import java.util.stream.Collectors;

/** Prints expressions with C's operators and no more brackets than keep the order of evaluation. */
public abstract class InfixNotation {
    /** Operator precedence, lowest first. */
    protected enum Binding {
        CHOICE,
        OR,
        AND,
        COMPARISON,
        SUM,
        PRODUCT,
        PREFIX,
        ATOM
    }

    /** Printed text. */
    protected record Text(String text, Binding binding) {
        public Text {
            Objects.requireNonNull(text);
        }

        public static Text atom(String text) {
            return new Text(text, Binding.ATOM);
        }

        /** The text, in brackets if its precedence is lower than needed. */
        public String within(Binding needed) {
            return binding.compareTo(needed) < 0 ? "(" + text + ")" : text;
        }
    }

    /** Prints any node as the given type, calling {@link #operation} for operations that have no special form. */
    protected abstract Text text(Expr node, Type wanted);

    /** The name of a function, such as {@code Math.exp}. */
    protected abstract String function(Op op);

    protected final Text operation(Operation node, Type numbers) {
        Expr first = node.operands().getFirst();
        return switch (node.op()) {
            case ADD -> infix(node, " + ", Binding.SUM, numbers);
            case SUBTRACT -> infix(node, " - ", Binding.SUM, numbers);
            case MULTIPLY -> infix(node, " * ", Binding.PRODUCT, numbers);
            case DIVIDE -> infix(node, " / ", Binding.PRODUCT, numbers);
            case LESS -> infix(node, " < ", Binding.COMPARISON, numbers);
            case LESS_OR_EQUAL -> infix(node, " <= ", Binding.COMPARISON, numbers);
            case EQUAL -> infix(node, " == ", Binding.COMPARISON, numbers);
            case AND -> infix(node, " && ", Binding.AND, Type.CONDITION);
            case OR -> infix(node, " || ", Binding.OR, Type.CONDITION);
            case NOT -> new Text("!" + text(first, Type.CONDITION).within(Binding.ATOM), Binding.PREFIX);
            case NEGATE -> new Text("-" + text(first, numbers).within(Binding.PRODUCT), Binding.PRODUCT);
            case IF ->
                new Text(
                        text(first, Type.CONDITION).within(Binding.OR) + " ? "
                                + text(node.operands().get(1), numbers).within(Binding.OR) + " : "
                                + text(node.operands().get(2), numbers).text(),
                        Binding.CHOICE);
            default ->
                Text.atom(function(node.op())
                        + node.operands().stream()
                                .map(operand -> text(operand, numbers).text())
                                .collect(Collectors.joining(", ", "(", ")")));
        };
    }

    private Text infix(Operation node, String sign, Binding binding, Type operands) {
        Binding tighter = Binding.values()[binding.ordinal() + 1];
        return new Text(
                text(node.operands().getFirst(), operands).within(binding)
                        + sign
                        + text(node.operands().getLast(), operands).within(tighter),
                binding);
    }
}
