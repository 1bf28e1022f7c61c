package org.cellwright.simulation.internal.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.estimation.RunningCell;
import org.cellwright.model.Cell;
import org.cellwright.model.State;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.simulation.internal.thermal.AmbientTemperature;
import org.cellwright.simulation.internal.thermal.ThermalCode;
import org.cellwright.simulation.internal.thermal.ThermalSimulator;
import org.cellwright.symbolic.Symbol;

/** A cell, compiled. It may be used by several threads at once. */
public final class Simulator {
    public static final int SAMPLES_BETWEEN_REPORTS = 1 << 16;

    private static final int BISECTIONS = 52;

    private final StateSpace model;
    private final String name;
    private final Location origin;
    private final double capacity;
    private final List<State> ownStates;
    private final Supplier<RunningCell> code;

    private final Optional<ThermalModel> thermal;
    private ThermalSimulator thermalCode;

    private Simulator(Cell cell) {
        thermal = ThermalModel.of(cell);
        model = StateSpace.of(cell);
        name = cell.getName();
        origin = cell.getOrigin();
        capacity = model.nominalCapacity();
        ownStates = List.copyOf(cell.getStates());
        code = RunningCell.compile(model);
    }

    public static Simulator of(Cell cell) {
        return new Simulator(cell);
    }

    public StateSpace model() {
        return model;
    }

    public RunningCell newCell() {
        return code.get();
    }

    /** In coulombs. */
    public double capacity() {
        return capacity;
    }

    /** The log with the temperature that this cell's equations take: the ambient one, if the cell has a thermal model. */
    public Log asInput(Log log) {
        if (thermal.isEmpty()) {
            return log;
        }
        double[] ambient = AmbientTemperature.of(log, capacity).values();
        return log.withTemperatures(ambient, ambient);
    }

    /** The log with the temperature that this cell's estimators take. */
    public Log asEstimatorInput(Log log) {
        return thermal.filter(ThermalModel::declaresSensor).isPresent() ? log : asInput(log);
    }

    private synchronized ThermalCode newThermalCell() {
        if (thermalCode == null) {
            thermalCode = new ThermalSimulator(thermal.orElseThrow(), model);
        }
        return thermalCode.newCell();
    }

    /** The SOC, from 0 to 1, at which a rested cell shows the log's first voltage under its first current. */
    public OptionalDouble socAtStart(Log log) {
        OptionalInt first = IntStream.range(0, log.size())
                .filter(k -> Double.isFinite(log.voltage()[k]))
                .findFirst();
        if (first.isEmpty()) {
            return OptionalDouble.empty();
        }
        int k = first.getAsInt();
        double takenBefore = IntStream.rangeClosed(1, k)
                .mapToDouble(j -> log.current()[j] * log.dt(j))
                .sum();
        return OptionalDouble.of(Math.clamp(socAt(log, k) + takenBefore / capacity, 0, 1));
    }

    /** The SOC, from 0 to 1, at which a rested cell shows a sample's voltage under its current. */
    double socAt(Log log, int sample) {
        double low = 0;
        double high = 1;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (restedVoltage(middle, log, sample) <= log.voltage()[sample]) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high == 1 ? 1 : low;
    }

    double restedVoltage(double soc, Log log, int sample) {
        RunningCell cell = code.get();
        cell.rest(soc, log.temperatureAt(sample));
        return cell.voltage(log.current()[sample], log.temperatureAt(sample));
    }

    /**
     * Runs the cell, from rest, on the log's current and temperature.
     *
     * @param initialSoc if empty: the start of the log's soc column, or what its voltages say, or full
     */
    public Simulation run(Log log, OptionalDouble initialSoc, Progress progress) {
        return run(
                log,
                initialSoc,
                ownStates.stream()
                        .map(state -> new Symbol(state.getName(), state.getUnit()))
                        .toList(),
                progress);
    }

