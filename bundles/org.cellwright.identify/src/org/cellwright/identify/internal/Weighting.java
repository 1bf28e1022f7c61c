package org.cellwright.identify.internal;

/**
 * How the errors of one log count.
 *
 * @param weight that of each squared error
 * @param tolerance the volts beyond which an error grows only as its logarithm; infinite for plain least squares
 * @param firstFactor what the error of the first sample is multiplied by
 */
record Weighting(double weight, double tolerance, double firstFactor) {
    double softened(int sample, double error) {
        if (sample == 0) {
            return firstFactor * error;
        }
        double relative = Math.abs(error) / tolerance;
        return relative == 0 || tolerance == Double.POSITIVE_INFINITY
                ? error
                : Math.copySign(tolerance * Math.log(relative + Math.sqrt(1 + relative * relative)), error);
    }

    /** The derivative of the softened error. */
    double slope(int sample, double error) {
        if (sample == 0) {
            return firstFactor;
        }
        return tolerance == Double.POSITIVE_INFINITY ? 1 : 1 / Math.hypot(1, error / tolerance);
    }
}
