package org.cellwright.language.internal.lowering.formulas;

import java.util.OptionalDouble;
import org.cellwright.core.Decimals;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Literal;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parts;
import org.cellwright.model.Reference;
import org.cellwright.model.Table;

/**
 * A formula with its dimension and the other facts that checking needs.
 *
 * @param constant its value if that is the same at all times and is not left to fitting
 * @param depth how many operations deep it is, through the names that it uses
 * @param isCondition whether it is true or false
 */
public record TypedFormula(
        Formula formula, Dimension dimension, OptionalDouble constant, int depth, boolean isCondition) {
    public static TypedFormula number(double value, Dimension dimension, Location at) {
        Literal literal = ModelFactory.eINSTANCE.createLiteral();
        literal.setValue(value);
        literal.setOrigin(at);
        return new TypedFormula(literal, dimension, OptionalDouble.of(value), 0, false);
    }

    public static TypedFormula varying(Formula formula, Dimension dimension, int depth, Location at) {
        formula.setOrigin(at);
        return new TypedFormula(formula, dimension, OptionalDouble.empty(), depth, false);
    }

    /** How messages speak of a dimension: "in Ohm", or "a pure number". */
    public static String describe(Dimension dimension) {
        return dimension.equals(Dimension.NONE) ? "a pure number" : "in " + usualSymbol(dimension);
    }

    static String usualSymbol(Dimension dimension) {
        return dimension.equals(Dimension.CHARGE) ? "Ah" : dimension.toString();
    }

    public Location at() {
        return formula.getOrigin();
    }

    /** Whether the formula is of a type, or has a part that is. */
    public boolean contains(Class<? extends Formula> type) {
        return type.isInstance(formula) || !Parts.of(formula, type).isEmpty();
    }

    /** The number that this constant formula gives. */
    public TypedFormula asLiteral(Location at) {
        return new TypedFormula(
                number(constant.orElseThrow(), dimension, at).formula, dimension, constant, 0, isCondition);
    }

    /** Whether this is a constant that uses no parameter. An estimator may track a parameter, so those stay in the graph. */
    public boolean isPlainNumber() {
        return constant.isPresent() && Double.isFinite(constant.getAsDouble()) && !contains(Reference.class);
    }

    /** The result of an expansion, placed at its call. */
    TypedFormula simplified(Location at) {
        formula.setOrigin(at);
        return isPlainNumber() ? asLiteral(at) : this;
    }

    /** A plain 0 is zero in any unit; only for a temperature could it mean two things. */
    public boolean fitsUnit(Dimension wanted) {
        return dimension.equals(wanted) || isPlainZero() && !wanted.equals(Dimension.TEMPERATURE);
    }

    boolean isPlainZero() {
        return formula instanceof Literal literal && literal.getValue() == 0 && dimension.equals(Dimension.NONE);
    }

    /** @param what the subject of the error message, such as "capacity" */
    public TypedFormula require(Dimension wanted, String what) {
        if (!fitsUnit(wanted)) {
            throw new LoweringException(
                    at(),
                    what + " must be " + describe(wanted) + ", but this is " + describe(dimension),
                    remedyFor(wanted));
        }
        return this;
    }

    public String remedyFor(Dimension wanted) {
        if (!dimension.equals(Dimension.NONE)) {
            return "";
        }
        String symbol = wanted.equals(Dimension.TEMPERATURE) ? "degC" : usualSymbol(wanted);
        return formula instanceof Literal literal
                ? "Add the unit, such as " + Decimals.significant(literal.getValue(), 12) + " " + symbol + "."
                : formula instanceof Fit || formula instanceof Table
                        ? "Add a unit such as " + symbol + " to each value."
                        : "Add the unit, such as (...) " + symbol + ".";
    }

    public double requireConstant(String what) {
        if (constant.isEmpty()) {
            throw new LoweringException(
                    at(), what + " must be a constant", "Use numbers only, with no fit(...), state or signal.");
        }
        if (!Double.isFinite(constant.getAsDouble())) {
            throw new LoweringException(at(), what + " is not a finite number", "");
        }
        return constant.getAsDouble();
    }
}
