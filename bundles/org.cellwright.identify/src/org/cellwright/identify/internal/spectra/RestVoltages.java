package org.cellwright.identify.internal.spectra;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.stat.StatUtils;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.spectra.FitSpectrum.SocSource;

/**
 * The voltages at which spectra were measured, as a second measurement of the OCV beside a slow test. The two differ if the
 * cell has aged in between, or has hysteresis, and nothing says which is right. Their mean is used.
 *
 * @param socs ascending
 * @param differences the rest voltage minus the OCV of the slow test, at each SOC
 */
public record RestVoltages(double[] socs, double[] differences) {
    /** Fewer voltages could not tell a difference of the OCV from an error of their SOC. */
    private static final int MIN_COUNT = 3;

    /** A voltage that differs by more than this fraction was not measured at rest. */
    private static final double MAX_DIFFERENCE = 0.05;

    /**
     * Empty if too few spectra have a voltage and a SOC that does not come from it.
     *
     * @param temperature that of the slow test, in kelvin
     */
    public static Optional<RestVoltages> of(List<FitSpectrum> spectra, DoubleUnaryOperator ocv, double temperature) {
        Map<Long, List<FitSpectrum>> byPercent = spectra.stream()
                .filter(one -> one.socSource() == SocSource.GIVEN || one.socSource() == SocSource.COUNTER)
                .filter(one -> Math.abs(one.temperature() - temperature) < ModelSelection.NOTABLE_TEMPERATURE_SPREAD)
                .filter(one -> Math.abs(difference(one, ocv)) < MAX_DIFFERENCE * ocv.applyAsDouble(one.soc()))
                .collect(Collectors.groupingBy(one -> Math.round(100 * one.soc()), TreeMap::new, Collectors.toList()));
        return byPercent.size() < MIN_COUNT
                ? Optional.empty()
                : Optional.of(new RestVoltages(
                        means(byPercent, FitSpectrum::soc), means(byPercent, one -> difference(one, ocv))));
    }

    /** NaN if the spectrum has no voltage. */
    private static double difference(FitSpectrum spectrum, DoubleUnaryOperator ocv) {
        return spectrum.measured().conditions().voltage().orElse(Double.NaN) - ocv.applyAsDouble(spectrum.soc());
    }

    private static double[] means(Map<Long, List<FitSpectrum>> groups, ToDoubleFunction<FitSpectrum> value) {
        return groups.values().stream()
                .mapToDouble(
                        group -> group.stream().mapToDouble(value).average().orElseThrow())
                .toArray();
    }

    /** In volts. */
    public double rmsDifference() {
        return Math.sqrt(StatUtils.sumSq(differences) / differences.length);
    }

    /** What to add to the OCV of the slow test, as a function of the SOC. It is constant beyond the spectra. */
    public DoubleUnaryOperator correction() {
        UnivariateFunction difference = new LinearInterpolator().interpolate(socs, differences);
        return soc -> difference.value(Math.clamp(soc, socs[0], socs[socs.length - 1])) / 2;
    }
}
