package org.cellwright.library.tests;

import static org.cellwright.library.tests.Bench.CAPACITY;
import static org.cellwright.library.tests.Bench.OCV;
import static org.cellwright.library.tests.Bench.START;
import static org.cellwright.library.tests.Bench.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.circuit.CellValues;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Parameter;
import org.cellwright.simulation.internal.cell.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each model at its guesses, against its equations as the literature gives them. The first state is always the SOC. */
class ModelsTest {
    private static void assertModel(
            String declaration, double[] start, Bench.Formula rates, Bench.Formula voltage, double tolerance) {
        assertArrayEquals(
                Bench.integrate(start, rates, voltage),
                Bench.simulate(declaration).voltage(),
                tolerance);
    }

    private static void assertStatic(String declaration, DoubleBinaryOperator voltage) {
        assertModel(
                declaration,
                of(START),
                (x, i) -> of(-i / CAPACITY),
                (x, i) -> of(voltage.applyAsDouble(x[0], i)),
                1e-10);
    }

    static List<String> installed() {
        return Catalog.ids(ExtensionPoint.MODELS);
    }

    @ParameterizedTest
    @MethodSource("installed")
    void everyModelIsValid(String id) {
        assertEquals(List.of(), CellFiles.library(id).problems());
    }

    @Test
    void resistanceAlone() {
        assertStatic("rint {" + OCV + "}", (soc, i) -> 3.2 + soc - 0.02 * i);
        assertStatic(
                "rint_directional {" + OCV + "R_charge = 35 mOhm }",
                (soc, i) -> 3.2 + soc - (i < 0 ? 0.035 : 0.02) * i);
    }

    @Test
    void behaviouralModels() {
        DoubleUnaryOperator z = soc -> 0.01 + 0.98 * soc;
        assertStatic("shepherd", (soc, i) -> 3.8 - 0.02 * i - 0.02 / z.applyAsDouble(soc));
        assertStatic("unnewehr", (soc, i) -> 3.3 - 0.02 * i + 0.8 * soc);
        assertStatic(
                "nernst",
                (soc, i) -> 3.7 - 0.02 * i + 0.1 * Math.log(z.applyAsDouble(soc) / (1 - z.applyAsDouble(soc))));
        assertStatic("combined", (soc, i) -> {
            double x = z.applyAsDouble(soc);
            return 3.5 - 0.02 * i - 0.001 / x + 0.4 * x + 0.1 * Math.log(x) - 0.05 * Math.log(1 - x);
        });
    }

