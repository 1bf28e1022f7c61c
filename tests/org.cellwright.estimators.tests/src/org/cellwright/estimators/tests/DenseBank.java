package org.cellwright.estimators.tests;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The manual's equations of robust, for a cell with a straight OCV and one resistor, a known start and an update at every
 * sample. The states of its two filters are the SOC, the offset, the bias and the share of the overpotential.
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
        double soc = mean(0) - current * dt / Rig.CAPACITY;
        sustained += (current - sustained) * dt / (dt + 1000);
        double charging = 1 + Math.clamp(-sustained / 2 / 0.2, 0, 1);
        double nearEmpty = 1 + 5 * Math.exp(-soc / 0.15);
        double socError = 1.5 * (0.002 + 0.008 * Math.abs(sustained) / 2);
        double bias = Math.sqrt(Math.pow(1.2 * MODEL_ERROR * charging * nearEmpty, 2)
                + Math.pow(socError * Rig.SLOPE, 2)
                + Math.pow(LOAD_ERROR * (charging - 1) * sustained * Rig.R0, 2));
        double load = LOAD_ERROR * charging * nearEmpty * -Rig.R0 * current;
        double quick = 0.5625 * (bias * bias + load * load);
        double noise = first ? quick + Math.pow(0.15 * Rig.R0 * current, 2) : quick * (1 + 50 / dt);

        double throughput = Math.abs(current) * dt / Rig.CAPACITY;
        double biasKept = Math.exp(-throughput / 0.12 - dt / 20_000);
        double shareKept = Math.pow(biasKept, 1 / (charging * charging));
        RealMatrix a = MatrixUtils.createRealMatrix(
                new double[][] {{1, dt / Rig.CAPACITY, 0, 0}, {0, 1, 0, 0}, {0, 0, biasKept, 0}, {0, 0, 0, shareKept}});
        RealMatrix q = MatrixUtils.createRealDiagonalMatrix(
                new double[] {1e-6 * throughput, 0, 1 - biasKept * biasKept, 1 - shareKept * shareKept});
        RealVector h = new ArrayRealVector(new double[] {Rig.SLOPE, Rig.R0, bias, 0.7 * load});
        for (int i = 0; i < 2; i++) {
            x[i] = a.operate(x[i]);
            x[i].addToEntry(0, -measured * dt / Rig.CAPACITY);
            p[i] = a.multiply(p[i]).multiply(a.transpose()).add(q);
            double variance = h.dotProduct(p[i].operate(h)) + noise;
            double innovation = voltage - (3.2 - Rig.R0 * measured + h.dotProduct(x[i]));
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
