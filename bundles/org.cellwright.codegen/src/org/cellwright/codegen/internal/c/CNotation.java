package org.cellwright.codegen.internal.c;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.symbolic.internal.printing.CodeNotation;
import org.cellwright.symbolic.internal.printing.Identifiers;

/** Prints expressions in C, within one scope of names. */
final class CNotation extends CodeNotation {
    private final StaticDefinitions statics;
    private final StateLayout layout;
    private final Identifiers locals;
    /** Whether the code stands in a loop over cells that should be vectorised. */
    private final boolean branchFree;

    CNotation(StaticDefinitions statics, StateLayout layout) {
        this(statics, layout, new Identifiers(layout::isReserved), false);
    }

    private CNotation(StaticDefinitions statics, StateLayout layout, Identifiers locals, boolean branchFree) {
        super(statics.precision());
        this.statics = statics;
        this.layout = layout;
        this.locals = locals;
        this.branchFree = branchFree;
    }

    CNotation inner(boolean vectorised) {
        return new CNotation(statics, layout, locals.inner(), vectorised);
    }

    /** Names a parameter in this scope. */
    String parameter(Symbol parameter) {
        return locals.of(parameter, CodeLayout.withUnit(parameter));
    }

    /** What is assigned to a target. */
    String assigned(Expr target, Expr value) {
        if (target instanceof Symbol local
                && value instanceof Segment segment
                && layout.hint(local).isPresent()) {
            return statics.searchNear(segment.knots()) + "(" + print(segment.value(), Type.REAL) + ", &"
                    + symbol(layout.hint(local).get()) + ")";
        }
        return print(value, Type.of(target));
    }

    @Override
    public String keyword(Type type) {
        return switch (type) {
            case REAL -> statics.real();
            case INDEX -> "int";
            case CONDITION -> branchFree ? "int" : "bool";
        };
    }

    @Override
    protected Text notFinite(double value) {
        return cast(Text.atom(Double.isNaN(value) ? "NAN" : value > 0 ? "INFINITY" : "(-INFINITY)"), Type.REAL);
    }

    @Override
    protected String symbol(Symbol symbol) {
        if (layout.isVariable(symbol)) {
            return "s->" + layout.member(symbol) + (layout.differs(symbol) ? "[cell]" : "");
        }
        return locals.of(symbol, symbol.name()) + (layout.isArrayParameter(symbol) ? "[cell]" : "");
    }

    @Override
    protected String element(Element element) {
        Array array = element.array();
        String index = isWhole(element.index())
                ? print(element.index(), Type.INDEX)
                : statics.index() + "(" + print(element.index(), Type.REAL) + ", " + array.size() + ")";
        return array.isConstant()
                ? statics.table(array, this::literal) + "[" + index + "]"
                : "s->" + layout.member(array) + "[" + index + "]" + (layout.differs(array) ? "[cell]" : "");
    }

    @Override
    protected String search(Array knots) {
        return statics.search(knots, branchFree);
    }

    @Override
    protected String limit(Op op) {
        return statics.limit(op, branchFree);
    }

    @Override
    protected Optional<String> clamp(boolean guarded) {
        return branchFree
                ? Optional.empty()
                : Optional.of(statics.function(
                        guarded ? "clamp_finite" : "clamp", "static inline " + clampSource(guarded, "isfinite")));
    }

    @Override
    protected Text oneOrZero(Text condition, Type to) {
        return branchFree && to == Type.REAL
                ? Text.atom(statics.pick() + "(" + condition.text() + ", " + literal(1) + ", " + literal(0) + ")")
                : super.oneOrZero(condition, to);
    }

    @Override
    protected Text compound(Operation node, Type numbers) {
        List<Expr> operands = node.operands();
        return switch (node.op()) {
            case MIN, MAX ->
                numbers == Type.INDEX
                        ? Text.atom(statics.wholeExtreme(node.op()) + "(" + print(operands.getFirst(), numbers) + ", "
                                + print(operands.getLast(), numbers) + ")")
                        : operation(node, numbers);
            case AND, OR -> logic(node);
            case IF ->
                branchFree
                        ? Text.atom(statics.pick() + "(" + print(operands.get(0), Type.CONDITION) + ", "
                                + print(operands.get(1), numbers) + ", " + print(operands.get(2), numbers) + ")")
                        : operation(node, numbers);
            case IS_FINITE ->
                branchFree
                        ? new Text(
                                call(function(Op.ABS), operands).text()
                                        + (precision() == Precision.FLOAT ? " <= FLT_MAX" : " <= DBL_MAX"),
                                Binding.COMPARISON)
                        : operation(node, numbers);
            default -> operation(node, numbers);
        };
    }

    /** With the brackets that compilers ask for. */
    private Text logic(Operation node) {
        String sign = node.op() == Op.AND ? "&" : "|";
        return new Text(
                node.operands().stream()
                        .map(operand ->
                                text(operand, Type.CONDITION).within(branchFree ? Binding.ATOM : Binding.COMPARISON))
                        .collect(Collectors.joining(" " + sign.repeat(branchFree ? 1 : 2) + " ")),
                node.op() == Op.AND ? Binding.AND : Binding.OR);
    }

    @Override
    protected String function(Op op) {
        if (branchFree && (op == Op.EXP || op == Op.EXPM1)) {
            return VectorisedExponential.define(op, statics);
        }
        String suffix = precision() == Precision.FLOAT ? "f" : "";
        return switch (op) {
            case MIN, MAX -> statics.extreme(op, branchFree);
            case SIGN -> statics.sign(branchFree);
            case IS_FINITE -> "isfinite";
            case POWER -> "pow" + suffix;
            case ABS -> "fabs" + suffix;
            case LN -> "log" + suffix;
            default -> op.name().toLowerCase(Locale.ROOT) + suffix;
        };
    }
}
