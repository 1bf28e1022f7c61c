package org.cellwright.report.internal.signals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Dimension;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.diagnostics.FrozenSensor;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.replay.RecordedRun;
import org.cellwright.study.internal.scoring.Scores;

/** All signals of one run, in the order in which they are listed and drawn. A signal without any value is left out. */
public final class RunSignals {
    private static final String ESTIMATE = "Estimate";
    private static final String INNOVATION = "Innovation";
    private static final String STATES = "States";
    private static final String MEASURED = "Measured";
    private static final String DIAGNOSTICS = "Diagnostics";
    private static final String VOLTAGE = "Voltage";
    private static final String STATE_PREFIX = "state:";
    private static final Unit PERCENT = Unit.of("%");
    private static final Unit VOLT = Unit.of("V");
    private static final Unit MILLIVOLT = Unit.of("mV");

    private final String title;
    private final Log log;
    private final Optional<Problem> failure;
    private final List<RunSignal> signals = new ArrayList<>();

    private RunSignals(String title, Log log, Optional<Problem> failure) {
        this.title = title;
        this.log = log;
        this.failure = failure;
    }

    public static RunSignals of(String title, RecordedRun run) {
        RunSignals all = new RunSignals(title, run.testCase().log(), run.failure());
        EstimateSeries estimate = run.estimate();
        double[] reference = run.testCase().reference();
        IntToDoubleFunction error = k -> reference.length == 0 ? Double.NaN : estimate.soc()[k] - reference[k];
        all.add("soc", "SOC", ESTIMATE, "SOC", PERCENT, k -> estimate.soc()[k]);
        all.add(
                "reference_soc",
                "Reference SOC",
                ESTIMATE,
                "SOC",
                PERCENT,
                k -> reference.length == 0 ? Double.NaN : reference[k]);
        all.addWithBand("soc_error", "SOC error", ESTIMATE, PERCENT, error, k -> estimate.sigma()[k]);
        all.add("soc_sigma", "SOC \u03c3", ESTIMATE, PERCENT, k -> estimate.sigma()[k]);
        estimate.outputs().forEach((name, values) -> {
            OutputLabel label = OutputLabel.of(name);
            all.add("output:" + name, label.name(), "Further outputs", label.chart(), label.unit(), k -> values[k]);
        });
        IntToDoubleFunction sigma = run.inner().stream()
                .filter(signal -> signal.name().equals("innovation_sigma"))
                .<IntToDoubleFunction>map(signal -> k -> signal.values()[k])
                .findFirst()
                .orElse(k -> Double.NaN);
        all.addWithBand("innovation_V", INNOVATION, INNOVATION, MILLIVOLT, run::innovation, sigma);
        all.add(
                "innovation_sigma_V",
                "Expected \u03c3",
                INNOVATION,
                "Expected \u03c3 of the innovation",
                MILLIVOLT,
                sigma);
        all.add(
                "normalised_innovation",
                "Innovation / \u03c3",
                INNOVATION,
                Unit.ONE,
                k -> run.innovation(k) / sigma.applyAsDouble(k));
        all.add("expected_voltage_V", "Predicted voltage", INNOVATION, VOLTAGE, VOLT, k -> estimate.expectedVoltage()[
                k]);
        run.inner().stream()
                .filter(signal -> !signal.name().equals("innovation_sigma"))
                .forEach(all::addInner);
        all.addMeasured(run.current(), run.voltage());
        all.addFlag("outside_3_sigma", "Error outside 3\u03c3", k -> {
            double margin = Math.abs(error.applyAsDouble(k)) - Scores.SIGMAS * estimate.sigma()[k];
            return Double.isNaN(margin) ? margin : margin > 0 ? 1 : 0;
        });
        return all;
    }

