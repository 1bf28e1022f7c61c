package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.generation.Subject;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;
import org.junit.jupiter.api.Test;

public class FloatSafetyTest {
    /** What the program of an estimator implements in float. */
    public interface InFloat {
        void init(float soc, float temperature);

        void step(float dt, float current, float voltage, float temperature);

        float soc();
    }

    /** A minimal filter that measures a linear combination of two states. */
    public interface Measuring {
        void init();

        void step(float first, float second);

        float upperLeft();

        float corner();

        float lowerRight();
    }

    @Test
    void fiftyMilliamperesMoveAHundredAmpereHours() {
        assertEquals(0.9f, 0.9f - 0.05f * 0.1f / 360_000, "a plain sum stands still");
        List<String> stuck = new ArrayList<>();
        for (String kind : Subjects.recipes().keySet()) {
            EstimatorSetup setup = Subjects.setup("""
                    cell Large { capacity = 100 Ah  circuit ocv + R0 + (R1 || C1)
                        ocv = (3 + soc) * 1 V  R0 = 1 mOhm  R1 = 1 mOhm  C1 = 30000 F }
                    estimator E = %s(Large)""".formatted(kind));
            Subject subject = Subject.of(setup);
            InFloat single = JavaBackEnd.load(subject.program(), InFloat.class, Precision.FLOAT)
                    .get();
            Estimator exact = Estimators.compile(setup).get();
            single.init(0.9f, 298);
            exact.init(0.9, 298);
            // An hour without a voltage, in which only counting can move the SOC: by 0.05 %.
            for (int k = 0; k < 36_000; k++) {
                single.step(0.1f, 0.05f, Float.NaN, 298);
                exact.step(0.1, 0.05, Double.NaN, 298);
            }
            if (kind.equals("coulomb")) {
                assertEquals(0.8995, single.soc(), 1e-7);
            }
            if (!(Math.abs(single.soc() - exact.soc()) < 1e-5)) {
                stuck.add(kind + ": " + single.soc() + ", not " + exact.soc());
            }
        }
        assertEquals(List.of(), stuck);
    }

    @Test
    void aCovarianceStaysDefiniteWhereAnotherMatrixDoesNot() {
        assertEquals(0, indefiniteUpdates("P"));
        assertTrue(indefiniteUpdates("M") > 50);
    }

    /** Measurements that are a billion times more precise than the initial state. */
    private static int indefiniteUpdates(String name) {
        ProgramBuilder program = new ProgramBuilder("");
        List<Symbol> upper = Stream.of("_0_0", "_0_1", "_1_1")
                .map(place -> program.variable(new Symbol(name + place, "")))
                .toList();
        Matrix p = Matrix.of(2, 2, (i, j) -> upper.get(i + j));
        Symbol first = new Symbol("first", "");
        Symbol second = new Symbol("second", "");
        Matrix h = Matrix.column(first, second);
        Matrix ph = p.times(h);
        Matrix gain = ph.over(h.transposed().times(ph).scalar().plus(1e-9));
        program.routine("init").stage("").set(p, Matrix.identity(2));
        program.routine("step", first, second).stage("").set(p, p.minus(gain.times(ph.transposed())));
        program.function("upperLeft", upper.get(0));
        program.function("corner", upper.get(1));
        program.function("lowerRight", upper.get(2));
        Measuring filter = JavaBackEnd.load(program.build(), Measuring.class, Precision.FLOAT)
                .get();
        Random random = new Random(4);
        int indefinite = 0;
        for (int k = 0; k < 1000; k++) {
            if (k % 5 == 0) {
                filter.init();
            }
            filter.step(random.nextFloat(0.5f, 2), random.nextFloat(-2, -0.5f));
            double determinant = (double) filter.upperLeft() * filter.lowerRight() - Math.pow(filter.corner(), 2);
            indefinite += filter.upperLeft() > 0 && determinant > 0 ? 0 : 1;
        }
        return indefinite;
    }
}
