package org.cellwright.simulation.internal.cell;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellwright.data.Log;

/**
 * Replays the current of a log. If the cycler's counter shows that charge moved during a gap, as between the sets of a
 * pulse test, that charge is applied in the first half of the gap.
 */
public final class LoggedCurrent {
    /** Takes one step of a model. */
    @FunctionalInterface
    public interface Stepper {
        void step(double dt, double current, double temperature);
    }

    private static final double MIN_GAP = 30;
    private static final double GAP_IN_USUAL_STEPS = 5;
    private static final double MIN_SHARE_OF_CHARGE = 1e-3;

    private final Log log;
    private final double[] discharged;
    private final BitSet gaps = new BitSet();

    public LoggedCurrent(Log log) {
        this.log = log;
        discharged = new double[log.size()];
        double gap = Math.max(MIN_GAP, GAP_IN_USUAL_STEPS * usualStep(log));
        DoubleSummaryStatistics counter = Arrays.stream(log.discharged()).summaryStatistics();
        double noticeable = MIN_SHARE_OF_CHARGE * (counter.getMax() - counter.getMin());
        for (int k = 1; k < log.size(); k++) {
            double logged = log.current()[k] * log.dt(k);
            boolean unlogged = log.hasCounter()
                    && log.dt(k) > gap
                    && Math.abs(log.discharged()[k] - log.discharged()[k - 1] - logged) > noticeable;
            gaps.set(k, unlogged);
            discharged[k] = unlogged ? log.discharged()[k] : discharged[k - 1] + logged;
        }
    }

    /** The median of the steps that take time; 0 if there is none. */
    public static double usualStep(Log log) {
        int stride = Math.max(1, log.size() / 10_000) | 1;
        double[] steps = IntStream.iterate(1, k -> k < log.size(), k -> k + stride)
                .mapToDouble(log::dt)
                .filter(dt -> dt > 0)
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : steps[steps.length / 2];
    }

    /** The net charge taken out since the first sample: by the tester's own counter, where there is one. */
    static double[] counted(Log log) {
        return log.hasCounter() ? log.discharged() : new LoggedCurrent(log).discharged();
    }

    public Log log() {
        return log;
    }

    /** The net charge taken out since the first sample, in coulombs. The array is shared. */
    public double[] discharged() {
        return discharged;
    }

    /** Whether charge that was not logged moved just before a sample. */
    public boolean followsGap(int sample) {
        return gaps.get(sample);
    }

    /** Steps from the sample before this one to this one. */
    public void play(int sample, Stepper model) {
        double dt = log.dt(sample);
        double current = log.current()[sample];
        if (gaps.get(sample)) {
            dt /= 2;
            model.step(dt, (discharged[sample] - discharged[sample - 1]) / dt - current, log.temperatureAt(sample));
        }
        model.step(dt, current, log.temperatureAt(sample));
    }

    /** A notice about unlogged charge, if there is any. */
    public Optional<String> notice() {
        return gaps.isEmpty()
                ? Optional.empty()
                : Optional.of(log.name() + ": charge moved during " + gaps.cardinality()
                        + " gaps in the log; it was taken from the Ah counter");
    }
}
