package org.cellwright.study.internal.replay;

import java.util.Arrays;
import java.util.LinkedHashMap;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimator;
import org.cellwright.extensions.internal.Watchdog;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.comparison.TestCase;
import org.cellwright.study.internal.scoring.ScoreAccumulator;
import org.cellwright.study.internal.scoring.Scores;

/** The loops that feed a log to an estimator. It sees time, current, voltage and temperature, never a counter or a reference. */
final class EstimatorLoop {
    private static final int TIMED_SAMPLES = 5000;
    private static final int TIMED_STEPS_UNWATCHED = 16;

    /** The estimator's SOC is not a number that can be scored. */
    static final class NotFinite extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Beyond this, squares of errors would overflow. */
    private static final double LARGEST_SOC = 1e100;

    private EstimatorLoop() {}

    static Scores score(Estimator estimator, double initialSoc, TestCase situation, int repeat, Watchdog watchdog) {
        Log log = situation.log();
        int first = situation.first();
        double[] time = log.time();
        double[] voltage = log.voltage();
        double[] reference = situation.reference();
        FaultySensors sensors = new FaultySensors(situation, repeat);
        ScoreAccumulator tally = new ScoreAccumulator(time[first], time[time.length - 1]);
        watchdog.reached(first);
        estimator.init(initialSoc, log.temperatureAt(first));
        for (int k = first; k < time.length; k++) {
            watchdog.reached(k);
            sensors.read(k);
            estimator.step(
                    k == first ? 0 : time[k] - time[k - 1], sensors.current(), sensors.voltage(), log.temperatureAt(k));
            tally.add(
                    time[k],
                    soc(estimator) - reference[k],
                    estimator.socSigma(),
                    estimator.expectedVoltage() - voltage[k]);
        }
        return tally.scores();
    }

    /** The curves of the first repeat. */
    static EstimateSeries trace(
            Estimator estimator, double initialSoc, TestCase situation, boolean withOutputs, Watchdog watchdog) {
        Log log = situation.log();
        int first = situation.first();
        EstimateSeries curves =
                new EstimateSeries(initialSoc, blank(log), blank(log), blank(log), new LinkedHashMap<>());
        FaultySensors sensors = new FaultySensors(situation, 0);
        watchdog.reached(first);
        estimator.init(initialSoc, log.temperatureAt(first));
        for (int k = first; k < log.size(); k++) {
            int sample = k;
            watchdog.reached(k);
            sensors.read(k);
            estimator.step(k == first ? 0 : log.dt(k), sensors.current(), sensors.voltage(), log.temperatureAt(k));
            curves.soc()[k] = soc(estimator);
            curves.sigma()[k] = estimator.socSigma();
            curves.expectedVoltage()[k] = estimator.expectedVoltage();
            if (withOutputs) {
                estimator
                        .outputs()
                        .forEach((name, value) -> curves.outputs()
                                .computeIfAbsent(String.valueOf(name), any -> blank(log))[sample] = value);
            }
        }
        return curves;
    }

    /** The nanoseconds of a step, over the start of a log. The loop does little else, as it may not be compiled yet. */
    static double time(Estimator estimator, Log log, Watchdog watchdog) {
        int samples = Math.min(log.size(), TIMED_SAMPLES);
        double[] dt = new double[samples];
        double[] temperature = new double[samples];
        Arrays.setAll(dt, log::dt);
        Arrays.setAll(temperature, log::temperatureAt);
        double[] current = log.current();
        double[] voltage = log.voltage();
        estimator.init(0.5, temperature[0]);
        long start = System.nanoTime();
        for (int k = 0; k < samples; k++) {
            if (k % TIMED_STEPS_UNWATCHED == 0) {
                watchdog.reached(k);
            }
            estimator.step(dt[k], current[k], voltage[k], temperature[k]);
        }
        return (double) (System.nanoTime() - start) / samples;
    }

    private static double soc(Estimator estimator) {
        double soc = estimator.soc();
        if (!(Math.abs(soc) < LARGEST_SOC)) {
            throw new NotFinite();
        }
        return soc;
    }

    private static double[] blank(Log log) {
        double[] values = new double[log.size()];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
