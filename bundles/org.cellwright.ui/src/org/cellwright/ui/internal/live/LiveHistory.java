package org.cellwright.ui.internal.live;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Unit;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.report.internal.signals.OutputLabel;

/** What the charts show of a session, for every period at once and in constant memory. Any thread may use it. */
public final class LiveHistory {
    private static final int CURRENT = 0;
    private static final int VOLTAGE = 1;
    private static final int TEMPERATURE = 2;
    private static final int DEVICE_SOC = 3;
    private static final int FIRST_ESTIMATOR = 4;
    private static final double LONGEST_IN_SECONDS = 900;
    private static final double LONGEST_IN_MINUTES = 3 * 3600;

    /** A further output of one estimator, and its column in the buffers. */
    record Output(int estimator, String key, OutputLabel label, int column) {
        double in(Reading reading) {
            return reading.estimates().get(estimator).outputs().getOrDefault(key, Double.NaN);
        }
    }

    private final List<Output> outputs = new ArrayList<>();
    private String outputChart = "";
    private final List<String> estimators;
    private final String device;
    private final Map<Period, ScrollingBuffer> buffers = new EnumMap<>(Period.class);
    private Reading latest;
    private boolean hasDeviceSoc;
    private boolean temperatureVaries;

    /** @param device the name of the curve of the SOC that the device reports */
    public LiveHistory(List<String> estimators, String device) {
        this.estimators = estimators;
        this.device = device;
    }

    /** The first reading tells which further outputs there are. */
    private void start(Reading first) {
        for (int i = 0; i < estimators.size(); i++) {
            for (String key : first.estimates().get(i).outputs().keySet()) {
                outputs.add(
                        new Output(i, key, OutputLabel.of(key), FIRST_ESTIMATOR + estimators.size() + outputs.size()));
            }
        }
        for (Period period : Period.values()) {
            buffers.put(
                    period, new ScrollingBuffer(period.seconds, FIRST_ESTIMATOR + estimators.size() + outputs.size()));
        }
    }

    /** The charts of further outputs, of which one at a time is shown. */
    public synchronized List<String> outputCharts() {
        return outputs.stream().map(output -> output.label.chart()).distinct().toList();
    }

    /** @param chart one of {@link #outputCharts}; any other text shows none */
    public synchronized void showOutputs(String chart) {
        outputChart = chart;
    }

    synchronized List<Output> shownOutputs() {
        return outputs.stream()
                .filter(output -> output.label.chart().equals(outputChart))
                .toList();
    }

    public synchronized void add(List<Reading> readings) {
        if (latest == null && !readings.isEmpty()) {
            start(readings.getFirst());
        }
        double[] values = new double[FIRST_ESTIMATOR + estimators.size() + outputs.size()];
        for (Reading reading : readings) {
            LiveStep step = reading.step();
            values[CURRENT] = step.current();
            values[VOLTAGE] = step.voltage();
            values[TEMPERATURE] = step.temperature();
            values[DEVICE_SOC] = step.deviceSoc();
            for (int i = 0; i < estimators.size(); i++) {
                values[FIRST_ESTIMATOR + i] = reading.estimates().get(i).soc();
            }
            outputs.forEach(output -> values[output.column] = output.in(reading));
            buffers.values().forEach(buffer -> buffer.add(step.time(), step.gap(), values));
            hasDeviceSoc |= Double.isFinite(step.deviceSoc());
            temperatureVaries |=
                    latest != null && step.celsius() != latest.step().celsius();
            latest = reading;
        }
    }

    List<String> estimators() {
        return estimators;
    }

    String device() {
        return device;
    }

    synchronized boolean hasDeviceSoc() {
        return hasDeviceSoc;
    }

    synchronized Optional<Reading> latest() {
        return Optional.ofNullable(latest);
    }

    /** Empty until there is a sample. */
    public synchronized Optional<Figure> figure(Period period) {
        if (latest == null) {
            return Optional.empty();
        }
        ScrollingBuffer.Lines lines = buffers.get(period).lines();
        List<Figure.Curve> socs = new ArrayList<>();
        if (hasDeviceSoc) {
            socs.add(new Figure.Curve(device, "device_soc", Figure.Curve.NEUTRAL, trace(lines, DEVICE_SOC)));
        }
        for (int i = 0; i < estimators.size(); i++) {
            String name = estimators.get(i);
            socs.add(new Figure.Curve(name, name + "_soc", i, trace(lines, FIRST_ESTIMATOR + i)));
        }
        List<Figure.Panel> panels = new ArrayList<>(List.of(
                new Figure.Panel("SOC", Unit.of("%"), 4, socs),
                measured("Current", "current_A", "A", trace(lines, CURRENT)),
                measured("Voltage", "voltage_V", "V", trace(lines, VOLTAGE))));
        if (temperatureVaries) {
            panels.add(measured("Temperature", "temperature_C", "degC", trace(lines, TEMPERATURE)));
        }
        List<Output> shown = shownOutputs();
        if (!shown.isEmpty()) {
            panels.add(
                    1,
                    new Figure.Panel(
                            outputChart,
                            shown.getFirst().label.unit(),
                            3,
                            shown.stream()
                                    .map(output -> new Figure.Curve(
                                            name(output),
                                            estimators.get(output.estimator) + "_" + output.key,
                                            colour(output),
                                            trace(lines, output.column)))
                                    .toList()));
        }
        double span = latest.step().time() - lines.time()[0];
        Unit unit = Unit.of(span < LONGEST_IN_SECONDS ? "s" : span < LONGEST_IN_MINUTES ? "min" : "h");
        return Optional.of(new Figure("Live", "Time", unit, "time_s", panels));
    }

    String name(Output output) {
        return output.label.name() + (estimators.size() > 1 ? " of " + estimators.get(output.estimator) : "");
    }

    /** That of its estimator, unless the estimator has several curves in the chart. */
    int colour(Output output) {
        List<Output> shown = shownOutputs();
        boolean oneEach = shown.stream().map(Output::estimator).distinct().count() == shown.size();
        return oneEach ? output.estimator : shown.indexOf(output);
    }

    private static Figure.Panel measured(String name, String column, String unit, Trace trace) {
        return new Figure.Panel(
                name, Unit.of(unit), 2, List.of(new Figure.Curve(name, column, Figure.Curve.NEUTRAL, trace)));
    }

    private static Trace trace(ScrollingBuffer.Lines lines, int column) {
        return Trace.of(lines.time(), lines.columns()[column]);
    }
}
