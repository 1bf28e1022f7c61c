package org.cellwright.circuit.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.cellwright.circuit.internal.impedance.CellImpedance;
import org.cellwright.circuit.internal.impedance.Phasor;
import org.junit.jupiter.api.Test;

class ImpedanceTest {
    private static final double[] FREQUENCIES = {1e-4, 3e-3, 0.1, 7, 1e4};
    private static final String BASE = "capacity = 1 Ah ocv = (3 + soc) V ";

    private static void assertClose(Complex expected, Phasor actual, String message) {
        assertEquals(expected.getReal(), actual.real(), 1e-7 * expected.abs(), message);
        assertEquals(expected.getImaginary(), actual.imag(), 1e-7 * expected.abs(), message);
    }

    /** @param expected of all but the OCV, as a function of s */
    private static void assertImpedance(Phasor[] actual, UnaryOperator<Complex> expected) {
        for (int k = 0; k < FREQUENCIES.length; k++) {
            Complex s = new Complex(0, 2 * Math.PI * FREQUENCIES[k]);
            assertClose(expected.apply(s).add(s.multiply(3600).reciprocal()), actual[k], FREQUENCIES[k] + " Hz");
        }
    }

    private static void assertImpedance(String cell, UnaryOperator<Complex> expected) {
        assertImpedance(CellImpedance.of(Cells.parse(BASE + cell)).at(0.5, 300, FREQUENCIES), expected);
    }

    private static Complex lag(double resistance, double tau, Complex s) {
        return new Complex(resistance).divide(s.multiply(tau).add(1));
    }

    @Test
    void randomCircuitsAgreeWithNodalAnalysis() {
        Random random = new Random(6);
        Stream.generate(() -> new Netlist(random, "RRRRCCCLLV"))
                .filter(circuit -> !circuit.hasSourceInLosslessLoop() && !circuit.hasSourceInLoopOf("oVL"))
                .limit(100)
                .forEach(circuit -> {
                    Phasor[] z = CellImpedance.of(Cells.parse(circuit.text())).at(0.7, 300, FREQUENCIES);
                    for (int k = 0; k < z.length; k++) {
                        assertClose(circuit.impedance(FREQUENCIES[k]), z[k], circuit.text());
                    }
                });
    }

    @Test
    void valuesAreTakenAtTheSocAndTemperature() {
        assertImpedance(
                "circuit ocv + R0 + (R1 || C1) R0 = (1 + soc) Ohm R1 = temperature / 100 K * 1 Ohm C1 = 2 F",
                s -> lag(3, 6, s).add(1.5));
    }

    @Test
    void ownStatesAreIncluded() {
        assertImpedance(
                "circuit ocv + b state x = 0 A state y = 0 A x' = (current - x) / 5 s y' = (x - y) / 2 s b = -y * 1 Ohm",
                s -> lag(1, 5, s).multiply(lag(1, 2, s)));
    }

    @Test
    void aKinkAtZeroCurrentGivesItsFirstHarmonic() {
        assertImpedance(
                "circuit ocv + R0 + b R0 = if current < 0 A then 1 Ohm else 2 Ohm b = h * 1 V state h = 0"
                        + " h' = abs(current) / 50 As * (-sign(current) - h)",
                s -> s.multiply(50).reciprocal().add(1.5));
    }

    @Test
    void aNonlinearElementHasItsSlopeAtRest() {
        assertImpedance("circuit ocv + (D || C1) D = 2 A * sinh(D.voltage / 50 mV) C1 = 4 F", s -> lag(0.025, 0.1, s));
        assertImpedance(
                "circuit ocv + (eta || C1) eta = -50 mV * asinh(eta.current / 2 A) C1 = 4 F", s -> lag(0.025, 0.1, s));
    }

    @Test
    void aDiodeIsLinearisedAtItsBias() {
        // The diode sees the OCV of 3.5 V backwards, and the source adds 3.6 V, so it is biased by 0.1 V.
        Phasor z = CellImpedance.of(
                        Cells.parse(BASE + "circuit ocv || (E + D) E = 3.6 V D = 1 mA * exp(D.voltage / 25 mV)"))
                .at(0.5, 300, new double[] {1e-4})[0];
        Complex admittance = new Complex(0.04 * Math.exp(4), 2 * Math.PI * 1e-4 * 3600);
        assertClose(admittance.reciprocal(), z, "");
    }

    @Test
    void sourcesAndStatesMayReadProbes() {
        assertImpedance(
                "circuit ocv + (R1 || C1) + b R1 = 2 Ohm C1 = 3 F state x = 0 A x' = (R1.current - x) / 5 s"
                        + " b = -x * 1 Ohm - C1.voltage / 4",
                s -> lag(2.5, 6, s).add(lag(1, 6, s).multiply(lag(1, 5, s))));
    }

    @Test
    void aPartHasItsExactImpedanceAndNotThatOfItsBody() {
        Phasor[] z = CellImpedance.of(Cells.parse(
                        "part P(R0, tau) { circuit R || C R = R0 C = tau / R"
                                + " impedance = R0 * tanh(sqrt(s * tau)) / sqrt(s * tau) + R0 / (1 + (s * tau)^0.7) }",
                        BASE + "circuit ocv + L + X L = 1 uH X = P(2 Ohm, 30 s)"))
                .at(0.5, 300, FREQUENCIES);
        assertImpedance(z, s -> {
            Complex q = s.multiply(30).sqrt();
            return q.tanh()
                    .divide(q)
                    .add(s.multiply(30).pow(0.7).add(1).reciprocal())
                    .multiply(2)
                    .add(s.multiply(1e-6));
        });
    }

    @Test
    void fittedValuesChangeWithoutBuildingAgain() {
        CellImpedance cell = CellImpedance.of(Cells.parse(
                BASE + "circuit ocv + (R1 || C1) R1 = table(soc) { 0: fit(1 Ohm), 1: fit(1 Ohm) } C1 = fit(1 F)"));
        assertImpedance(cell.at(0.25, 300, FREQUENCIES), s -> lag(1, 1, s));
        assertImpedance(cell.at(0.25, 300, FREQUENCIES, new double[] {2, 6, 5}), s -> lag(3, 15, s));
    }
}
