package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.data.Spectrum;
import org.cellwright.data.Spectrum.Conditions;
import org.cellwright.extensions.Settings;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FitMethod;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.spectra.FitSpectrum;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every spectrum here is simulated from a closed form, with noise. */
class SpectrumFittingTest {
    private static final OptionalDouble NONE = OptionalDouble.empty();
    private static final String TWO_PAIRS = """
            cell Mine {
                capacity = fit(1 Ah)
                circuit ocv + R0 + (R1 || C1) + (R2 || C2)
                ocv = fit(3.7 V) over soc
                R0 = fit(1 Ohm) over soc
                R1 = fit(1 Ohm)  tau1 = fit(1 ms)  C1 = tau1 / R1
                R2 = fit(1 Ohm)  tau2 = fit(2 ms)  C2 = tau2 / R2
            }
            """;

    private final Random random = new Random(16);

    @TempDir
    Path folder;

    private Spectrum spectrum(
            double minHertz, double maxHertz, double noise, Conditions conditions, UnaryOperator<Complex> impedance) {
        double[][] columns = new double[3][45];
        for (int k = 0; k < 45; k++) {
            columns[0][k] = minHertz * Math.pow(maxHertz / minHertz, k / 44.0);
            Complex z = impedance.apply(new Complex(0, 2 * Math.PI * columns[0][k]));
            columns[1][k] = z.getReal() + noise * z.abs() * random.nextGaussian() / Math.sqrt(2);
            columns[2][k] = z.getImaginary() + noise * z.abs() * random.nextGaussian() / Math.sqrt(2);
        }
        return new Spectrum("simulated", columns[0], columns[1], columns[2], conditions);
    }

    private static Complex arc(Complex s, double resistance, double tau, double alpha) {
        return s.multiply(tau).pow(alpha).add(1).reciprocal().multiply(resistance);
    }

    /** Of {@link KnownCell}, whose OCV acts as a capacitor. */
    private Spectrum known(double soc, double minHertz, Conditions conditions) {
        double slope = (KnownCell.ocv(soc + 1e-6) - KnownCell.ocv(soc - 1e-6)) / 2e-6;
        return spectrum(minHertz, 10, 1e-3, conditions, s -> arc(s, 0.015, 8, 1)
                .add(arc(s, 0.025, 150, 1))
                .add(KnownCell.r0(soc))
                .add(s.reciprocal().multiply(slope / KnownCell.CAPACITY)));
    }

    private static Conditions at(double soc, double kelvin) {
        return new Conditions(NONE, OptionalDouble.of(kelvin), NONE, OptionalDouble.of(soc));
    }

    private static Conditions resting(double soc, OptionalDouble counter) {
        return new Conditions(OptionalDouble.of(KnownCell.ocv(soc)), NONE, counter, NONE);
    }

    /** @param model the text of a cell; empty for none */
    private FittedCell fit(String model, List<Spectrum> spectra, List<Log> logs, Log... validation) throws IOException {
        return CellFitting.fit(
                new CellFitting.Request(
                        logs.stream()
                                .map(log -> new Dataset(log.name(), log, NONE))
                                .toList(),
                        spectra,
                        Stream.of(validation)
                                .map(log -> new Dataset(log.name(), log, NONE))
                                .toList(),
                        List.of(),
                        model.isEmpty()
                                ? List.of()
                                : List.of(Files.writeString(folder.resolve("model.cell"), model)
                                        .toString()),
                        List.of(),
                        Optional.empty(),
                        NONE,
                        FitMethod.LM,
                        300,
                        folder.resolve("out.cell")),
                Progress.NONE);
    }

    private static double value(FittedCell fitted, String name, int entry) {
        return fitted.values().stream()
                .filter(value -> value.name().equals(name))
                .findFirst()
                .orElseThrow()
                .entries()
                .get(entry)
                .value();
    }

    @Test
    void spectraAndASlowTestPredictADrive() throws IOException {
        List<Spectrum> spectra = DoubleStream.of(0.9, 0.6, 0.3)
                .mapToObj(soc -> known(soc, 5e-4, resting(soc, OptionalDouble.of((1 - soc) * KnownCell.CAPACITY))))
                .toList();
        FittedCell fitted = fit(TWO_PAIRS, spectra, List.of(KnownCell.slow(0)), KnownCell.drive(1, 0.9, 3000, 0));

        assertEquals(
                FitSpectrum.SocSource.COUNTER, fitted.spectra().get(1).data().socSource());
        assertEquals(0.6, fitted.spectra().get(1).data().soc(), 1e-3);
        assertEquals(150, value(fitted, "tau2", 0), 5);
        assertEquals(0, fitted.validation().voltageRmse(), 1e-3);
    }

