package org.cellwright.study.internal.scoring;

/** Scores a run sample by sample, so that no curve is kept. */
public final class ScoreAccumulator {
    private static final double MAX_HOLD_SECONDS = 600;

    private final double start;
    private final double hold;

    private int samples;
    private double squares;
    private double sum;
    private double max;

    private boolean within;
    private double lastWithin;
    private Mark entered;
    private Mark converged;

    private int samplesWithSigma;
    private int covered;
    private double sigmas;
    private int voltages;
    private double voltageSquares;

    /** A time, with the sums up to it. */
    private record Mark(double time, int samples, double squares) {}

    public ScoreAccumulator(double start, double end) {
        this.start = start;
        hold = Math.min(MAX_HOLD_SECONDS, (end - start) / 5);
        lastWithin = start;
    }

    /** The sigma and the voltage error may be NaN. */
    public void add(double time, double socError, double sigma, double voltageError) {
        double error = Math.abs(socError);
        trackConvergence(time, error);
        samples++;
        squares += error * error;
        sum += error;
        if (error > max) {
            max = error;
        }
        if (Double.isFinite(sigma)) {
            samplesWithSigma++;
            sigmas += sigma;
            covered += error <= Scores.SIGMAS * sigma ? 1 : 0;
        }
        if (Double.isFinite(voltageError)) {
            voltages++;
            voltageSquares += voltageError * voltageError;
        }
    }

    private void trackConvergence(double time, double error) {
        if (error > Scores.CONVERGED) {
            within = false;
            if (converged != null && time - lastWithin >= hold) {
                converged = null;
            }
            return;
        }
        lastWithin = time;
        if (converged == null) {
            if (!within) {
                within = true;
                entered = new Mark(time, samples, squares);
            }
            if (time - entered.time >= hold) {
                converged = entered;
            }
        }
    }

    public Scores scores() {
        return new Scores(
                Math.sqrt(squares / samples),
                sum / samples,
                max,
                converged == null ? Double.NaN : converged.time - start,
                converged == null
                        ? Double.NaN
                        : Math.sqrt((squares - converged.squares) / (samples - converged.samples)),
                (double) covered / samplesWithSigma,
                Scores.SIGMAS * sigmas / samplesWithSigma,
                Math.sqrt(voltageSquares / voltages));
    }
}