    @Test
    void formsOfOcv() {
        assertStatic(
                "ocv_polynomial2",
                (soc, i) -> 3.7 + 0.3 * (2 * soc - 1) + 0.0375 * Math.pow(2 * soc - 1, 2) - 0.02 * i);
        assertStatic(
                "ocv_exponential { k2 = -3 }",
                (soc, i) -> 3.4 * Math.exp(0.2 * soc) - 0.6 * Math.exp(-3 * soc) - 0.02 * i);
        assertStatic(
                "ocv_exponential_log { k2 = -3 }",
                (soc, i) -> 3.4 * Math.exp(0.2 * soc)
                        - 0.6 * Math.exp(-3 * soc)
                        + 0.02 * Math.log(0.01 + 0.98 * soc)
                        - 0.02 * i);
        assertStatic(
                "ocv_reciprocal",
                (soc, i) ->
                        3.55 - 0.002 / (0.01 + 0.98 * soc) + 0.6 * soc * soc - 0.3 * Math.exp(-10 * soc) - 0.02 * i);
        assertStatic(
                "ocv_temperature { ocv0 = (3 + soc) V  ocv_rel = soc * 2 mV/K }",
                (soc, i) -> 3 + soc + 10 * 0.002 * soc - 0.02 * i);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 9, 31})
    void theveninOfAnyOrder(int order) {
        String taus = IntStream.rangeClosed(1, order)
                .mapToObj(k -> " tau" + k + " = " + 3 * k * k + " s")
                .collect(Collectors.joining());
        double[] start = new double[order + 1];
        start[0] = START;
        assertModel(
                "thevenin" + order + " {" + OCV + taus + "}",
                start,
                (x, i) -> IntStream.rangeClosed(0, order)
                        .mapToDouble(k -> k == 0 ? -i / CAPACITY : (0.01 * i - x[k]) / (3 * k * k))
                        .toArray(),
                (x, i) -> of(3.2 + x[0] - 0.02 * i - Arrays.stream(x).skip(1).sum()),
                1e-10);
    }

    @Test
    void pngv() {
        assertModel(
                "pngv {" + OCV + "C0 = 20 kF }",
                of(START, 0, 0),
                (x, i) -> of(-i / CAPACITY, i / 20_000, -x[2] / 30 + i / 3000),
                (x, i) -> of(3.2 + x[0] - x[1] - x[2] - 0.02 * i),
                1e-10);
    }

    /** Exact but for the steps in which the resistance switches. */
    @Test
    void dynamic() {
        assertModel(
                "dynamic {" + OCV + "Rp_charge = 40 mOhm }",
                of(START, 0),
                (x, i) -> of(-i / CAPACITY, (i - x[1] / (x[1] < 0 ? 0.04 : 0.015)) / 2000),
                (x, i) -> of(3.2 + x[0] - x[1] - 0.02 * i),
                5e-6);
    }

    /** Two capacitors: an OCV that rises by 1 V over the capacity is a bulk capacitor of 9000 F. */
    @Test
    void bulkAndSurface() {
        double rb = 0.02;
        double rs = 0.005;
        assertModel(
                "bulk_surface {" + OCV + "Rs = 5 mOhm }",
                of(4, 4),
                (x, i) -> of((x[1] - x[0] - rs * i) / (rs + rb) / 9000, (x[0] - x[1] - rb * i) / (rs + rb) / 500),
                (x, i) -> of((rs * x[0] + rb * x[1] - rs * rb * i) / (rs + rb) - 0.02 * i),
                1e-8);
    }

    @Test
    void hybrid() {
        assertModel(
                "hybrid {" + OCV + "R_leak = 20 Ohm }",
                of(START, 0, 0),
                (x, i) -> of(-(i + (3.2 + x[0]) / 20) / CAPACITY, (0.01 * i - x[1]) / 10, (0.01 * i - x[2]) / 200),
                (x, i) -> of(3.2 + x[0] - x[1] - x[2] - 0.02 * i),
                1e-10);
    }

    @Test
    void peukertEfficiencyAndSelfDischargeCombine() {
        assertModel(
                "rint with peukert, efficiency, self_discharge {" + OCV
                        + "exponent = 1.2  charge_efficiency = 90 %  self_discharge = 0 A }",
                of(START),
                (x, i) -> of(-(i > 0 ? 0.125 * Math.pow(i / 0.125, 1.2) : 0.9 * i) / CAPACITY),
                (x, i) -> of(3.2 + x[0] - 0.02 * i),
                1e-10);
        assertModel(
                "self_discharge {" + OCV + "self_discharge = 50 mA }",
                of(START),
                (x, i) -> of(-(i + 0.05) / CAPACITY),
                (x, i) -> of(3.2 + x[0] - 0.02 * i),
                1e-10);
    }

    /** Plett's difference equations, which are exact for a current that is constant during each step. */
    @Test
    void esc() {
        double[] voltage = Bench.simulate(
                        "esc { ocv0 = (3.2 + soc) V  ocv_rel = 0.5 mV/K  M0 = 4 mV  charge_efficiency = 97 % }")
                .voltage();
        double cold = Bench.arrhenius(25_000);
        double soc = START;
        double h = 0;
        double s = 0;
        double[] resistorCurrents = {0, 0};
        for (int k = 1; k < voltage.length; k++) {
            double i = Bench.current(k);
            double moved = (i < 0 ? 0.97 : 1) * i * 0.25 / CAPACITY;
            double decay = Math.exp(-Math.abs(50 * moved));
            soc -= moved;
            h = decay * h - (1 - decay) * Math.signum(i);
            s = i == 0 ? s : Math.signum(i);
            resistorCurrents[0] += (i - resistorCurrents[0]) * -Math.expm1(-0.25 / 5);
            resistorCurrents[1] += (i - resistorCurrents[1]) * -Math.expm1(-0.25 / 100);
            assertEquals(
                    3.2
                            + soc
                            + 10 * 0.0005
                            + 0.004 * s
                            + 0.015 * h
                            - cold * (0.01 * resistorCurrents[0] + 0.01 * resistorCurrents[1] + 0.02 * i),
                    voltage[k],
                    1e-11);
        }
    }

    @Test
    void thermalHeatsWithAnyCircuitAndActsBackOnIt() {
        DoubleUnaryOperator r0 = core -> 0.05 * Math.exp(30_000 / 8.314462618 * (1 / core - 1 / 298.15));
        Bench.Formula rates = (x, i) -> of(
                -i / CAPACITY,
                (0.01 * i - x[1]) / 30,
                (i * i * r0.applyAsDouble(x[2]) + x[1] * x[1] / 0.01 + (x[3] - x[2]) / 3) / 40,
                ((x[2] - x[3]) / 3 + (Bench.TEMPERATURE - x[3]) / 20) / 4);
        double[] start = of(START, 0, Bench.TEMPERATURE, Bench.TEMPERATURE);
        Simulation run = Bench.simulate("thevenin1 with thermal {" + OCV + "R0 = 50 mOhm * arrhenius(30 kJ/mol) }");
        assertArrayEquals(
                Bench.integrate(start, rates, (x, i) -> of(3.2 + x[0] - x[1] - i * r0.applyAsDouble(x[2]))),
                run.voltage(),
                1e-4);
        double[] surface = Bench.integrate(start, rates, (x, i) -> of(x[3]));
        assertArrayEquals(surface, run.states().get(1).values(), 0.005);
        assertTrue(surface[surface.length - 1] > Bench.TEMPERATURE + 10);
    }

    @Test
    void diffusion() {
        double transport = 0.015 * Bench.arrhenius(20_000);
        double kinetic = 0.015 * Bench.arrhenius(45_000);
        double cold = Bench.arrhenius(40_000);
        assertModel(
                "diffusion2 { ocv = (3.2 + surface_soc) V }",
                of(START, 0, 0, 0, 0, 0),
                (x, i) -> of(
                        -i / CAPACITY,
                        (0.2 * asinh(kinetic * i / 0.2) - x[1]) / 0.3,
                        (transport * i - x[2]) / 25,
                        (transport * i - x[3]) / 400,
                        (15 * cold * i / CAPACITY - x[4]) / 3,
                        (100 * cold * i / CAPACITY - x[5]) / 500),
                (x, i) -> of(3.2 + x[0] - x[4] - x[5] - x[1] - x[2] - x[3] - 0.012 * Bench.arrhenius(10_000) * i),
                1e-6);
    }

    @Test
    void hysteresisGrowsInTheColdAlone() {
        String ocv = " { ocv = (3.2 + surface_soc) V ";
        double[] without =
                Bench.simulate("diffusion2" + ocv + "temperature = 5 degC }").voltage();
        double[] with = Bench.simulate("diffusion_hysteresis" + ocv + "temperature = 5 degC }")
                .voltage();
        assertArrayEquals(
                Bench.integrate(
                        of(0),
                        (x, i) -> of(50 * Math.abs(i) / CAPACITY * (-Math.signum(i) - x[0])),
                        (x, i) -> of(0.02 * x[0])),
                IntStream.range(0, with.length)
                        .mapToDouble(k -> with[k] - without[k])
                        .toArray(),
                1e-7);
        assertArrayEquals(
                Bench.simulate("diffusion2" + ocv + "temperature = 30 degC }").voltage(),
                Bench.simulate("diffusion_hysteresis" + ocv + "temperature = 30 degC }")
                        .voltage(),
                1e-12);
    }

    /** Against Fick's law in spheres, solved by finite volumes: the three modes are an approximation of that. */
    @Test
    void singleParticle() {
        double[] voltage = Bench.simulate(
                        "spm { negative = (0.3 - 0.2 * x) V  negative_surface = (0.3 - 0.2 * xs) V  positive = (4.6 - y) V  positive_surface = (4.6 - ys) V }")
                .voltage();
        Sphere negative = new Sphere(0.028 + START * 0.872, 1000);
        Sphere positive = new Sphere(0.91 - START * 0.64, 6000);
        double squares = 0;
        for (int k = 1; k < voltage.length; k++) {
            double i = Bench.current(k);
            double x = negative.step(-i / CAPACITY * 0.872);
            double y = positive.step(i / CAPACITY * 0.64);
            double kinetics = 2
                    * 8.314462618
                    * Bench.TEMPERATURE
                    / 96485.33212
                    * (asinh(i / (12 * Math.sqrt(x * (1 - x)))) + asinh(i / (40 * Math.sqrt(y * (1 - y)))));
            squares += Math.pow(4.6 - y - 0.3 + 0.2 * x - kinetics - 0.02 * i - voltage[k], 2);
        }
        // Diffusion itself accounts for over 100 mV here.
        assertEquals(0, Math.sqrt(squares / voltage.length), 0.005);
    }

    /** The published window of the LG M50 spans 2.5 to 4.2 V. */
    @Test
    void theSingleParticleOcvSpansTheCellsRange() {
        Parameter ocv = CellFiles.library("spm").project().getCells().getFirst().getParameters().stream()
                .filter(parameter -> parameter.getName().equals("ocv"))
                .findFirst()
                .orElseThrow();
        assertEquals(2.5, CellValues.at(ocv, 0, 0, 298.15), 0.1);
        assertEquals(4.2, CellValues.at(ocv, 1, 0, 298.15), 0.04);
    }

    private static double asinh(double x) {
        return Math.log(x + Math.sqrt(x * x + 1));
    }

    /** Of radius 1, in shells of equal thickness. */
    private static final class Sphere {
        private static final int SHELLS = 60;

        private final double[] filling = new double[SHELLS];
        private final double time;

        Sphere(double start, double time) {
            Arrays.fill(filling, start);
            this.time = time;
        }

        /** Takes a quarter of a second in which the mean rises at a rate, and returns the filling at the surface. */
        double step(double rate) {
            for (int substep = 0; substep < 10; substep++) {
                double inflow = 0;
                for (int shell = 0; shell < SHELLS; shell++) {
                    double outer = (shell + 1.0) / SHELLS;
                    double inward = shell + 1 < SHELLS
                            ? outer * outer * (filling[shell + 1] - filling[shell]) * SHELLS / time
                            : rate / 3;
                    filling[shell] +=
                            0.025 * 3 * (inward - inflow) / (Math.pow(outer, 3) - Math.pow(outer - 1.0 / SHELLS, 3));
                    inflow = inward;
                }
            }
            return filling[SHELLS - 1] + rate * time / 3 / (2 * SHELLS);
        }
    }
}
