package org.cellwright.identify.internal.spectra;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.circuit.internal.impedance.CellImpedance;
import org.cellwright.circuit.internal.impedance.Phasor;
import org.cellwright.core.Unit;
import org.cellwright.data.Spectrum;

/** A spectrum, and the state at which a cell is compared with it. */
public record FitSpectrum(Spectrum measured, double soc, SocSource socSource) {
    /** Where the SOC of a spectrum comes from. */
    public enum SocSource {
        GIVEN("given"),
        COUNTER("Ah counter"),
        VOLTAGE("voltage"),
        ASSUMED("assumed");

        private final String label;

        SocSource(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** In kelvin; 25 degC if the spectrum has none. */
    public double temperature() {
        return temperatureOf(measured);
    }

    static double temperatureOf(Spectrum spectrum) {
        return spectrum.conditions().temperature().orElse(Unit.ROOM_TEMPERATURE);
    }

    /** The largest real part, in ohms. */
    public double resistance() {
        return Arrays.stream(measured.real()).max().orElseThrow();
    }

    /** The difference between the highest and the lowest temperature, in kelvin. */
    public static double temperatureSpread(List<FitSpectrum> spectra) {
        DoubleSummaryStatistics range =
                spectra.stream().mapToDouble(FitSpectrum::temperature).summaryStatistics();
        return spectra.isEmpty() ? 0 : range.getMax() - range.getMin();
    }

    /** The spectrum nearest to 50 % SOC and 25 degC, among those that were not cut short. */
    public static FitSpectrum typical(List<FitSpectrum> spectra) {
        double longest =
                spectra.stream().mapToInt(one -> one.measured.size()).max().orElseThrow();
        return Collections.min(
                spectra,
                Comparator.comparingDouble(one -> Math.abs(one.soc - 0.5)
                        + Math.abs(one.temperature() - Unit.ROOM_TEMPERATURE) / 25
                        - 2 * one.measured.size() / longest));
    }

    /** A cell's impedance at the same frequencies and state, with given values in its fitted slots. */
    Spectrum modelledBy(CellImpedance cell, double[] values) {
        Phasor[] impedances = cell.at(soc, temperature(), measured.frequency(), values);
        double[] real = new double[impedances.length];
        double[] imaginary = new double[impedances.length];
        for (int k = 0; k < impedances.length; k++) {
            real[k] = impedances[k].real();
            imaginary[k] = impedances[k].imag();
        }
        return new Spectrum(measured.name(), measured.frequency(), real, imaginary, measured.conditions());
    }

    /** The same with at most a given number of points, evenly spread and with both ends. */
    FitSpectrum thinnedTo(int count) {
        if (measured.size() <= count) {
            return this;
        }
        UnaryOperator<double[]> pick = column -> IntStream.range(0, count)
                .mapToDouble(i -> column[(int) Math.round(i * (column.length - 1.0) / (count - 1))])
                .toArray();
        return new FitSpectrum(
                new Spectrum(
                        measured.name(),
                        pick.apply(measured.frequency()),
                        pick.apply(measured.real()),
                        pick.apply(measured.imaginary()),
                        measured.conditions()),
                soc,
                socSource);
    }
}
