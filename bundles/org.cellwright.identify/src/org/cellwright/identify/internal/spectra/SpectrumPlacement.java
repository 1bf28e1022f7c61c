package org.cellwright.identify.internal.spectra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.data.Spectrum;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.spectra.FitSpectrum.SocSource;

/**
 * Finds the SOC of each spectrum: as given, or else from its Ah counter, or else from its voltage.
 *
 * @param capacity in coulombs, if it is known
 * @param ocv the OCV as a function of the SOC, if it is known
 */
public record SpectrumPlacement(OptionalDouble capacity, Optional<DoubleUnaryOperator> ocv, Consumer<String> notices) {
    private static final double ASSUMED_SOC = 0.5;

    /** The voltages of a rested cell at one SOC agree to within this fraction. */
    private static final double SAME_VOLTAGE = 0.015;

    /** A voltage this far outside the OCV's range, as a fraction, is not this cell's. */
    private static final double OTHER_CELL = 0.15;

    /** Below this slope, as a fraction of the voltage over the whole SOC, the OCV is too flat to give the SOC. */
    private static final double FLAT_OCV = 0.05;

    /** Counters that differ by less than this fraction of the capacity show no change of SOC. */
    private static final double MIN_COUNTED_SOC = 0.01;

    /** Resistance times capacity of a typical cell, in volt seconds. It gives the order of an unknown capacity. */
    private static final double TYPICAL_RESISTANCE_CAPACITY = 360;

    /** @throws InputException if the SOC of some spectra can be found and that of others cannot */
    public List<FitSpectrum> place(List<Spectrum> spectra) {
        Map<Spectrum, FitSpectrum> placed = new IdentityHashMap<>();
        spectra.forEach(one -> one.conditions()
                .soc()
                .ifPresent(soc -> placed.put(one, new FitSpectrum(one, Math.clamp(soc, 0, 1), SocSource.GIVEN))));
        if (placed.size() < spectra.size()) {
            series(spectra.stream()
                            .filter(one -> one.conditions().discharged().isPresent())
                            .toList())
                    .flatMap(series -> byCounter(series).stream())
                    .forEach(found -> placed.putIfAbsent(found.measured(), found));
        }
        List<Spectrum> withVoltage = spectra.stream()
                .filter(one ->
                        !placed.containsKey(one) && one.conditions().voltage().isPresent())
                .toList();
        if (ocv.isPresent()) {
            withVoltage.forEach(one -> placed.put(one, byVoltage(one)));
        } else if (placed.isEmpty()) {
            byOrderOfVoltage(withVoltage).forEach(found -> placed.put(found.measured(), found));
        }
        if (placed.isEmpty()) {
            if (spectra.size() > 1 || ocv.isPresent()) {
                notices.accept(
                        "nothing gives the SOC of the spectra, so 50 % is assumed; give it after each name, as in spectrum.csv@80%");
            }
            return spectra.stream()
                    .map(one -> new FitSpectrum(one, ASSUMED_SOC, SocSource.ASSUMED))
                    .toList();
        }
        return spectra.stream()
                .map(one -> Optional.ofNullable(placed.get(one))
                        .orElseThrow(() -> new InputException(
                                "nothing gives the SOC of " + one.name() + ", while that of other spectra is known",
                                "Give it after the file's name, as in spectrum.csv@80%.")))
                .toList();
    }

    /** Each temperature is usually a test of its own, with its own counter. An OCV lets them be checked one by one. */
    private Stream<List<Spectrum>> series(List<Spectrum> spectra) {
        List<List<Spectrum>> found = new ArrayList<>();
        for (Spectrum one : spectra.stream()
                .sorted(Comparator.comparingDouble(FitSpectrum::temperatureOf))
                .toList()) {
            if (found.isEmpty()
                    || ocv.isPresent()
                            && FitSpectrum.temperatureOf(one)
                                            - FitSpectrum.temperatureOf(
                                                    found.getLast().getFirst())
                                    > ModelSelection.NOTABLE_TEMPERATURE_SPREAD) {
                found.add(new ArrayList<>());
            }
            found.getLast().add(one);
        }
        return found.stream();
    }

