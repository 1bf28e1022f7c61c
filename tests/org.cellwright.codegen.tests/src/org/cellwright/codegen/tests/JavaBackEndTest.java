package org.cellwright.codegen.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;
import org.junit.jupiter.api.Test;

class JavaBackEndTest {
    private static final Symbol X = new Symbol("x", "");
    private static final Symbol Y = new Symbol("y", "");

    private final ProgramBuilder program = new ProgramBuilder("a test \\u000a System.exit(1); \n */");
    private final Array memory = program.share(Array.variable("memory", new double[300]));
    private final Block step = program.routine("step", X, Y);

    /** An expression beside the same calculation in plain Java. */
    private record Twin(Expr symbolic, DoubleBinaryOperator plain) {
        Twin map(Op op, DoubleUnaryOperator same) {
            return new Twin(Expr.apply(op, symbolic), (x, y) -> same.applyAsDouble(plain.applyAsDouble(x, y)));
        }

        Twin join(Op op, Twin other, DoubleBinaryOperator same) {
            return new Twin(
                    Expr.apply(op, symbolic, other.symbolic),
                    (x, y) -> same.applyAsDouble(plain.applyAsDouble(x, y), other.plain.applyAsDouble(x, y)));
        }
    }

    private static Twin number(double value) {
        return new Twin(Expr.of(value), (x, y) -> value);
    }

    private static Twin random(Random random, int depth) {
        if (depth == 0) {
            return List.of(
                            new Twin(X, (x, y) -> x),
                            new Twin(Y, (x, y) -> y),
                            number(random.nextInt(-1, 3)),
                            number(random.nextGaussian()))
                    .get(random.nextInt(4));
        }
        Twin a = random(random, depth - 1);
        Twin b = random(random, random.nextInt(depth));
        Twin positive = b.map(Op.ABS, Math::abs).join(Op.ADD, number(0.5), Double::sum);
        Twin small = a.map(Op.TANH, Math::tanh);
        List<Twin> choices = List.of(
                a.join(Op.ADD, b, Double::sum),
                a.join(Op.SUBTRACT, b, (p, q) -> p - q),
                a.join(Op.MULTIPLY, b, (p, q) -> p * q),
                a.join(Op.DIVIDE, positive, (p, q) -> p / q),
                a.map(Op.NEGATE, p -> -p),
                positive.join(Op.POWER, small, Math::pow),
                small.join(Op.POWER, number(5), Math::pow),
                a.join(Op.MIN, b, Math::min),
                a.join(Op.MAX, b, Math::max),
                a.join(Op.LESS, number(0.123), (p, q) -> p < q ? 1 : 0),
                a.join(Op.AND, b, (p, q) -> p != 0 && q != 0 ? 1 : 0),
                a.join(Op.OR, b, (p, q) -> p != 0 || q != 0 ? 1 : 0),
                a.map(Op.NOT, p -> p == 0 ? 1 : 0),
                a.map(Op.SIGN, Math::signum),
                positive.map(Op.SQRT, Math::sqrt),
                positive.map(Op.LN, Math::log),
                positive.map(Op.LOG10, Math::log10),
                small.map(Op.EXP, Math::exp),
                a.map(Op.SIN, Math::sin),
                a.map(Op.COS, Math::cos),
                small.map(Op.SINH, Math::sinh),
                small.map(Op.COSH, Math::cosh),
                a.map(Op.ASINH, p -> p == 0 ? 0 : Math.log(p + Math.sqrt(p * p + 1))),
                new Twin(Expr.choose(X.lessThan(Y), a.symbolic, b.symbolic).named("class"), (x, y) -> (x < y ? a : b)
                        .plain.applyAsDouble(x, y)));
        return choices.get(random.nextInt(random.nextBoolean() ? 5 : choices.size()));
    }

    private Machine load(Expr result) {
        program.function("result", result);
        return JavaBackEnd.load(program.build(), Machine.class).get();
    }

    /** Three hundred of them are also too many for one method. */
    @Test
    void randomExpressionsComputeWhatJavaDoes() {
        Random random = new Random(2);
        List<Twin> twins =
                Stream.generate(() -> random(random, 5)).limit(memory.size()).toList();
        Block.Stage stage = step.stage("");
        IntStream.range(0, twins.size()).forEach(i -> stage.set(memory.at(i), twins.get(i).symbolic));
        Machine machine = load(Expr.ZERO);
        assertTrue(JavaBackEnd.source(program.build(), Machine.class).contains("stepPart2"));
        for (int trial = 0; trial < 20; trial++) {
            double x = random.nextGaussian();
            double y = random.nextGaussian();
            machine.step(x, y);
            for (int i = 0; i < twins.size(); i++) {
                double expected = twins.get(i).plain.applyAsDouble(x, y);
                assertEquals(
                        expected,
                        machine.memory()[i],
                        1e-10 * (1 + Math.abs(expected)),
                        twins.get(i).symbolic::toString);
            }
        }
    }

