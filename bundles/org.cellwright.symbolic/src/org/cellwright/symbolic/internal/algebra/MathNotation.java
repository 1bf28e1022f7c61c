package org.cellwright.symbolic.internal.algebra;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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

/** Prints expressions for people. */
public final class MathNotation extends InfixNotation {
    private static final MathContext DIGITS = new MathContext(7);

    public String print(Expr node) {
        return text(node, Type.REAL).text();
    }

    @Override
    protected Text text(Expr node, Type wanted) {
        return switch (node) {
            case Constant constant ->
                new Text(number(constant.value()), constant.value() < 0 ? Binding.PREFIX : Binding.ATOM);
            case Symbol symbol -> Text.atom(symbol.name());
            case Named named -> Text.atom(named.name());
            case Element element -> Text.atom(element.array().name() + "[" + print(element.index()) + "]");
            case Segment segment -> Text.atom("segment(" + print(segment.value()) + ")");
            case Operation choice
            when choice.op() == Op.IF ->
                new Text(
                        "if " + print(choice.operands().get(0)) + " then "
                                + text(choice.operands().get(1), wanted).within(Binding.OR) + " else "
                                + print(choice.operands().get(2)),
                        Binding.CHOICE);
            case Operation operation ->
                asPower(operation)
                        .map(power -> raised(power.getFirst(), power.getLast()))
                        .orElseGet(() -> operation(operation, Type.REAL));
        };
    }

    /** The base and exponent of a power. Whole powers are held as products, but read better as powers. */
    public static Optional<List<Expr>> asPower(Operation node) {
        if (node.op() == Op.POWER) {
            return Optional.of(node.operands());
        }
        Expr base = node;
        while (isProduct(base)) {
            base = base.operands().getFirst();
        }
        int times = base == node ? 0 : occurrences(node, base);
        return times > 1 ? Optional.of(List.of(base, Expr.of(times))) : Optional.empty();
    }

    /** How often a product repeats the base; 0 if it has any other factor. */
    private static int occurrences(Expr product, Expr base) {
        if (!isProduct(product)) {
            return product == base ? 1 : 0;
        }
        int left = occurrences(product.operands().getFirst(), base);
        int right = occurrences(product.operands().getLast(), base);
        return left == 0 || right == 0 ? 0 : left + right;
    }

    private static boolean isProduct(Expr node) {
        return node instanceof Operation operation && operation.op() == Op.MULTIPLY;
    }

    private Text raised(Expr base, Expr exponent) {
        return new Text(
                text(base, Type.REAL).within(Binding.ATOM) + "^"
                        + text(exponent, Type.REAL).within(Binding.ATOM),
                Binding.PREFIX);
    }

    @Override
    protected String function(Op op) {
        return op.name().toLowerCase(Locale.ROOT);
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
        return Math.abs(value) < 1e9 && rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT);
    }
}
