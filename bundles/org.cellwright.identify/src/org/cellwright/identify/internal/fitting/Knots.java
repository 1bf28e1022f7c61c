package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.spectra.FitSpectrum;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.SignalKind;

/** Chooses the knots of a fitted table. */
public record Knots(List<FitLog> logs, List<FitSpectrum> spectra) {
    /** Closer at both ends, where the curve bends. */
    private static final double[] OCV_PERCENT = Stream.of(
                    DoubleStream.of(0, 0.5, 1, 2, 3, 4),
                    IntStream.rangeClosed(2, 38).mapToDouble(i -> 2.5 * i),
                    DoubleStream.of(97, 98, 99, 99.5, 100))
            .flatMapToDouble(part -> part)
            .toArray();

    /** Closer towards empty, where resistance climbs. */
    private static final double[] OTHER_PERCENT = {0, 5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100};

    private static final double TEMPERATURE_STEP = 10;
    private static final int MAX_KNOTS = 7;

    /** Spectra this close in SOC, or in kelvin, share a knot. */
    private static final double SAME_SOC = 0.03;

    private static final double SAME_TEMPERATURE = 5;

    public static boolean isForOcv(FreeParameter.Grid axis) {
        return axis.signal() == SignalKind.SOC && axis.knots().size() == OCV_PERCENT.length;
    }

    public List<Double> of(SignalKind signal, boolean forOcv) {
        boolean onlySpectra = !spectra.isEmpty() && logs.stream().allMatch(FitLog::isSlow);
        return onlySpectra && !forOcv ? atSpectra(signal) : overLogs(signal, forOcv);
    }

    /** Where only spectra show the circuit, its tables have their knots at the spectra. */
    private List<Double> atSpectra(SignalKind signal) {
        return switch (signal) {
            case SOC ->
                groupMeans(spectra.stream().mapToDouble(FitSpectrum::soc), SAME_SOC)
                        .mapToObj(soc -> Math.rint(1000 * soc) / 1000)
                        .toList();
            case CURRENT -> List.of(0.0);
            default ->
                groupMeans(spectra.stream().mapToDouble(FitSpectrum::temperature), SAME_TEMPERATURE)
                        .mapToObj(kelvin -> Math.rint(kelvin - 273.15) + 273.15)
                        .toList();
        };
    }

    /** Sorts values into groups of at most a given width. */
    private static DoubleStream groupMeans(DoubleStream values, double width) {
        List<DoubleSummaryStatistics> groups = new ArrayList<>();
        values.sorted().forEachOrdered(value -> {
            if (groups.isEmpty() || value - groups.getLast().getMin() > width) {
                groups.add(new DoubleSummaryStatistics());
            }
            groups.getLast().accept(value);
        });
        return groups.stream().mapToDouble(DoubleSummaryStatistics::getAverage);
    }

    private List<Double> overLogs(SignalKind signal, boolean forOcv) {
        return switch (signal) {
            case SOC ->
                Arrays.stream(forOcv ? OCV_PERCENT : OTHER_PERCENT)
                        .mapToObj(percent -> percent / 100)
                        .toList();
            case TEMPERATURE, AMBIENT -> {
                DoubleSummaryStatistics range = range(
                        logs, log -> IntStream.range(0, log.size()).mapToDouble(k -> log.temperatureAt(k) - 273.15));
                spectra.forEach(spectrum -> range.accept(spectrum.temperature() - 273.15));
                double apart = TEMPERATURE_STEP
                        * Math.max(1, Math.ceil((range.getMax() - range.getMin()) / TEMPERATURE_STEP / MAX_KNOTS));
                yield multiples(range, apart).stream()
                        .map(Unit.of("degC")::toSi)
                        .toList();
            }
            case LOSSES -> throw new IllegalArgumentException("the language allows no fit over losses");
            case CURRENT -> {
                DoubleSummaryStatistics range = range(logs, log -> Arrays.stream(log.current()));
                double apart = Math.max(range.getMax() - range.getMin(), 1e-9) / 4;
                yield multiples(range, Double.parseDouble(Decimals.significant(apart, 1)));
            }
        };
    }

    private static DoubleSummaryStatistics range(List<FitLog> logs, Function<Log, DoubleStream> column) {
        return logs.stream().map(FitLog::log).flatMapToDouble(column).summaryStatistics();
    }

    private static List<Double> multiples(DoubleSummaryStatistics range, double apart) {
        int first = (int) Math.floor(range.getMin() / apart);
        return IntStream.rangeClosed(first, Math.max(first + 1, (int) Math.ceil(range.getMax() / apart)))
                .mapToObj(i -> i * apart)
                .toList();
    }
}
