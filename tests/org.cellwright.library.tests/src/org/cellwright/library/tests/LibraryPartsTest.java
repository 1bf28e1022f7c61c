package org.cellwright.library.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.cellwright.circuit.CellValues;
import org.cellwright.circuit.internal.impedance.CellImpedance;
import org.cellwright.circuit.internal.impedance.Phasor;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.extensions.Catalog;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Parts;
import org.cellwright.simulation.internal.cell.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The library's parts against closed forms. Each has R = 1 Ohm, so an error is a fraction of R. */
class LibraryPartsTest {
    /** From 1 s to 10^7 s, so that a part with tau = 10^4 s is seen on both sides of it. */
    private static final double[] TIMES = DoubleStream.concat(
                    DoubleStream.of(0), IntStream.rangeClosed(0, 70).mapToDouble(k -> Math.pow(10, k / 10.0)))
            .toArray();

    private static final double TAU = 1e4;

    private static Cell cell(String part) {
        return CellFiles.parse(
                        "cell Test { capacity = 1e12 Ah  ocv = 4 V  circuit ocv + X  X = " + part + " }",
                        Path.of("test.cell"))
                .project()
                .getCells()
                .getFirst();
    }

    /** The drop at each time after a step to a current. */
    private static double[] drops(String part, double current) {
        double[] currents =
                DoubleStream.of(TIMES).map(time -> time > 0 ? current : 0).toArray();
        Log step = new Log("step", TIMES, currents, new double[TIMES.length], Log.ABSENT, Log.ABSENT, Log.ABSENT);
        return DoubleStream.of(Simulator.of(cell(part))
                        .run(step, OptionalDouble.of(0.5), Progress.NONE)
                        .voltage())
                .map(voltage -> 4 - voltage)
                .toArray();
    }

    private static void assertStep(String part, DoubleUnaryOperator exact, double tolerance) {
        double[] drops = drops(part, 1);
        for (int k = 1; k < TIMES.length; k++) {
            assertEquals(exact.applyAsDouble(TIMES[k] / TAU), drops[k], tolerance, part + " at " + TIMES[k] + " s");
        }
    }

    /** 1 - E_alpha(-t^alpha), by the integral of the Mittag-Leffler function over rates. */
    private static double zarcStep(double alpha, double t) {
        double step = 0.01;
        return 1
                - IntStream.rangeClosed(-6000, 6000)
                        .mapToDouble(k -> k * step)
                        .map(x -> Math.exp(-t * Math.exp(x))
                                * Math.sin(alpha * Math.PI)
                                / (2 * Math.PI * (Math.cosh(alpha * x) + Math.cos(alpha * Math.PI)))
                                * step)
                        .sum();
    }

    @ParameterizedTest
    @CsvSource({
        "0.6, '', 0.014",
        "0.8, '', 0.009",
        "0.95, '', 0.005",
        "0.8, ', order = 3', 0.02",
        "0.7, ', order = 15, band = 1e6', 0.001"
    })
    void zarcFollowsTheMittagLefflerFunction(double alpha, String options, double tolerance) {
        assertStep("zarc(1 Ohm, 1e4 s, " + alpha + options + ")", t -> zarcStep(alpha, t), tolerance);
    }

    @Test
    void zarcHasClosedFormsAtOneHalfAndOne() {
        assertStep(
                "zarc(1 Ohm, 1e4 s, 0.5)",
                t -> t < 500 ? 1 - Math.exp(t) * Erf.erfc(Math.sqrt(t)) : 1 - 1 / Math.sqrt(Math.PI * t),
                0.015);
        assertStep("zarc(1 Ohm, 1e4 s, 1)", t -> 1 - Math.exp(-t), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"0.2", "0.5", "0.8", "1"})
    void cpeFollowsAPowerOfTimeWithinItsBand(double alpha) {
        double[] drops = drops("cpe(1 Ohm, 1e4 s, " + alpha + ")", 1);
        for (int k = 1; TIMES[k] <= 3000; k++) {
            assertEquals(
                    1,
                    drops[k] / (Math.pow(TIMES[k] / TAU, alpha) / Gamma.gamma(1 + alpha)),
                    0.02,
                    "at " + TIMES[k] + " s");
        }
    }