    /** Repeats a simulation, and returns every state but the SOC, where a simulation keeps only the cell's own. */
    public List<Simulation.StateSeries> allStates(Simulation run, Progress progress) {
        List<Symbol> states = model.states().entries().stream()
                .skip(1)
                .map(Symbol.class::cast)
                .toList();
        return run(run.log(), OptionalDouble.of(run.initialSoc()), states, progress)
                .states();
    }

    /** @param kept the last states of the model */
    private Simulation run(Log log, OptionalDouble initialSoc, List<Symbol> kept, Progress progress) {
        List<String> notices = new ArrayList<>();
        double start = initialSoc.orElseGet(() -> assumedStart(log, notices));
        Log input = log;
        double firstTemperature = log.temperatureAt(0);
        ThermalSimulator.Temperatures temperatures = ThermalSimulator.Temperatures.NONE;
        if (thermal.isPresent()) {
            AmbientTemperature ambient = AmbientTemperature.of(log, capacity);
            ambient.notice().ifPresent(notices::add);
            ThermalCode cell = newThermalCell();
            ThermalSimulator.Inputs inputs = ThermalSimulator.inputs(cell, log, ambient);
            temperatures = ThermalSimulator.run(cell, log, inputs, start);
            input = log.withTemperatures(inputs.ambient(), inputs.ambient());
            firstTemperature = inputs.start();
        }
        LoggedCurrent load = new LoggedCurrent(input);
        load.notice().ifPresent(notices::add);
        double[] soc = new double[log.size()];
        double[] voltage = new double[log.size()];
        List<Simulation.StateSeries> ownSeries = kept.stream()
                .map(state -> new Simulation.StateSeries(state.name(), state.unit(), new double[log.size()]))
                .toList();
        RunningCell cell = code.get();
        LoggedCurrent.Stepper stepper = cell::step;
        double[] states = cell.states();
        cell.rest(start, firstTemperature);
        for (int k = 0; k < log.size(); k++) {
            if (k % SAMPLES_BETWEEN_REPORTS == 0) {
                progress.report("Simulating " + name, (double) k / log.size());
            }
            load.play(k, stepper);
            soc[k] = states[0];
            for (int i = 0; i < ownSeries.size(); i++) {
                ownSeries.get(i).values()[k] = states[states.length - ownSeries.size() + i];
            }
            voltage[k] = cell.voltage(log.current()[k], input.temperatureAt(k));
            if (!Double.isFinite(voltage[k])) {
                throw new InputException(
                        origin,
                        "the voltage of " + name + " is not a finite number at "
                                + Decimals.significant(log.time()[k], 9) + " s of " + log.name() + ", where soc is "
                                + percent(soc[k]),
                        "Check the starting SOC and the capacity, and keep roots and logarithms away from zero with min(...) and max(...).");
            }
        }
        DoubleSummaryStatistics range = Arrays.stream(soc).summaryStatistics();
        if (range.getMin() < -0.02 || range.getMax() > 1.02) {
            notices.add(log.name() + ": the SOC reaches "
                    + percent(range.getMin() < -0.02 ? range.getMin() : range.getMax())
                    + "; check the starting SOC, the capacity and the sign of the current");
        }
        return new Simulation(log, start, soc, voltage, ownSeries, temperatures, List.copyOf(notices));
    }

    private double assumedStart(Log log, List<String> notices) {
        Optional<InitialSocEstimate> likely = log.hasSoc()
                ? Optional.of(new InitialSocEstimate(log.soc()[0], "the soc column"))
                : InitialSocEstimate.of(log, this);
        double start = likely.map(InitialSocEstimate::soc).orElse(1.0);
        notices.add(log.name() + ": starting at " + percent(start) + " SOC, "
                + likely.map(known -> "from " + known.basis()).orElse("as it has no voltage"));
        return start;
    }

    public static String percent(double fraction) {
        return NumberText.percent(fraction, 1);
    }
}