    /** Empty if the counters do not move, or if the voltages contradict them. */
    private List<FitSpectrum> byCounter(List<Spectrum> spectra) {

        DoubleSummaryStatistics counts =
                spectra.stream().mapToDouble(SpectrumPlacement::count).summaryStatistics();
        double full = Math.min(0, counts.getMin());
        double roughCapacity =
                capacity.orElse(TYPICAL_RESISTANCE_CAPACITY / spectra.getFirst().modulus(0));
        double moved = counts.getMax() - (capacity.isPresent() && spectra.size() == 1 ? full : counts.getMin());
        if (moved < MIN_COUNTED_SOC * roughCapacity) {
            return List.of();
        }
        double scale = capacity.orElse(counts.getMax() - full);
        OptionalDouble givenOrigin = spectra.stream()
                .filter(one -> one.conditions().soc().isPresent())
                .mapToDouble(one -> one.conditions().soc().getAsDouble() + count(one) / scale)
                .average();
        if (givenOrigin.isPresent() && capacity.isEmpty()) {
            return List.of();
        }
        double origin = givenOrigin.orElse(1 + full / scale);
        List<FitSpectrum> found = spectra.stream()
                .map(one -> new FitSpectrum(one, Math.clamp(origin - count(one) / scale, 0, 1), SocSource.COUNTER))
                .toList();
        if (3 * found.stream().filter(this::contradictsVoltage).count() > found.size()) {
            notices.accept("the Ah counters of the spectra near "
                    + Math.round(Unit.of("degC").fromSi(found.getFirst().temperature()))
                    + " degC do not agree with their voltages, and are not used");
            return List.of();
        }
        if (capacity.isEmpty()) {
            notices.accept(
                    "the capacity is unknown, so the SOC of the spectra is only relative: 0 % is the emptiest spectrum, at "
                            + Unit.of("Ah").format(scale, 3) + " from full; give --capacity, or add a slow discharge");
        } else if (givenOrigin.isEmpty()) {
            notices.accept("the Ah counter of the spectra is taken to start at a full cell");
        }
        return found;
    }

    private static double count(Spectrum spectrum) {
        return spectrum.conditions().discharged().orElseThrow();
    }

    private boolean contradictsVoltage(FitSpectrum spectrum) {
        OptionalDouble voltage = spectrum.measured().conditions().voltage();
        return ocv.isPresent()
                && voltage.isPresent()
                && Math.abs(voltage.getAsDouble() / ocv.get().applyAsDouble(spectrum.soc()) - 1) > SAME_VOLTAGE;
    }

    private FitSpectrum byVoltage(Spectrum spectrum) {
        DoubleUnaryOperator curve = ocv.orElseThrow();
        double voltage = spectrum.conditions().voltage().orElseThrow();
        if (voltage < (1 - OTHER_CELL) * curve.applyAsDouble(0.001)
                || voltage > (1 + OTHER_CELL) * curve.applyAsDouble(0.999)) {
            throw new InputException(
                    spectrum.name() + " was measured at " + Unit.of("V").format(voltage, 3)
                            + ", far outside the range of this cell's OCV",
                    "Check that it is of the same cell. If its voltage is wrong, give its SOC, as in spectrum.csv@80%.");
        }
        double soc = 0.5;
        for (double step = 0.25; step > 1e-5; step /= 2) {
            soc += curve.applyAsDouble(soc) < voltage ? step : -step;
        }
        double centre = Math.clamp(soc, 0.06, 0.94);
        if ((curve.applyAsDouble(centre + 0.05) - curve.applyAsDouble(centre - 0.05)) / 0.1 < FLAT_OCV * voltage) {
            notices.accept(spectrum.name()
                    + ": the OCV is flat at its voltage, so its SOC is uncertain; give it, as in spectrum.csv@50%");
        }
        return new FitSpectrum(spectrum, soc, SocSource.VOLTAGE);
    }

    /** Without an OCV, voltages give only the order of the spectra. Empty if they are all alike. */
    private List<FitSpectrum> byOrderOfVoltage(List<Spectrum> spectra) {
        ToDoubleFunction<Spectrum> voltage = one -> one.conditions().voltage().orElseThrow();
        DoubleSummaryStatistics range = spectra.stream().mapToDouble(voltage).summaryStatistics();
        double span = range.getMax() - range.getMin();
        if (spectra.isEmpty() || span <= SAME_VOLTAGE * Math.abs(range.getMax())) {
            return List.of();
        }
        notices.accept(
                "the OCV is unknown, so the SOC of the spectra is only relative: it is linear in their voltage, from 0 % at "
                        + Unit.of("V").format(range.getMin(), 4) + " to 100 % at "
                        + Unit.of("V").format(range.getMax(), 4)
                        + "; give each SOC, as in spectrum.csv@80%, or add a slow discharge");
        return spectra.stream()
                .map(one ->
                        new FitSpectrum(one, (voltage.applyAsDouble(one) - range.getMin()) / span, SocSource.VOLTAGE))
                .toList();
    }
}
