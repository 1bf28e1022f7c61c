package org.cellwright.circuit.internal.impedance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.core.InputException;
import org.cellwright.model.PartInstance;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;

/** The exact impedance of a part, as a complex function of the Laplace variable and of real coefficients. */
final class TransferFunction {
    @FunctionalInterface
    private interface Term {
        Phasor at(Phasor s, double[] coefficients, Phasor[] earlier);
    }

    private static final Phasor J = new Phasor(0, 1);

    private final PartInstance part;
    private final List<Term> terms = new ArrayList<>();

    /** @param coefficientOf registers a real expression, and returns its index among the coefficients */
    TransferFunction(PartInstance part, Expr impedance, ToIntFunction<Expr> coefficientOf) {
        this.part = part;
        add(impedance, coefficientOf, new HashMap<>());
    }

    Phasor at(Phasor s, double[] coefficients) {
        Phasor[] values = new Phasor[terms.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = terms.get(i).at(s, coefficients, values);
        }
        return values[values.length - 1];
    }

    private int add(Expr node, ToIntFunction<Expr> coefficientOf, Map<Expr, Integer> positions) {
        if (positions.containsKey(node)) {
            return positions.get(node);
        }
        if (node == Formulas.LAPLACE) {
            terms.add((s, coefficients, earlier) -> s);
        } else if (!node.dependsOn(Formulas.LAPLACE)) {
            int index = coefficientOf.applyAsInt(node);
            terms.add((s, coefficients, earlier) -> Phasor.of(coefficients[index]));
        } else if (node instanceof Named named) {
            return add(named.value(), coefficientOf, positions);
        } else if (node instanceof Operation operation) {
            int[] operands = node.operands().stream()
                    .mapToInt(operand -> add(operand, coefficientOf, positions))
                    .toArray();
            terms.add(term(operation.op(), operands));
        } else {
            throw notComplex();
        }
        positions.put(node, terms.size() - 1);
        return terms.size() - 1;
    }

    private Term term(Op op, int[] operands) {
        int a = operands[0];
        int b = operands[operands.length - 1];
        return switch (op) {
            case ADD -> (s, c, x) -> x[a].plus(x[b]);
            case SUBTRACT -> (s, c, x) -> x[a].minus(x[b]);
            case MULTIPLY -> (s, c, x) -> x[a].times(x[b]);
            case DIVIDE -> (s, c, x) -> x[a].over(x[b]);
            case POWER -> (s, c, x) -> x[a].pow(x[b]);
            case NEGATE -> (s, c, x) -> x[a].times(-1);
            case IF -> (s, c, x) -> x[a].real() != 0 ? x[operands[1]] : x[b];
            case ABS -> (s, c, x) -> Phasor.of(x[a].abs());
            case SQRT -> (s, c, x) -> x[a].pow(Phasor.of(0.5));
            case EXP -> (s, c, x) -> x[a].exp();
            case LN -> (s, c, x) -> x[a].log();
            case LOG10 -> (s, c, x) -> x[a].log().times(1 / Math.log(10));
            case SIN -> (s, c, x) -> x[a].times(J).sinh().over(J);
            case COS -> (s, c, x) -> x[a].times(J).cosh();
            case TANH -> (s, c, x) -> x[a].tanh();
            case SINH -> (s, c, x) -> x[a].sinh();
            case COSH -> (s, c, x) -> x[a].cosh();
            case ASINH ->
                (s, c, x) -> x[a].plus(x[a].times(x[a]).plus(Phasor.ONE).pow(Phasor.of(0.5)))
                        .log();
            default -> throw notComplex();
        };
    }

    private InputException notComplex() {
        return new InputException(
                part.getImpedance().getOrigin(),
                "the impedance of " + part.getName() + " compares s or looks it up in a table, but s is complex",
                "Use s only in arithmetic, powers and functions such as sqrt, exp and tanh.");
    }
}
