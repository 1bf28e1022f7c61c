package org.cellwright.language.internal.lowering.formulas;

import java.util.List;
import java.util.OptionalDouble;
import org.cellwright.circuit.Operators;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Operation;
import org.cellwright.model.Operator;

/** Applies operators: checks the operands' units, and finds the result's unit and, if it is constant, its value. */
final class Operations {
    private Operations() {}

    /** @param spelling the operator as it is written */
    static TypedFormula apply(Operator operator, String spelling, List<TypedFormula> operands, Location at) {
        Dimension dimension = dimension(operator, spelling, operands);
        Operation operation = ModelFactory.eINSTANCE.createOperation();
        operation.setOperator(operator);
        operation.setOrigin(at);
        operands.forEach(operand -> operation.getOperands().add(operand.formula()));
        OptionalDouble constant = operands.stream()
                        .allMatch(operand -> operand.constant().isPresent())
                ? OptionalDouble.of(Operators.value(
                        operator,
                        operands.stream()
                                .mapToDouble(operand -> operand.constant().getAsDouble())
                                .toArray()))
                : OptionalDouble.empty();
        int depth = 1 + operands.stream().mapToInt(TypedFormula::depth).max().orElse(0);
        boolean isCondition =
                switch (operator) {
                    case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR, NOT -> true;
                    case IF -> operands.get(1).isCondition() && operands.get(2).isCondition();
                    default -> false;
                };
        return new TypedFormula(operation, dimension, constant, depth, isCondition);
    }

    static Operator infix(String spelling) {
        return switch (spelling) {
            case "+" -> Operator.ADD;
            case "-" -> Operator.SUBTRACT;
            case "*" -> Operator.MULTIPLY;
            case "/" -> Operator.DIVIDE;
            case "^" -> Operator.POWER;
            case "<" -> Operator.LESS;
            case "<=" -> Operator.LESS_OR_EQUAL;
            case ">" -> Operator.GREATER;
            case ">=" -> Operator.GREATER_OR_EQUAL;
            case "==" -> Operator.EQUAL;
            case "!=" -> Operator.NOT_EQUAL;
            case "and" -> Operator.AND;
            case "or" -> Operator.OR;
            default -> throw new IllegalArgumentException(spelling);
        };
    }

    private static Dimension dimension(Operator operator, String spelling, List<TypedFormula> operands) {
        TypedFormula first = operands.getFirst();
        TypedFormula last = operands.getLast();
        return switch (operator) {
            case ADD, SUBTRACT -> common(first, last, "both sides of '" + spelling + "'");
            case MIN, MAX -> common(first, last, "the values of " + spelling);
            case MULTIPLY -> first.dimension().times(last.dimension());
            case DIVIDE -> first.dimension().over(last.dimension());
            case POWER -> power(first, last);
            case NEGATE, ABS -> first.dimension();
            case SIGN -> Dimension.NONE;
            case SQRT -> first.dimension().power(0.5);
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL -> {
                common(first, last, "both sides of '" + spelling + "'");
                yield Dimension.NONE;
            }
            case AND, OR, NOT -> {
                operands.forEach(operand -> requireCondition(operand, spelling));
                yield Dimension.NONE;
            }
            case IF -> {
                requireCondition(first, spelling);
                yield common(operands.get(1), last, "the values after 'then' and 'else'");
            }
            case EXP, LN, LOG10, SIN, COS, TANH, SINH, COSH, ASINH -> {
                if (!first.dimension().equals(Dimension.NONE)) {
                    throw new LoweringException(
                            first.at(),
                            spelling + " takes a pure number, but this is " + TypedFormula.describe(first.dimension()),
                            "Divide it by a value " + TypedFormula.describe(first.dimension()) + ".");
                }
                yield Dimension.NONE;
            }
        };
    }

    private static Dimension common(TypedFormula left, TypedFormula right, String what) {
        if (right.fitsUnit(left.dimension())) {
            return left.dimension();
        }
        if (left.fitsUnit(right.dimension())) {
            return right.dimension();
        }
        boolean leftLacksUnit = left.dimension().equals(Dimension.NONE);
        TypedFormula culprit = leftLacksUnit ? left : right;
        Dimension wanted = (leftLacksUnit ? right : left).dimension();
        throw new LoweringException(
                culprit.at(),
                what + " must have the same unit, but this is " + TypedFormula.describe(culprit.dimension())
                        + " and the other is " + TypedFormula.describe(wanted),
                culprit.remedyFor(wanted));
    }

    private static Dimension power(TypedFormula base, TypedFormula exponent) {
        if (!exponent.dimension().equals(Dimension.NONE)) {
            throw new LoweringException(
                    exponent.at(),
                    "an exponent must be a pure number, but this is " + TypedFormula.describe(exponent.dimension()),
                    "To give the whole power a unit, write (x^2) " + TypedFormula.usualSymbol(exponent.dimension())
                            + ".");
        }
        return base.dimension().equals(Dimension.NONE)
                ? Dimension.NONE
                : base.dimension()
                        .power(exponent.requireConstant(
                                "the exponent of a value " + TypedFormula.describe(base.dimension())));
    }

    private static void requireCondition(TypedFormula operand, String spelling) {
        if (!operand.isCondition()) {
            throw new LoweringException(
                    operand.at(),
                    "'" + spelling + "' needs a condition here",
                    "Compare two values, as in current > 0 A.");
        }
    }
}
