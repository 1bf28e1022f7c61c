package org.cellwright.codegen.internal.java;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.symbolic.internal.printing.CodeNotation;
import org.cellwright.symbolic.internal.printing.Identifiers;

/** Prints expressions in Java, within one scope of names. */
final class JavaNotation extends CodeNotation {
    private static final Set<Op> DOUBLE_ONLY = EnumSet.of(
            Op.POWER, Op.SQRT, Op.EXP, Op.EXPM1, Op.LN, Op.LOG10, Op.SIN, Op.COS, Op.TANH, Op.SINH, Op.COSH, Op.ASINH);

    private final Identifiers names;
    private final SupportFunctions support;

    JavaNotation(Identifiers names, SupportFunctions support) {
        super(support.precision());
        this.names = names;
        this.support = support;
    }

    JavaNotation inner() {
        return new JavaNotation(names.inner(), support);
    }

    /** Names a parameter in this scope. */
    String parameter(Symbol parameter) {
        return names.of(parameter, CodeLayout.withUnit(parameter));
    }

    String array(Array array) {
        return names.of(array, array.isConstant() ? array.name().toUpperCase(Locale.ROOT) : array.name());
    }

    String searchNear(Segment segment) {
        return support.searchNear(segment.knots(), array(segment.knots())) + "(" + print(segment.value(), Type.REAL)
                + ")";
    }

    boolean shareAsField(Symbol local) {
        return support.shareAsField(local);
    }

    boolean reads(Array table) {
        return support.tablesRead().contains(table);
    }

    @Override
    public String keyword(Type type) {
        return switch (type) {
            case REAL -> precision().keyword();
            case INDEX -> "int";
            case CONDITION -> "boolean";
        };
    }

    @Override
    protected Text notFinite(double value) {
        return Text.atom(
                box() + (Double.isNaN(value) ? ".NaN" : value > 0 ? ".POSITIVE_INFINITY" : ".NEGATIVE_INFINITY"));
    }

    private String box() {
        return precision() == Precision.DOUBLE ? "Double" : "Float";
    }

    @Override
    protected String symbol(Symbol symbol) {
        return support.scratchSlot(symbol).orElseGet(() -> names.of(symbol, symbol.name()));
    }

    @Override
    protected String element(Element element) {
        support.tablesRead().add(element.array());
        return array(element.array()) + "[" + print(element.index(), Type.INDEX) + "]";
    }

    @Override
    protected String search(Array knots) {
        return support.search(knots, array(knots));
    }

    @Override
    protected String limit(Op op) {
        return support.limit(op);
    }

    @Override
    protected Optional<String> clamp(boolean guarded) {
        return Optional.of(support.define(
                guarded ? "clampFinite" : "clamp", "private static " + clampSource(guarded, function(Op.IS_FINITE))));
    }

    @Override
    protected Text compound(Operation node, Type numbers) {
        Text text = operation(node, numbers);
        return precision() == Precision.FLOAT && DOUBLE_ONLY.contains(node.op()) ? cast(text, Type.REAL) : text;
    }

    @Override
    protected String function(Op op) {
        return switch (op) {
            case POWER -> "Math.pow";
            case SIGN -> "Math.signum";
            case LN -> "Math.log";
            case IS_FINITE -> box() + ".isFinite";
            case ASINH -> support.asinh();
            default -> "Math." + op.name().toLowerCase(Locale.ROOT);
        };
    }
}
