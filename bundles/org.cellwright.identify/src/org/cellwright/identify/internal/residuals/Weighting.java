package org.cellwright.identify.internal.residuals;

/**
 * The weights of the residuals of one log.
 *
 * @param weight the weight of each squared residual
 * @param tolerance the error in volts above which the loss grows only logarithmically; infinite for plain least
 *     squares
 * @param factors the factor on the residual of each sample; zero leaves the sample out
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