    @Test
    void aStageAssignsAtOnceAndALoopRepeatsIt() {
        Symbol a = program.variable(new Symbol("int", ""));
        Symbol b = program.variable(new Symbol("int", ""));
        step.stage("start").set(a, X).set(b, Y);
        step.repeat(10, (i, body) -> body.stage("Fibonacci")
                .set(a, b)
                .set(b, a.plus(b))
                .set(memory.at(i.times(2).plus(1)), i.over(4)));
        step.stage("swap").set(a, b).set(b, a).set(memory.at(1), memory.at(3)).set(memory.at(3), memory.at(1));
        Machine machine = load(a.times(1000).plus(b));
        machine.step(0, 1);
        assertEquals(89_055, machine.result());
        assertArrayEquals(new double[] {0, 0.25, 0, 0, 0, 0.5}, Arrays.copyOf(machine.memory(), 6));
    }

    @Test
    void aConditionalBlockRunsOnlyWhenItHolds() {
        Symbol count = program.variable(new Symbol("count", ""));
        step.when(
                X.lessThan(Y),
                then -> then.repeat(3, (i, body) -> {
                    // Long enough to be split inside the loop.
                    for (int k = 0; k < 400; k++) {
                        body.stage("").set(count, count.plus(i.plus(X)));
                    }
                }));
        Machine machine = load(count);
        machine.step(2, 1);
        assertEquals(0, machine.result());
        machine.step(1, 2);
        assertEquals(400 * (1 + 2 + 3), machine.result());
    }

    @Test
    void aStepMayBeDeeperThanTheStackAndHoldMoreLocalsThanAClassHasFields() {
        List<Expr> terms = IntStream.range(0, 150 * 150)
                .mapToObj(i -> X.plus(i / 150).times(Y.plus(i % 150)))
                .toList();
        // Each term is used in both sums, and so is kept from the first to the second.
        Expr up = terms.stream().reduce(Expr::plus).orElseThrow();
        Symbol total = program.variable(new Symbol("total", ""));
        step.stage("").set(total, terms.reversed().stream().reduce(up, Expr::plus));
        Machine machine = load(total);
        machine.step(1, 1);
        assertEquals(2 * Math.pow(150 * 151 / 2, 2), machine.result());
    }

    @Test
    void aTableMayBeLongerThanAnInitialiser() {
        Array knots = Array.constant(
                "knots", IntStream.range(0, 30_000).mapToDouble(i -> i * i).toArray());
        Symbol found = program.variable(new Symbol("found", ""));
        step.stage("").set(found, knots.segmentOf(X));
        Machine machine = load(found);
        for (double[] example : new double[][] {{-1, 0}, {99.9, 9}, {100, 10}, {4e8, 20_000}, {1e12, 29_998}}) {
            machine.step(example[0], 0);
            assertEquals(example[1], machine.result());
        }
    }

    @Test
    void aSearchFindsTheSameWhateverItFoundBefore() {
        List<Array> axes = List.of(
                Array.constant(
                        "even",
                        IntStream.rangeClosed(-3, 10).mapToDouble(i -> i / 10.0).toArray()),
                Array.constant("uneven", -0.3, -0.2, 0.1, 0.15, 0.7, 1));
        Block.Stage stage = step.stage("");
        IntStream.range(0, axes.size())
                .forEach(i -> stage.set(memory.at(i), axes.get(i).segmentOf(X)));
        Machine machine = load(Expr.ZERO);
        Random random = new Random(6);
        for (int trial = 0; trial < 2000; trial++) {
            double x = random.nextBoolean() ? random.nextInt(-5, 13) / 10.0 : random.nextDouble(-0.5, 1.2);
            machine.step(x, 0);
            for (int i = 0; i < axes.size(); i++) {
                double[] knots = axes.get(i).values();
                assertEquals(
                        Arrays.stream(knots, 1, knots.length - 1)
                                .filter(knot -> knot <= x)
                                .count(),
                        machine.memory()[i],
                        "at " + x);
            }
        }
    }

    @Test
    void aLimitTreatsWhatIsNotFiniteAsWritten() {
        step.stage("")
                .set(memory.at(0), X.clamped(0, 1))
                .set(memory.at(1), Expr.choose(Y.isFinite(), Y.clamped(0, 2), Expr.of(7)))
                .set(memory.at(2), Expr.choose(X.isFinite(), X, Expr.of(7)).clamped(0, 3));
        Machine machine = load(Expr.ZERO);
        double[][] examples = {
            {-1, 0, 0, 0},
            {0.5, 0.5, 0.5, 0.5},
            {9, 1, 2, 3},
            {Double.NEGATIVE_INFINITY, 0, 7, 3},
            {Double.NaN, Double.NaN, 7, 3}
        };
        for (double[] example : examples) {
            machine.step(example[0], example[0]);
            assertArrayEquals(Arrays.copyOfRange(example, 1, 4), Arrays.copyOf(machine.memory(), 3));
        }
    }
}
