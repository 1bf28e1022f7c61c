package org.cellwright.identify.internal.residuals;

/**
 * How the errors of one log count.
 *
 * @param weight that of each squared error
 * @param tolerance the volts beyond which an error grows only as its logarithm; infinite for plain least squares
 * @param factors what the error of each sample is multiplied by; zero leaves it out
 */
record Weighting(double weight, double tolerance, double[] factors) {
    boolean counts(int sample) {
        return factors[sample] > 0;
    }

    double softened(int sample, double error) {
        double relative = Math.abs(error) / tolerance;
        return factors[sample]
                * (relative == 0
                        ? error
                        : Math.copySign(tolerance * Math.log(relative + Math.sqrt(1 + relative * relative)), error));
    }

    /** The derivative of the softened error. */
    double slope(int sample, double error) {
        double relative = error / tolerance;
        return factors[sample] / Math.sqrt(1 + relative * relative);
    }
}