    @Test
    void aCounterThatContradictsTheVoltagesIsNotUsed() throws IOException {
        List<Spectrum> spectra = DoubleStream.of(0.6, 0.3)
                .mapToObj(soc -> known(soc, 5e-4, resting(soc, OptionalDouble.of((0.6 - soc) * KnownCell.CAPACITY))))
                .toList();
        FitSpectrum placed = fit(TWO_PAIRS, spectra, List.of(KnownCell.slow(0)))
                .spectra()
                .getFirst()
                .data();

        assertEquals(FitSpectrum.SocSource.VOLTAGE, placed.socSource());
        assertEquals(0.6, placed.soc(), 0.01);
    }

    @Test
    void aJointFitFindsWhatOnlyTheLogShowsAndWhatOnlyTheSpectrumShows() throws IOException {
        // To the log, a pair of 1 ms is part of R0. The spectrum ends far above the pair of 150 s.
        Spectrum spectrum = spectrum(0.2, 5000, 1e-3, at(0.5, 298.15), s -> arc(s, 0.015, 8, 1)
                .add(arc(s, 0.025, 150, 1))
                .add(arc(s, 0.012, 1e-3, 1))
                .add(KnownCell.r0(0.5) - 0.012));
        FittedCell fitted = fit("""
                cell Mine {
                    capacity = 2 Ah
                    circuit ocv + R0 + (Rf || Cf) + (R1 || C1) + (R2 || C2)
                    ocv = (3.3 + 0.5 * soc + 0.4 * soc^3 - 0.3 * exp(-15 * soc)) V
                    R0 = fit(20 mOhm) - 20 mOhm * (soc - 0.5)
                    Rf = fit(5 mOhm)  tauf = fit(10 ms)  Cf = tauf / Rf
                    R1 = fit(5 mOhm)  tau1 = fit(3 s)  C1 = tau1 / R1
                    R2 = fit(5 mOhm)  tau2 = fit(300 s)  C2 = tau2 / R2
                }
                """, List.of(spectrum), List.of(KnownCell.drive(2, 0.9, 3000, 1e-3)));

        assertEquals(0.012, value(fitted, "Rf", 0), 2e-4);
        assertEquals(1e-3, value(fitted, "tauf", 0), 3e-5);
        assertEquals(0.025, value(fitted, "R2", 0), 5e-4);
        assertEquals(150, value(fitted, "tau2", 0), 5);
    }

    @Test
    void spectraAloneLeaveTheOcvAndTheCapacityOpen() throws IOException {
        List<Spectrum> spectra = List.of(known(0.5, 0.05, Conditions.UNKNOWN));
        FittedCell fitted = fit(TWO_PAIRS, spectra, List.of());

        assertTrue(fitted.text().contains("capacity = fit(1 Ah)"), fitted.text());
        assertTrue(fitted.text().contains("ocv = fit(3.7 V) over soc"), fitted.text());
        assertFalse(fitted.text().contains("estimator"), fitted.text());
        assertTrue(Double.isNaN(fitted.capacity()));
        assertTrue(fitted.notices().toString().contains("spectra give no OCV and no capacity"));
        assertTrue(assertThrows(InputException.class, () -> fit(TWO_PAIRS, spectra, List.of(), KnownCell.slow(0)))
                .getMessage()
                .contains("cannot be validated on a log"));
    }

    @Test
    void aSpectrumWithoutASocIsRefusedBesideOneThatHasIt() {
        List<Spectrum> spectra = List.of(known(0.5, 0.05, Conditions.UNKNOWN), known(0.8, 0.05, at(0.8, 298.15)));
        assertTrue(assertThrows(InputException.class, () -> fit(TWO_PAIRS, spectra, List.of()))
                .getMessage()
                .contains("nothing gives the SOC of simulated"));
    }

