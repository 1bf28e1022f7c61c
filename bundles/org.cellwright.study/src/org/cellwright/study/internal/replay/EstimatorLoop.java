package org.cellwright.study.internal.replay;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.function.ObjIntConsumer;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.RecordingEstimator;
import org.cellwright.extensions.internal.Watchdog;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.comparison.TestCase;
import org.cellwright.study.internal.scoring.ScoreAccumulator;
import org.cellwright.study.internal.scoring.Scores;

/** The loops that feed a log to an estimator. It sees time, current, voltage and temperature, never a counter or a reference. */
final class EstimatorLoop {
    private static final int TIMED_SAMPLES = 5000;
    private static final int STEPS_PER_HEARTBEAT = 16;

    /** The estimator's SOC is not a number that can be scored. */
    static final class NonFiniteSocException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Beyond this, squares of errors would overflow. */
    private static final double MAX_SOC_MAGNITUDE = 1e100;

    private EstimatorLoop() {}

    static Scores score(Estimator estimator, double initialSoc, TestCase testCase, int repeat, Watchdog watchdog) {
        Log log = testCase.log();
        int first = testCase.firstSample();
        double[] time = log.time();
        double[] voltage = log.voltage();
        double[] reference = testCase.reference();
        FaultySensors sensors = new FaultySensors(testCase, repeat);
        ScoreAccumulator accumulator = new ScoreAccumulator(time[first], time[time.length - 1]);
        watchdog.reached(first);
        estimator.init(initialSoc, log.temperatureAt(first));
        for (int k = first; k < time.length; k++) {
            watchdog.reached(k);
            sensors.read(k);
            estimator.step(
                    k == first ? 0 : time[k] - time[k - 1], sensors.current(), sensors.voltage(), log.temperatureAt(k));
            accumulator.add(
                    time[k],
                    soc(estimator) - reference[k],
                    estimator.socSigma(),
                    estimator.expectedVoltage() - voltage[k]);
        }
        return accumulator.scores();
    }

    /** The curves of the first repeat. */
    static EstimateSeries trace(
            Estimator estimator, double initialSoc, TestCase testCase, boolean withOutputs, Watchdog watchdog) {
        EstimateSeries curves = emptySeries(initialSoc, testCase.log());
        play(estimator, curves, testCase, withOutputs, watchdog, (sensors, k) -> {});
        return curves;
    }

    private static void play(
            Estimator estimator,
            EstimateSeries curves,
            TestCase testCase,
            boolean withOutputs,
            Watchdog watchdog,
            ObjIntConsumer<FaultySensors> afterStep) {
        Log log = testCase.log();
        int first = testCase.firstSample();
        double initialSoc = curves.initialSoc();
        FaultySensors sensors = new FaultySensors(testCase, 0);
        watchdog.reached(first);
        estimator.init(initialSoc, log.temperatureAt(first));
        for (int k = first; k < log.size(); k++) {
            int sample = k;
            watchdog.reached(k);
            sensors.read(k);
            estimator.step(k == first ? 0 : log.dt(k), sensors.current(), sensors.voltage(), log.temperatureAt(k));
            afterStep.accept(sensors, k);
            curves.soc()[k] = soc(estimator);
            curves.sigma()[k] = estimator.socSigma();
            curves.expectedVoltage()[k] = estimator.expectedVoltage();
            if (withOutputs) {
                estimator
                        .outputs()
                        .forEach((name, value) -> curves.outputs()
                                .computeIfAbsent(String.valueOf(name), any -> allMissing(log))[sample] = value);
            }
        }
    }

    /**
     * The nanoseconds per step over the start of a log. The loop is minimal, because the JIT may not have compiled it
     * yet.
     */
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
            if (k % STEPS_PER_HEARTBEAT == 0) {
                watchdog.reached(k);
            }
            estimator.step(dt[k], current[k], voltage[k], temperature[k]);
        }
        return (double) (System.nanoTime() - start) / samples;
    }

    /** Fills a recording with the first repeat. If the estimator fails, the samples before the failure stay in it. */
    static RecordedRun record(RecordingEstimator recording, RecordedRun into, TestCase testCase, Watchdog watchdog) {
        play(recording.estimator(), into.estimate(), testCase, true, watchdog, (sensors, k) -> {
            into.current()[k] = sensors.current();
            into.voltage()[k] = sensors.voltage();
            double[] values = recording.values().get();
            for (int i = 0; i < into.inner().size(); i++) {
                into.inner().get(i).values()[k] = values[i];
            }
        });
        return into;
    }

    static EstimateSeries emptySeries(double initialSoc, Log log) {
        return new EstimateSeries(initialSoc, allMissing(log), allMissing(log), allMissing(log), new LinkedHashMap<>());
    }

    private static double soc(Estimator estimator) {
        double soc = estimator.soc();
        if (!(Math.abs(soc) < MAX_SOC_MAGNITUDE)) {
            throw new NonFiniteSocException();
        }
        return soc;
    }

    static double[] allMissing(Log log) {
        double[] values = new double[log.size()];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
