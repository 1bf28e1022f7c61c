package org.cellwright.symbolic;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.cellwright.symbolic.internal.algebra.Differentiation;
import org.cellwright.symbolic.internal.algebra.Factors;
import org.cellwright.symbolic.internal.algebra.MathNotation;
import org.cellwright.symbolic.internal.algebra.Substitution;
import org.cellwright.symbolic.internal.algebra.Traversal;

/**
 * An immutable scalar expression. Expressions of the same structure are one object, so common terms are shared by
 * construction, and each is simplified as it is built.
 */
public abstract sealed class Expr permits Constant, Symbol, Named, Operation, Element, Segment {
    private static final Interner<Expr> UNIQUE = Interners.newWeakInterner();

    public static final Expr ZERO = of(0);
    public static final Expr ONE = of(1);

    private final Object label;
    private final List<Expr> operands;
    private final int hash;

    /** @param label what distinguishes this node from others of its class with the same operands */
    Expr(Object label, List<Expr> operands) {
        this.label = label;
        this.operands = operands;
        int mixed = label.hashCode();
        for (Expr operand : operands) {
            mixed = Integer.rotateLeft(mixed * 0x9E3779B1, 13) + operand.hash;
        }
        this.hash = mixed;
    }

    static Expr unique(Expr node) {
        return UNIQUE.intern(node);
    }

    public static Expr of(double value) {
        return unique(new Constant(value + 0.0));
    }

    public static Expr apply(Op op, Expr... operands) {
        return Simplifier.apply(op, List.of(operands));
    }

    /** The conditional operator. The value that is not chosen may be NaN or infinite. */
    public static Expr choose(Expr condition, Expr then, Expr otherwise) {
        return apply(Op.IF, condition, then, otherwise);
    }

    public final List<Expr> operands() {
        return operands;
    }

    public final Expr plus(Expr other) {
        return apply(Op.ADD, this, other);
    }

    public final Expr plus(double other) {
        return plus(of(other));
    }

    public final Expr minus(Expr other) {
        return apply(Op.SUBTRACT, this, other);
    }

    public final Expr minus(double other) {
        return minus(of(other));
    }

    public final Expr times(Expr other) {
        return apply(Op.MULTIPLY, this, other);
    }

    public final Expr times(double other) {
        return times(of(other));
    }

    public final Expr over(Expr other) {
        return apply(Op.DIVIDE, this, other);
    }

    public final Expr over(double other) {
        return over(of(other));
    }

    public final Expr negated() {
        return apply(Op.NEGATE, this);
    }

    public final Expr squared() {
        return times(this);
    }

    public final Expr sqrt() {
        return apply(Op.SQRT, this);
    }

    public final Expr exp() {
        return apply(Op.EXP, this);
    }

    public final Expr abs() {
        return apply(Op.ABS, this);
    }

    public final Expr lessThan(Expr other) {
        return apply(Op.LESS, this, other);
    }

    public final Expr isFinite() {
        return apply(Op.IS_FINITE, this);
    }

    /** Limited to a range; at either end its derivative is still that of the inside. */
    public final Expr clamped(double min, double max) {
        return apply(Op.MIN, apply(Op.MAX, this, of(min)), of(max));
    }

    /** The same value, which printed equations and generated code call by this name. */
    public final Expr named(String name) {
        return unique(new Named(name, this));
    }

    /** Whether this is the number itself; for a named number, see {@link #constantValue}. */
    public final boolean is(double value) {
        return this instanceof Constant constant && constant.value() == value;
    }

    /** The derivative with respect to a symbol or an array's element. */
    public final Expr derivative(Expr variable) {
        return new Differentiation(variable).apply(this);
    }

    public final Expr substitute(Map<? extends Expr, ? extends Expr> replacements) {
        return new Substitution(replacements).apply(this);
    }

    /** This product or quotient with common factors of numerator and denominator cancelled. They must not be zero. */
    public final Expr cancelled() {
        return Factors.cancel(this);
    }

    /** The value, if it depends on no variable. */
    public final OptionalDouble constantValue() {
        return valueAt(Map.of());
    }

    /** The value, if it depends on no variable but these. */
    public final OptionalDouble valueAt(Map<Symbol, Double> values) {
        Map<Expr, Expr> numbers = new HashMap<>();
        values.forEach((symbol, value) -> numbers.put(symbol, of(value)));
        Expr folded = new Substitution(numbers, (name, value) -> value).apply(this);
        return folded instanceof Constant constant ? OptionalDouble.of(constant.value()) : OptionalDouble.empty();
    }

    public final boolean dependsOn(Expr part) {
        return nodes(List.of(this)).contains(part);
    }

    /** Every distinct node of some expressions, each after its operands. */
    public static Set<Expr> nodes(Collection<? extends Expr> roots) {
        Set<Expr> found = new LinkedHashSet<>();
        roots.forEach(root -> Traversal.postOrder(root, found::contains, found::add));
        return found;
    }

    @Override
    public final boolean equals(Object other) {
        // Operands are unique already, so comparing them ends at their identity or their hash.
        return this == other
                || !(this instanceof Symbol)
                        && other instanceof Expr that
                        && hash == that.hash
                        && getClass() == that.getClass()
                        && label.equals(that.label)
                        && operands.equals(that.operands);
    }

    @Override
    public final int hashCode() {
        return hash;
    }

    /** The expression as in a textbook, down to its named parts. */
    @Override
    public final String toString() {
        return new MathNotation().print(this);
    }
}
