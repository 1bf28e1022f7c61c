package org.cellwright.estimators.tests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Textbook filters for the {@link LinearCell}, with dense matrices. */
final class DenseFilter {
    static final String OPTIONS =
            "voltage_noise = 10 mV current_noise = 200 mA soc_drift = 2 % initial_soc_sigma = 10 % initial_polarisation_sigma = 5 mV ";
    static final double R = 1e-4;

    private static final RealMatrix H = MatrixUtils.createRowRealMatrix(new double[] {LinearCell.SLOPE, -1});

    private RealMatrix x;
    private RealMatrix p = diagonal(0.01, 25e-6);

    DenseFilter(double soc) {
        x = column(soc, 0);
    }

    double soc() {
        return x.getEntry(0, 0);
    }

    double sigma() {
        return Math.sqrt(p.getEntry(0, 0));
    }

    void predict(LinearCell.Sample sample) {
        double decay = Math.exp(-sample.dt() / LinearCell.TAU);
        RealMatrix a = diagonal(1, decay);
        RealMatrix b = column(-sample.dt() / LinearCell.CAPACITY, (1 - decay) * LinearCell.R1);
        x = a.multiply(x).add(b.scalarMultiply(sample.current()));
        p = a.multiply(p)
                .multiply(a.transpose())
                .add(b.multiply(b.transpose()).scalarMultiply(0.04))
                .add(diagonal(0.0004 * sample.dt() / 3600, 0));
    }

    double innovation(LinearCell.Sample sample) {
        return sample.voltage() - (3.2 + H.multiply(x).getEntry(0, 0) - LinearCell.R0 * sample.current());
    }

    double hph() {
        return H.multiply(p).multiply(H.transpose()).getEntry(0, 0);
    }

    /** Kalman's update, with its gain divided by a constant. */
    void correct(LinearCell.Sample sample, double variance, double divisor) {
        RealMatrix gain = p.multiply(H.transpose()).scalarMultiply(1 / ((hph() + variance) * divisor));
        x = x.add(gain.scalarMultiply(innovation(sample)));
        p = diagonal(1, 1).subtract(gain.multiply(H)).multiply(p);
    }

    /** The minimax update: P (I - theta S P + H' H P / R)^-1, where S picks the SOC. */
    void correctHInfinity(LinearCell.Sample sample, double theta) {
        p = p.multiply(MatrixUtils.inverse(diagonal(1, 1)
                .subtract(diagonal(theta, 0).multiply(p))
                .add(H.transpose().multiply(H).multiply(p).scalarMultiply(1 / R))));
        x = x.add(p.multiply(H.transpose()).scalarMultiply(innovation(sample) / R));
    }

    /** By five scaled sigma points with kappa = 1, for an OCV with a cubic term. */
    void correctUnscented(LinearCell.Sample sample, double cubicTerm, double alpha, double beta) {
        double scale = alpha * alpha * 3;
        RealMatrix root = new CholeskyDecomposition(p.add(p.transpose()).scalarMultiply(scale / 2), 1e-9, 0).getL();
        List<RealMatrix> points = new ArrayList<>(List.of(x));
        for (int j = 0; j < 2; j++) {
            points.addAll(List.of(x.add(root.getColumnMatrix(j)), x.subtract(root.getColumnMatrix(j))));
        }
        double[] volts = points.stream()
                .mapToDouble(point -> 3.2
                        + H.multiply(point).getEntry(0, 0)
                        + cubicTerm * Math.pow(point.getEntry(0, 0), 3)
                        - LinearCell.R0 * sample.current())
                .toArray();
        double mean = (1 - 2 / scale) * volts[0] + Arrays.stream(volts, 1, 5).sum() / (2 * scale);
        double variance = R;
        RealMatrix cross = column(0, 0);
        for (int i = 0; i < 5; i++) {
            double weight = i == 0 ? 2 - 2 / scale - alpha * alpha + beta : 1 / (2 * scale);
            variance += weight * Math.pow(volts[i] - mean, 2);
            cross = cross.add(points.get(i).subtract(x).scalarMultiply(weight * (volts[i] - mean)));
        }
        x = x.add(cross.scalarMultiply((sample.voltage() - mean) / variance));
        p = p.subtract(cross.multiply(cross.transpose()).scalarMultiply(1 / variance));
    }

    private static RealMatrix diagonal(double... entries) {
        return MatrixUtils.createRealDiagonalMatrix(entries);
    }

    private static RealMatrix column(double... entries) {
        return MatrixUtils.createColumnRealMatrix(entries);
    }
}
