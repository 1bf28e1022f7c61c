package org.cellwright.study;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.model.EstimatorSetup;

/** An estimator, compiled. It may be used by several threads at once. */
public final class Contender {
    private static final int TIMED_SAMPLES = 5000;
    private static final long TIMING_NANOS = 100_000_000;

    private final EstimatorSetup setup;
    private final Supplier<Estimator> code;
    private final Supplier<Simulator> cell;
    private volatile double stepNanos = Double.POSITIVE_INFINITY;

    Contender(EstimatorSetup setup, Supplier<Simulator> cell) {
        this.setup = setup;
        this.code = Estimators.compile(setup);
        this.cell = cell;
    }

    public static Contender of(EstimatorSetup setup) {
        return new Contender(setup, () -> Simulator.of(setup.getCell()));
    }

    public String name() {
        return setup.getName();
    }

    String kind() {
        return setup.getKind();
    }

    /**
     * Runs the estimator on time, current, voltage and temperature: it never sees a log's counter or reference.
     *
     * @param initialSoc what it is told; if empty, what the first voltage says
     */
    public Estimate run(Log log, OptionalDouble initialSoc, Progress progress) {
        double start = initialSoc.orElseGet(() -> cell.get()
                .socAtStart(log)
                .orElseThrow(() -> new InputException(
                        log.name() + " has no voltage to start " + name() + " from",
                        "Give the starting SOC: --initial-soc, or initial_soc in a scenario.")));
        double[] soc = new double[log.size()];
        double[] sigma = new double[log.size()];
        Estimator estimator = code.get();
        estimator.init(start, log.temperatureAt(0));
        for (int k = 0; k < log.size(); k++) {
            if (k % Simulator.SAMPLES_BETWEEN_REPORTS == 0) {
                progress.report("Running " + name() + " on " + log.name(), (double) k / log.size());
            }
            estimator.step(log.dt(k), log.current()[k], log.voltage()[k], log.temperatureAt(k));
            soc[k] = estimator.soc();
            sigma[k] = estimator.socSigma();
            if (Double.isNaN(soc[k])) {
                throw new InputException(
                        setup.getOrigin(),
                        name() + " has no finite estimate at " + Decimals.significant(log.time()[k], 9) + " s of "
                                + log.name(),
                        "The formulas of " + setup.getCell().getName()
                                + " must be finite from 0 to 100 % SOC: keep roots and logarithms away from zero with min(...) and max(...).");
            }
        }
        return new Estimate(start, soc, sigma);
    }

    /** The mean time of a step in the quickest timed pass so far. */
    double stepNanos() {
        return stepNanos;
    }

    /**
     * Times estimators in turns, so that a busy moment of the machine costs them all alike. Early passes run before the JIT
     * compiler has done its work, so only each one's quickest counts.
     */
    static void time(List<Contender> contenders, Log log, Progress progress) {
        long start = System.nanoTime();
        double allowed = TIMING_NANOS * (1 + contenders.size());
        for (double done = 0; done < 1; done = (System.nanoTime() - start) / allowed) {
            progress.report("Timing the estimators", done);
            for (Contender contender : contenders) {
                contender.stepNanos = Math.min(contender.stepNanos, timePass(contender.code.get(), log));
            }
        }
    }

    private static double timePass(Estimator estimator, Log log) {
        int samples = Math.min(log.size(), TIMED_SAMPLES);
        estimator.init(0.5, log.temperatureAt(0));
        long start = System.nanoTime();
        for (int k = 0; k < samples; k++) {
            estimator.step(log.dt(k), log.current()[k], log.voltage()[k], log.temperatureAt(k));
        }
        return (double) (System.nanoTime() - start) / samples;
    }
}
