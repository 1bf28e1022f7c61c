package org.cellwright.simulation.internal.cell;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.simulation.internal.thermal.ThermalSimulator;

/**
 * The result of simulating a cell on a log's current: one SOC and one voltage for each sample.
 *
 * @param notices what was assumed, and what looks wrong
 */
public record Simulation(
        Log log,
        double initialSoc,
        double[] soc,
        double[] voltage,
        List<StateSeries> states,
        ThermalSimulator.Temperatures temperatures,
        List<String> notices) {
    /** One of the cell's own states at each sample, in the SI unit of this symbol. */
    public record StateSeries(String name, String unit, double[] values) {}

    /** Modelled minus measured voltage; NaN where none was measured. */
    public double[] residual() {
        return IntStream.range(0, voltage.length)
                .mapToDouble(k -> voltage[k] - log.voltage()[k])
                .toArray();
    }

    /** Over the samples with a voltage; NaN if there are none. */
    public double voltageRmse() {
        return voltageRmse(voltage.length);
    }

    /** The same over the first samples only. */
    public double voltageRmse(int samples) {
        return Math.sqrt(Arrays.stream(residual(), 0, samples)
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average()
                .orElse(Double.NaN));
    }

    /** The largest size of the residual; NaN if no voltage was measured. */
    public double voltageMaxError() {
        return errors().map(Math::abs).max().orElse(Double.NaN);
    }

    public boolean modelsTemperature() {
        return temperatures.sensor().length > 0;
    }

    /** Modelled against measured cell temperature, in kelvin; NaN without a thermal model or without that measurement. */
    public double temperatureRmse() {
        return temperatureRmse(List.of(this));
    }

    /** Over all samples of the runs that have both temperatures; NaN if none has. */
    public static double temperatureRmse(List<Simulation> runs) {
        return Math.sqrt(runs.stream()
                .filter(run -> run.modelsTemperature() && run.log.hasCellTemperature())
                .flatMapToDouble(run -> IntStream.range(0, run.log.size())
                        .mapToDouble(k -> run.temperatures.sensor()[k] - run.log.temperature()[k]))
                .map(error -> error * error)
                .average()
                .orElse(Double.NaN));
    }

    /** The heading of a chart of this run. */
    public String caption() {
        return log.name() + " (starts at " + NumberText.percent(initialSoc, 1) + ", RMSE "
                + NumberText.millivolts(voltageRmse()) + ")";
    }

    private DoubleStream errors() {
        return Arrays.stream(residual()).filter(Double::isFinite);
    }
}
