package org.cellwright.identify.internal.thermal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;
import org.cellwright.simulation.internal.thermal.AmbientTemperature;
import org.cellwright.simulation.internal.thermal.ThermalCode;
import org.cellwright.simulation.internal.thermal.ThermalSimulator;

/**
 * A log with the cell's temperature, shortened for the thermal fit.
 *
 * @param weights of each sample's squared error; they add up to 1
 */
record ThermalLog(Log log, AmbientTemperature ambient, double initialSoc, double[] weights) {
    private static final double MAX_STEP_SECONDS = 3;
    /** No sample weighs more than this many seconds, whatever the gap before it. */
    private static final double MAX_WEIGHT_SECONDS = 60;
    /** Steps are merged while their mean current loses at most this share of their heat. */
    private static final double MAX_HEAT_LOST = 0.01;
    /** When unlogged charge moved in a gap is unknown, so this many seconds after it are not fitted. */
    private static final double SECONDS_AFTER_GAP = 1200;

    static ThermalLog of(LoggedCurrent load, AmbientTemperature ambient, double initialSoc, double capacity) {
        Log log = load.log();
        int[] kept = keptSamples(load, 0.02 * capacity / 3600);
        UnaryOperator<double[]> select =
                column -> Arrays.stream(kept).mapToDouble(k -> column[k]).toArray();
        double[] time = select.apply(log.time());
        double[] charge = select.apply(load.discharged());
        double[] current = new double[kept.length];
        double[] weights = new double[kept.length];
        double fittedFrom = time[0];
        for (int i = 1; i < kept.length; i++) {
            double dt = time[i] - time[i - 1];
            current[i] = dt > 0 ? (charge[i] - charge[i - 1]) / dt : 0;
            fittedFrom = load.followsGap(kept[i]) ? time[i] + SECONDS_AFTER_GAP : fittedFrom;
            weights[i] = time[i] < fittedFrom ? 0 : Math.min(dt, MAX_WEIGHT_SECONDS);
        }
        double total = Math.max(Arrays.stream(weights).sum(), Double.MIN_NORMAL);
        return new ThermalLog(
                new Log(
                        log.name(),
                        time,
                        current,
                        select.apply(log.voltage()),
                        select.apply(log.temperature()),
                        Log.ABSENT,
                        Log.ABSENT),
                new AmbientTemperature(select.apply(ambient.values()), ambient.notice()),
                initialSoc,
                Arrays.stream(weights).map(weight -> weight / total).toArray());
    }

    /** The last sample of each merged step. */
    private static int[] keptSamples(LoggedCurrent load, double negligibleCurrent) {
        Log log = load.log();
        IntStream.Builder kept = IntStream.builder().add(0);
        int from = 0;
        double heat = 0;
        for (int k = 1; k < log.size(); k++) {
            double stepHeat = log.current()[k] * log.current()[k] * log.dt(k);
            double seconds = log.time()[k] - log.time()[from];
            double charge = load.discharged()[k] - load.discharged()[from];
            boolean merges = seconds <= MAX_STEP_SECONDS
                    && !load.followsGap(k)
                    && (1 - MAX_HEAT_LOST) * (heat + stepHeat) * seconds
                            <= charge * charge + Math.pow(negligibleCurrent * seconds, 2);
            if (!merges && k - 1 > from) {
                from = k - 1;
                heat = 0;
                kept.add(from);
            }
            heat += stepHeat;
        }
        return kept.add(log.size() - 1).build().toArray();
    }

    /** The weighted errors of the modelled temperature. */
    DoubleStream residuals(ThermalCode cell) {
        double[] modelled = ThermalSimulator.run(cell, log, ThermalSimulator.inputs(cell, log, ambient), initialSoc)
                .sensor();
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> Math.sqrt(weights[k]) * (modelled[k] - log.temperature()[k]));
    }
}