    public static RunSignals of(String title, Simulation run, Simulator cell, Progress progress) {
        Log log = run.log();
        RunSignals all = new RunSignals(title, log, Optional.empty());
        all.add("soc", "SOC", "Model", PERCENT, k -> run.soc()[k]);
        all.add("expected_voltage_V", "Modelled voltage", "Model", VOLTAGE, VOLT, k -> run.voltage()[k]);
        all.add("residual_V", "Modelled minus measured", "Model", MILLIVOLT, k -> run.voltage()[k] - log.voltage()[k]);
        cell.allStates(run, progress)
                .forEach(state -> all.addInner(
                        new Simulation.StateSeries(STATE_PREFIX + state.name(), state.unit(), state.values())));
        if (run.modelsTemperature()) {
            all.add(
                    "model_temperature_C",
                    "Modelled temperature",
                    "Model",
                    "Temperature",
                    Unit.of("degC"),
                    k -> run.temperatures().sensor()[k]);
        }
        all.addMeasured(log.current(), log.voltage());
        return all;
    }

    private void addInner(Simulation.StateSeries signal) {
        String column = RecordedRun.column(signal);
        IntToDoubleFunction values = k -> signal.values()[k];
        Unit unit = signal.unit().equals("V") ? MILLIVOLT : new Unit(signal.unit(), Dimension.NONE, 1, 0);
        if (signal.name().startsWith(STATE_PREFIX)) {
            String name = signal.name().substring(STATE_PREFIX.length());
            add(
                    column,
                    name,
                    STATES,
                    unit == MILLIVOLT && name.startsWith("v_") ? "Branch voltages" : name,
                    unit,
                    values);
        } else if (signal.name().equals("ocv")) {
            add(column, "OCV", STATES, VOLTAGE, VOLT, values);
        } else {
            add(column, OutputLabel.words(signal.name().replace("soc_", "SOC_")), INNOVATION, unit, values);
        }
    }

    private void addMeasured(double[] current, double[] voltage) {
        add("voltage_V", "Measured voltage", MEASURED, VOLTAGE, VOLT, k -> voltage[k]);
        add("current_A", "Current", MEASURED, Unit.of("A"), k -> current[k]);
        // A scenario's sensor faults make the estimator's inputs differ from the log.
        if (differs(voltage, log.voltage())) {
            add("true_voltage_V", "Voltage without faults", MEASURED, VOLTAGE, VOLT, k -> log.voltage()[k]);
        }
        if (differs(current, log.current())) {
            add("true_current_A", "Current without faults", MEASURED, "Current", Unit.of("A"), k -> log.current()[k]);
        }
        if (log.hasTemperature()) {
            add("temperature_C", "Temperature", MEASURED, Unit.of("degC"), log::temperatureAt);
        }
        List<FrozenSensor> frozen = FrozenSensor.find(log);
        for (FrozenSensor.Sensor sensor : FrozenSensor.Sensor.values()) {
            BitSet samples = FrozenSensor.samples(
                    frozen.stream().filter(one -> one.sensor() == sensor).toList());
            String name = sensor.name().toLowerCase(Locale.ROOT);
            addFlag("frozen_" + name, "Frozen " + name, k -> samples.get(k) ? 1 : 0);
        }
        addFlag(
                "missing_voltage",
                "Missing voltage",
                k -> Double.isNaN(current[k]) ? Double.NaN : Double.isNaN(voltage[k]) ? 1 : 0);
        add("dt_s", "Time step", DIAGNOSTICS, Unit.of("s"), k -> k == 0 ? Double.NaN : log.dt(k));
    }

    private static boolean differs(double[] seen, double[] logged) {
        return IntStream.range(0, seen.length).anyMatch(k -> Math.abs(seen[k] - logged[k]) > 0);
    }

    private void addFlag(String column, String name, IntToDoubleFunction values) {
        add(column, name, DIAGNOSTICS, "Diagnostics, 1 if true", Unit.ONE, values);
    }

