package org.cellwright.symbolic.internal.printing;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.InfixNotation;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;

/**
 * What C and Java print alike: conversions between the types, and the operations that both must spell out to agree on
 * NaN.
 */
public abstract class CodeNotation extends InfixNotation {
    private static final Set<Op> EXACT_ON_WHOLE_NUMBERS =
            Set.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.NEGATE, Op.MIN, Op.MAX);

    private final Precision precision;

    protected CodeNotation(Precision precision) {
        this.precision = precision;
    }

    public final Precision precision() {
        return precision;
    }

    public final String print(Expr node, Type wanted) {
        return text(node, wanted).text();
    }

    public abstract String keyword(Type type);

    /** NaN or an infinity. */
    protected abstract Text notFinite(double value);

    protected abstract String symbol(Symbol symbol);

    protected abstract String element(Element element);

    /** The name of a function that finds the interval of a value among these knots. */
    protected abstract String search(Array knots);

    /** The name of a function that is MIN or MAX with a second operand that is not NaN, and so needs one comparison. */
    protected abstract String limit(Op op);

    /**
     * The name of a function that limits a value to a range, if the code may branch.
     *
     * @param guarded whether it takes a fourth value, for when the first is not finite
     */
    protected abstract Optional<String> clamp(boolean guarded);

    /** The source of that function after its modifiers, with {@code $real} for the type and {@code $name} for its name. */
    public static String clampSource(boolean guarded, String isFinite) {
        return """
                $real $name($real x, $real least, $real greatest%s) {
                    if (least <= x && x <= greatest) {
                        return x;
                    }
                    return %s;
                }
                """.formatted(
                        guarded ? ", $real unless_finite" : "",
                        guarded
                                ? "!" + isFinite + "(x) ? unless_finite : x < least ? least : greatest"
                                : "x < least ? least : x > greatest ? greatest : x");
    }

    /** Lets a language print an operation in its own way. */
    protected Text compound(Operation node, Type numbers) {
        return operation(node, numbers);
    }

    public final String literal(double value) {
        return Double.isFinite(value)
                ? precision.literal(value)
                : notFinite(value).text();
    }

    @Override
    protected final Text text(Expr node, Type wanted) {
        Type own = wanted == Type.INDEX && isWhole(node) ? Type.INDEX : Type.of(node);
        Text text =
                switch (node) {
                    case Constant constant when !Double.isFinite(constant.value()) -> notFinite(constant.value());
                    case Constant constant ->
                        new Text(
                                own == Type.INDEX
                                        ? Integer.toString((int) constant.value())
                                        : literal(constant.value()),
                                constant.value() < 0 ? Binding.PREFIX : Binding.ATOM);
                    case Symbol symbol -> Text.atom(symbol(symbol));
                    case Named named -> text(named.value(), own);
                    case Element element -> Text.atom(element(element));
                    case Segment segment -> call(search(segment.knots()), List.of(segment.value()));
                    case Operation operation when own == Type.INDEX -> compound(operation, Type.INDEX);
                    case Operation operation -> real(operation);
                };
        return convert(text, own, wanted);
    }

    private Text real(Operation node) {
        return Clamp.of(node)
                .flatMap(limited -> clamp(limited.fallback().isPresent()).map(name -> call(name, limited.arguments())))
                .orElseGet(() -> unclamped(node));
    }

    private Text unclamped(Operation node) {
        Expr a = node.operands().getFirst();
        Expr b = node.operands().getLast();
        if ((node.op() == Op.MIN || node.op() == Op.MAX) && (isNumber(a) || isNumber(b))) {
            return call(limit(node.op()), isNumber(b) ? List.of(a, b) : List.of(b, a));
        }
        if (node.op() == Op.NOT && a instanceof Operation equal && equal.op() == Op.EQUAL) {
            return new Text(
                    equal.operands().stream()
                            .map(operand -> text(operand, Type.REAL).within(Binding.SUM))
                            .collect(Collectors.joining(" != ")),
                    Binding.COMPARISON);
        }
        if (node.op() == Op.NOT && Type.of(a) == Type.REAL) {
            return new Text(text(a, Type.REAL).within(Binding.SUM) + " == " + literal(0), Binding.COMPARISON);
        }
        return compound(node, Type.REAL);
    }

    private static boolean isNumber(Expr node) {
        return node instanceof Constant constant && !Double.isNaN(constant.value());
    }

    protected final Text call(String function, List<Expr> arguments) {
        return Text.atom(function
                + arguments.stream()
                        .map(argument -> print(argument, Type.REAL))
                        .collect(Collectors.joining(", ", "(", ")")));
    }

    /** Whether whole-number arithmetic gives the node's value. */
    protected static boolean isWhole(Expr node) {
        return switch (node) {
            case Constant constant -> constant.value() == (int) constant.value();
            case Operation operation ->
                EXACT_ON_WHOLE_NUMBERS.contains(operation.op())
                        && node.operands().stream().allMatch(CodeNotation::isWhole);
            default -> Type.of(node) == Type.INDEX;
        };
    }

    private Text convert(Text text, Type from, Type to) {
        if (from == to) {
            return text;
        }
        if (to == Type.CONDITION) {
            return new Text(
                    text.within(Binding.SUM) + " != " + (from == Type.REAL ? literal(0) : "0"), Binding.COMPARISON);
        }
        return from == Type.CONDITION ? oneOrZero(text, to) : cast(text, to);
    }

    protected Text oneOrZero(Text condition, Type to) {
        return new Text(
                condition.within(Binding.OR) + (to == Type.REAL ? " ? " + literal(1) + " : " + literal(0) : " ? 1 : 0"),
                Binding.CHOICE);
    }

    protected final Text cast(Text text, Type to) {
        return new Text("(" + keyword(to) + ") " + text.within(Binding.ATOM), Binding.PREFIX);
    }
}
