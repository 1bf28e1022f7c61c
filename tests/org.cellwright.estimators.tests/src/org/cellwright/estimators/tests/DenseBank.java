package org.cellwright.estimators.tests;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The manual's equations of robust, for a cell with a linear OCV and one resistor, a known initial SOC and an update at
 * every sample. The states of its two filters are the SOC, the offset, b and k.
 */
final class DenseBank {
    static final double MODEL_ERROR = 0.004;
    static final double LOAD_ERROR = 0.05;
    static final double OFFSET_SIGMA = 0.1;

    private final RealVector[] x = new RealVector[2];
    private final RealMatrix[] p = new RealMatrix[2];
    private final double[] weights;
    private double sustained;
    private boolean first = true;

    DenseBank(double soc, double offsetChance) {
        weights = new double[] {1 - offsetChance, offsetChance};
        for (int i = 0; i < 2; i++) {
            x[i] = new ArrayRealVector(new double[] {soc, 0, 0, 0});
            p[i] = MatrixUtils.createRealDiagonalMatrix(new double[] {0, i * OFFSET_SIGMA * OFFSET_SIGMA, 1, 1});
        }
    }

    double mean(int state) {
        return weights[0] * x[0].getEntry(state) + weights[1] * x[1].getEntry(state);
    }

    double socSigma() {
        double gap = x[0].getEntry(0) - x[1].getEntry(0);
        return Math.sqrt(weights[0] * p[0].getEntry(0, 0)
                + weights[1] * p[1].getEntry(0, 0)
                + weights[0] * weights[1] * gap * gap);
    }

    void step(double dt, double measured, double voltage) {
        double current = measured - mean(1);
        double soc = mean(0) - current * dt / LinearCell.CAPACITY;
        sustained += (current - sustained) * dt / (dt + 1000);
        double charging = 1 + Math.clamp(-sustained / 2 / 0.2, 0, 1);
        double nearEmpty = 1 + 5 * Math.exp(-soc / 0.15);
        double socError = 1.5 * (0.002 + 0.008 * Math.abs(sustained) / 2);
        double sigmaB = Math.sqrt(Math.pow(1.2 * MODEL_ERROR * charging * nearEmpty, 2)
                + Math.pow(socError * LinearCell.SLOPE, 2)
                + Math.pow(LOAD_ERROR * (charging - 1) * sustained * LinearCell.R0, 2));
        double sigmaK = LOAD_ERROR * charging * nearEmpty * -LinearCell.R0 * current;
        double fastVariance = 0.5625 * (sigmaB * sigmaB + sigmaK * sigmaK);
        double r = first ? fastVariance + Math.pow(0.15 * LinearCell.R0 * current, 2) : fastVariance * (1 + 50 / dt);

        double throughput = Math.abs(current) * dt / LinearCell.CAPACITY;
        double rhoB = Math.exp(-throughput / 0.12 - dt / 20_000);
        double rhoK = Math.pow(rhoB, 1 / (charging * charging));
        RealMatrix a = MatrixUtils.createRealMatrix(
                new double[][] {{1, dt / LinearCell.CAPACITY, 0, 0}, {0, 1, 0, 0}, {0, 0, rhoB, 0}, {0, 0, 0, rhoK}});
        RealMatrix q = MatrixUtils.createRealDiagonalMatrix(
                new double[] {1e-6 * throughput, 0, 1 - rhoB * rhoB, 1 - rhoK * rhoK});
        RealVector h = new ArrayRealVector(new double[] {LinearCell.SLOPE, LinearCell.R0, sigmaB, 0.7 * sigmaK});
        for (int i = 0; i < 2; i++) {
            x[i] = a.operate(x[i]);
            x[i].addToEntry(0, -measured * dt / LinearCell.CAPACITY);
            p[i] = a.multiply(p[i]).multiply(a.transpose()).add(q);
            double variance = h.dotProduct(p[i].operate(h)) + r;
            double innovation = voltage - (3.2 - LinearCell.R0 * measured + h.dotProduct(x[i]));
            RealVector gain = p[i].operate(h).mapDivide(variance);
            x[i] = x[i].add(gain.mapMultiply(innovation));
            p[i] = p[i].subtract(gain.outerProduct(gain).scalarMultiply(variance));
            weights[i] *= new TDistribution(null, 7).density(innovation / Math.sqrt(variance)) / Math.sqrt(variance);
        }
        double total = weights[0] + weights[1];
        weights[0] /= total;
        weights[1] /= total;
        first = false;
    }
}