    /** By the method of images, which shares nothing with the sum of modes. The sign is that of a reflection. */
    private static double diffusionStep(int sign, double t) {
        return 2
                * Math.sqrt(t)
                * (1 / Math.sqrt(Math.PI)
                        + 2
                                * IntStream.rangeClosed(1, 300)
                                        .mapToDouble(n -> {
                                            double x = n / Math.sqrt(t);
                                            return Math.pow(sign, n)
                                                    * (Math.exp(-x * x) / Math.sqrt(Math.PI) - x * Erf.erfc(x));
                                        })
                                        .sum());
    }

    @Test
    void warburgElementsFollowTheDiffusionEquation() {
        assertStep("warburg_short(1 Ohm, 1e4 s)", t -> diffusionStep(-1, t), 0.0055);
        assertStep("warburg_open(1 Ohm, 1e4 s)", t -> diffusionStep(1, t), 0.0035);
        assertStep("warburg_short(1 Ohm, 1e4 s, order = 12, band = 1e6)", t -> diffusionStep(-1, t), 0.001);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "zarc(1 Ohm, 1 s, 0.3)",
                "zarc(1 Ohm, 1 s, 0.9, order = 1)",
                "warburg_short(1 Ohm, 1 s, order = 1)",
                "warburg_short(1 Ohm, 1 s, order = 25)"
            })
    void theDcResistanceIsExact(String part) {
        assertEquals(
                1,
                Parts.of(cell(part), Element.class).stream()
                        .filter(element -> element.getKind() == ElementKind.RESISTOR)
                        .mapToDouble(element -> CellValues.at(element.getParameter(), 0.5, 0, 298.15))
                        .sum(),
                1e-12);
    }

    @Test
    void theImpedancesAreExact() {
        assertImpedance(
                "zarc(2 Ohm, 3 s, 0.7)",
                s -> s.multiply(3).pow(0.7).add(1).reciprocal().multiply(2));
        assertImpedance("cpe(2 Ohm, 3 s, 0.7)", s -> s.multiply(3).pow(-0.7).multiply(2));
        assertImpedance(
                "warburg_short(2 Ohm, 3 s)",
                s -> s.multiply(3).sqrt().tanh().divide(s.multiply(3).sqrt()).multiply(2));
        assertImpedance("warburg_open(2 Ohm, 3 s)", s -> s.multiply(3)
                .sqrt()
                .tanh()
                .multiply(s.multiply(3).sqrt())
                .reciprocal()
                .multiply(2));
    }

    private static void assertImpedance(String part, UnaryOperator<Complex> exact) {
        double[] frequencies =
                IntStream.rangeClosed(-5, 6).mapToDouble(k -> Math.pow(10, k)).toArray();
        Phasor[] found = CellImpedance.of(cell(part)).at(0.5, 298.15, frequencies);
        for (int k = 0; k < frequencies.length; k++) {
            Complex wanted = exact.apply(new Complex(0, 2 * Math.PI * frequencies[k]));
            assertEquals(
                    0,
                    wanted.subtract(new Complex(found[k].real(), found[k].imag()))
                                    .abs()
                            / wanted.abs(),
                    1e-10,
                    part + " at " + frequencies[k] + " Hz");
        }
    }

    @Test
    void aDiodeFollowsShockleysEquationInEitherDirection() {
        double drop = 1.5 * 1.380649e-23 * 298.15 / 1.602176634e-19 * Math.log(1 + 2 / 1e-9);
        assertEquals(drop, drops("diode(1e-9 A, ideality = 1.5)", 2)[5], 1e-6);
        assertEquals(-drop, drops("diode(1e-9 A, 1.5, direction = -1)", -2)[5], 1e-6);
    }

    @Test
    void everyPartTakesFitsTablesAndArrheniusLaws() {
        assertTrue(Catalog.parts().size() >= 4);
        for (String part : List.of(
                "zarc(#, fit(1 s), fit(0.8) over soc)",
                "cpe(#, fit(1 s), fit(1))",
                "warburg_short(#, fit(1 s) over soc, temperature)",
                "warburg_open(#, 1 s)")) {
            String text = "cell Test extends rint { circuit ocv + R0 + X  X = "
                    + part.replace("#", "(fit(10 mOhm) over soc) * arrhenius(fit(30 kJ/mol))") + " }";
            assertEquals(List.of(), CellFiles.parse(text, Path.of("test.cell")).problems());
        }
    }
}