    @Test
    void withNoSettingsRandomCellsOfAnySizeAreFittedToTheirNoise() throws IOException {
        for (double ohms : new double[] {5e-4, 0.03, 1, 40}) {
            double[] draws =
                    random.doubles(6, -1, 1).map(power -> Math.pow(3, power)).toArray();
            double alpha = random.nextDouble(0.65, 0.95);
            Spectrum spectrum = spectrum(2e-3, 2e4, 3e-3, Conditions.UNKNOWN, s -> {
                Complex root = s.multiply(40 * draws[0]).sqrt();
                return root.tanh()
                        .divide(root)
                        .multiply(draws[1])
                        .add(arc(s, 0.4 * draws[2], 3e-4 * draws[3], 0.85))
                        .add(arc(s, 0.8 * draws[4], 0.1 * draws[5], alpha))
                        .add(s.multiply(2e-6))
                        .add(1)
                        .multiply(ohms);
            });
            FittedCell fitted = fit("", List.of(spectrum), List.of());

            assertEquals("randles_film", fitted.model(), fitted.candidates()::toString);
            assertEquals(3e-3, fitted.impedanceError(), 8e-4);
            assertEquals(ohms, value(fitted, "R0_25", 0), 0.02 * ohms);
            assertEquals(alpha, value(fitted, "transfer_alpha", 0), 0.04);
        }
    }

    @Test
    void theArgumentsOfPartsAreFittedOverSocAndTemperature() throws IOException {
        List<Spectrum> spectra = new ArrayList<>();
        for (double soc : new double[] {0.2, 0.8}) {
            for (double kelvin : new double[] {273.15, 298.15}) {
                double resistance = (4 - 3 * soc) * Math.exp(50e3 / 8.314462618 * (1 / kelvin - 1 / 298.15));
                spectra.add(spectrum(0.01, 1e4, 1e-3, at(soc, kelvin), s -> arc(s, resistance, 0.02, 0.7)
                        .add(2)
                        .add(s.reciprocal().divide(18))));
            }
        }
        FittedCell fitted = fit("""
                cell Coin {
                    capacity = fit(1 Ah)
                    circuit ocv + R0 + Arc
                    ocv = (3.2 + soc) V
                    R0 = fit(20 mOhm)
                    warm = fit(10 mOhm) over soc
                    energy = fit(30 kJ/mol)
                    Arc = zarc(warm * arrhenius(energy), fit(50 s), fit(0.9))
                }
                """, spectra, List.of());

        assertEquals(3.4, value(fitted, "warm", 0), 0.02);
        assertEquals(1.6, value(fitted, "warm", 1), 0.02);
        assertEquals(50e3, value(fitted, "energy", 0), 300);
        assertEquals(18, fitted.capacity(), 0.3);
        assertEquals(1e-3, fitted.impedanceError(), 3e-4);
        assertFalse(fitted.text().contains("fit("), fitted.text());
    }

    @Test
    void restVoltagesThatDifferFromTheSlowTestMoveTheOcvHalfWay() throws IOException {
        List<Spectrum> spectra = DoubleStream.of(0.9, 0.6, 0.3)
                .mapToObj(soc -> known(
                        soc,
                        5e-4,
                        new Conditions(
                                OptionalDouble.of(KnownCell.ocv(soc) - 0.02), NONE, NONE, OptionalDouble.of(soc))))
                .toList();
        FittedCell fitted = fit(TWO_PAIRS, spectra, List.of(KnownCell.slow(0)));

        assertEquals(-0.01, fitted.runs().getFirst().residual()[600], 1e-3);
        assertTrue(fitted.notices().toString().contains("the mean of the two"), fitted.notices()::toString);
    }

    @Test
    void aMeasuredSpectrumIsFollowedToAboutOnePercent() throws IOException {
        Path file = Checkout.measurement("impedance/panasonic_25C_06.csv");
        List<Spectrum> spectra = LogFiles.readSpectra(file, Settings.defaults(LogFiles.options()), Progress.NONE)
                .sweeps();
        assertEquals(0, fit("", spectra, List.of()).impedanceError(), 0.012);
    }

    @Test
    void tooFewFrequenciesAreRefused() {
        Spectrum three = new Spectrum(
                "three",
                new double[] {1, 10, 100},
                new double[] {3, 2, 1},
                new double[] {-1, -1, -1},
                Conditions.UNKNOWN);
        assertTrue(assertThrows(InputException.class, () -> fit("", List.of(three), List.of()))
                .getMessage()
                .contains("3 frequencies are too few"));
    }
}
