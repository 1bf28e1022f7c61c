package org.cellwright.symbolic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.Random;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;
import org.junit.jupiter.api.Test;

class ExprTest {
    private static final Symbol X = new Symbol("x", "");
    private static final Symbol Y = new Symbol("y", "");

    @Test
    void equalStructureIsOneObject() {
        assertSame(X.plus(Y).exp().times(2), X.plus(Y).exp().times(2));
        assertNotEquals(X.exp(), new Symbol("x", "").exp());
    }

    @Test
    void zerosOnesAndSignsVanish() {
        assertSame(X, X.times(1).plus(Y.times(0)).over(1).negated().negated());
        assertEquals("x - 6 * y", X.plus(Y.times(-2).times(3)).toString());
        assertEquals("x - (y - x)", X.minus(Y.minus(X)).toString());
        assertEquals("x / (y * x)", X.over(Y.times(X)).toString());
        assertEquals(
                "2 * (x + y)^3",
                Expr.apply(Op.POWER, X.plus(Y), Expr.of(3)).times(2).toString());
    }

    @Test
    void aTimeConstantIsSeenThroughTheNameOfACapacitance() {
        Expr resistance = X.exp().named("R");
        Expr capacitance = Expr.of(30).named("tau").over(resistance).named("C");
        assertEquals("y / tau", Y.over(resistance).over(capacitance).cancelled().toString());
        assertEquals("y / C", Y.over(capacitance).cancelled().toString());
    }

    @Test
    void derivativesOfEveryOperatorMatchFiniteDifferences() {
        Random random = new Random(1);
        for (Op op : Op.values()) {
            for (int trial = 0; trial < 20; trial++) {
                Expr a = X.times(0.5 + random.nextDouble()).plus(Y).named("a");
                Expr b = X.squared().plus(random.nextDouble());
                Expr value =
                        switch (op) {
                            case IF -> Expr.choose(a.lessThan(b), a.exp(), b.sqrt());
                            case ADD,
                                    SUBTRACT,
                                    MULTIPLY,
                                    DIVIDE,
                                    POWER,
                                    LESS,
                                    LESS_OR_EQUAL,
                                    EQUAL,
                                    AND,
                                    OR,
                                    MIN,
                                    MAX -> Expr.apply(op, a, b);
                            case ABS, SIGN, ASINH -> Expr.apply(op, a.minus(1.5));
                            default -> Expr.apply(op, a);
                        };
                double x = 0.2 + 1.5 * random.nextDouble();
                double y = random.nextDouble();
                double expected = (at(value, x + 1e-6, y) - at(value, x - 1e-6, y)) / 2e-6;
                assertEquals(expected, at(value.derivative(X), x, y), 1e-6 * (1 + Math.abs(expected)), op.name());
            }
        }
    }

    @Test
    void aRootOfZeroHasAFiniteDerivative() {
        assertEquals(0, at(X.abs().sqrt().derivative(X), 0, 0));
        assertEquals(0, at(Expr.apply(Op.POWER, X.abs(), Expr.of(0.3)).derivative(X), 0, 0));
    }

    @Test
    void anInverseUndoesItsMatrix() {
        Matrix a = Matrix.of(
                4,
                4,
                (i, j) -> i == j ? X.plus(5 + i) : Y.times(i - 2 * j + 0.5).over(4));
        Matrix product = a.inverse().times(a);
        for (int i = 0; i < 16; i++) {
            assertEquals(i % 5 == 0 ? 1 : 0, at(product.get(i), 0.3, 0.7), 1e-14);
        }
    }

    @Test
    void aTermIsComputedOnceAcrossStagesAndAnUnusedOneNever() {
        ProgramBuilder program = new ProgramBuilder("");
        Symbol a = program.variable(new Symbol("a", ""));
        Symbol b = program.variable(new Symbol("b", ""));
        Block body = program.routine("step", X);
        body.stage("one").set(a, X.exp().plus(1)).set(b, X.sqrt());
        body.stage("two").set(b, X.exp().times(a));
        assertEquals(3, program.build().routine("step").operationCount());
    }

    @Test
    void aSymbolWithoutAValueIsRefused() {
        ProgramBuilder program = new ProgramBuilder("");
        program.function("f", X.plus(Y), X);
        assertEquals(
                "y has no value in f",
                assertThrows(IllegalArgumentException.class, program::build).getMessage());
    }

    private static double at(Expr value, double x, double y) {
        return value.valueAt(Map.of(X, x, Y, y)).orElseThrow();
    }
}