    private void add(String column, String name, String group, Unit unit, IntToDoubleFunction values) {
        add(column, name, group, name, unit, values);
    }

    private void add(String column, String name, String group, String chart, Unit unit, IntToDoubleFunction values) {
        if (hasValues(values)) {
            signals.add(new RunSignal(column, name, group, chart, unit, values, Optional.empty()));
        }
    }

    private void addWithBand(
            String column,
            String name,
            String group,
            Unit unit,
            IntToDoubleFunction values,
            IntToDoubleFunction sigma) {
        if (hasValues(values)) {
            signals.add(new RunSignal(
                    column,
                    name,
                    group,
                    name,
                    unit,
                    values,
                    hasValues(sigma) ? Optional.of(k -> Scores.SIGMAS * sigma.applyAsDouble(k)) : Optional.empty()));
        }
    }

    private boolean hasValues(IntToDoubleFunction values) {
        return IntStream.range(0, log.size()).mapToDouble(values).anyMatch(Double::isFinite);
    }

    public String title() {
        return title;
    }

    /** Why the signals end before the log does. */
    public Optional<Problem> failure() {
        return failure;
    }

    public List<RunSignal> all() {
        return Collections.unmodifiableList(signals);
    }

    public Optional<RunSignal> find(String column) {
        return signals.stream().filter(signal -> signal.column().equals(column)).findFirst();
    }

    /**
     * Reads every sample of the picked signals. Empty if this run has none of them.
     *
     * @param pinned another run, whose signals of the same names are drawn faded under these
     */
    public Optional<Figure> figure(Set<String> columns, Optional<RunSignals> pinned) {
        Map<List<String>, List<RunSignal>> charts = signals.stream()
                .filter(signal -> columns.contains(signal.column()))
                .collect(Collectors.groupingBy(
                        signal -> List.of(signal.chart(), signal.unit().symbol()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Figure.Panel> panels = charts.values().stream()
                .map(together -> panel(together, pinned))
                .toList();
        return panels.isEmpty() ? Optional.empty() : Optional.of(Figure.overTime(title, panels));
    }

    private Figure.Panel panel(List<RunSignal> together, Optional<RunSignals> pinned) {
        List<Figure.Curve> curves = new ArrayList<>();
        List<Figure.Curve> faded = new ArrayList<>();
        for (RunSignal signal : together) {
            int colour = signal.column().equals("reference_soc") ? Figure.Curve.NEUTRAL : curves.size();
            Trace trace = new Trace(log.time(), signal.values());
            curves.add(new Figure.Curve(
                    signal.name(),
                    signal.column(),
                    colour,
                    trace,
                    signal.band()
                            .map(band -> new Figure.Band(signal.column() + "_3sigma", new Trace(log.time(), band)))));
            pinned.ifPresent(old -> old.find(signal.column())
                    .filter(same -> !isSame(signal, old, same))
                    .ifPresent(same -> faded.add(new Figure.Curve(
                            same.name() + ", pinned",
                            "pinned:" + same.column(),
                            together.size() == 1 ? Figure.Curve.NEUTRAL : colour,
                            new Trace(old.log.time(), same.values()),
                            Optional.empty(),
                            true))));
        }
        curves.addAll(faded);
        RunSignal first = together.getFirst();
        boolean banded = first.band().isPresent();
        return new Figure.Panel(
                first.chart() + (banded ? ", with \u00b13\u03c3" : ""), first.unit(), 1, curves, banded);
    }

    /** A pinned signal that would be hidden entirely, such as the current of the same log, is not drawn. */
    private boolean isSame(RunSignal signal, RunSignals other, RunSignal itsSignal) {
        return Arrays.equals(log.time(), other.log.time())
                && IntStream.range(0, log.size())
                        .allMatch(k -> Double.compare(
                                        signal.values().applyAsDouble(k),
                                        itsSignal.values().applyAsDouble(k))
                                == 0);
    }
}
