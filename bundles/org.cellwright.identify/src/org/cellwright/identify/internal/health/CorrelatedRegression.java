package org.cellwright.identify.internal.health;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Residuals as noise plus regressors whose Gaussian coefficients are unknown and may drift. A Kalman filter integrates the
 * coefficients out. Its gains do not depend on the residuals, so they are found once, and each likelihood is then cheap.
 */
final class CorrelatedRegression {
    /** Beyond this many standard deviations an innovation counts less and less, so that a bad sample does not decide. */
    private static final double OUTLIER = 4;

    /**
     * @param regressor for each residual
     * @param sigma the prior standard deviation of the coefficient
     * @param correlationLength the distance over which the coefficient's correlation falls to 1/e; infinite for a constant
     */
    record Term(IntToDoubleFunction regressor, double sigma, double correlationLength) {
        Term(IntToDoubleFunction regressor, double sigma) {
            this(regressor, sigma, Double.POSITIVE_INFINITY);
        }
    }

    /**
     * @param meanSquare of the innovations over their standard deviations; 1 if the sigmas are right
     * @param coefficients their means after the last residual
     */
    record Fit(double meanSquare, double[] coefficients) {}

    private final double[][] regressors;
    private final double[][] correlations;
    private final double[][] gains;
    private final double[] variances;
    private final double[][] covariance;

    /** @param distances of each residual from the one before */
    CorrelatedRegression(List<Term> terms, double[] distances, IntToDoubleFunction noiseVariance) {
        int size = terms.size();
        regressors = new double[distances.length][size];
        correlations = new double[distances.length][size];
        gains = new double[distances.length][size];
        variances = new double[distances.length];
        covariance = new double[size][size];
        for (int k = 0; k < distances.length; k++) {
            for (int i = 0; i < size; i++) {
                regressors[k][i] = terms.get(i).regressor.applyAsDouble(k);
                correlations[k][i] = k == 0 ? 0 : Math.exp(-distances[k] / terms.get(i).correlationLength);
            }
            double[] kept = correlations[k];
            double[] spread = new double[size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    covariance[i][j] *= kept[i] * kept[j];
                }
                covariance[i][i] += (1 - kept[i] * kept[i]) * terms.get(i).sigma * terms.get(i).sigma;
                spread[i] = dot(covariance[i], regressors[k]);
            }
            variances[k] = noiseVariance.applyAsDouble(k) + Math.max(0, dot(spread, regressors[k]));
            for (int i = 0; i < size; i++) {
                gains[k][i] = spread[i] / variances[k];
                for (int j = 0; j < size; j++) {
                    covariance[i][j] -= gains[k][i] * spread[j];
                }
            }
        }
    }

    Fit fit(double[] residuals) {
        double[] mean = new double[covariance.length];
        double cost = 0;
        for (int k = 0; k < residuals.length; k++) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] *= correlations[k][i];
            }
            double innovation = residuals[k] - dot(mean, regressors[k]);
            double excess = innovation * innovation / variances[k] / (OUTLIER * OUTLIER);
            cost += excess < 1 ? excess : 1 + Math.log(excess);
            double used = innovation / Math.max(1, excess);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += gains[k][i] * used;
            }
        }
        return new Fit(OUTLIER * OUTLIER * cost / residuals.length, mean);
    }

    /** Of a weighted sum of the first coefficients. */
    double variance(double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * dot(weights, covariance[i]);
        }
        return Math.max(0, sum);
    }

    /** Over the length of the first. */
    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
