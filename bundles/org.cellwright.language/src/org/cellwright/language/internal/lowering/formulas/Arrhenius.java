package org.cellwright.language.internal.lowering.formulas;

import java.util.List;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.model.Operator;

/** Lowers {@code arrhenius(energy)} to {@code exp(energy / R * (1 / temperature - 1 / 25 degC))}. */
final class Arrhenius {
    private static final double GAS_CONSTANT = 8.314462618;
    private static final double REFERENCE_KELVINS = 298.15;
    private static final Dimension ENERGY = Dimension.ENERGY.over(Dimension.AMOUNT);

    private Arrhenius() {}

    static TypedFormula factor(TypedFormula energy, TypedFormula temperature, Location at) {
        if (!energy.dimension().equals(ENERGY)) {
            throw new LoweringException(
                    energy.at(),
                    "an activation energy must be in J/mol, but this is " + TypedFormula.describe(energy.dimension()),
                    "Write, for example: arrhenius(30 kJ/mol)");
        }
        TypedFormula activationTemperature = apply(
                Operator.DIVIDE, energy, TypedFormula.number(GAS_CONSTANT, ENERGY.over(Dimension.TEMPERATURE), at), at);
        TypedFormula inverseTemperatureDifference = apply(
                Operator.SUBTRACT,
                apply(Operator.DIVIDE, TypedFormula.number(1, Dimension.NONE, at), temperature, at),
                TypedFormula.number(1 / REFERENCE_KELVINS, Dimension.TEMPERATURE.power(-1), at),
                at);
        return Operations.apply(
                Operator.EXP,
                "arrhenius",
                List.of(apply(Operator.MULTIPLY, activationTemperature, inverseTemperatureDifference, at)),
                at);
    }

    private static TypedFormula apply(Operator operator, TypedFormula left, TypedFormula right, Location at) {
        return Operations.apply(operator, "arrhenius", List.of(left, right), at);
    }
}
