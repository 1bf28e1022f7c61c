package org.cellwright.benchmark;

import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The filter as Hipparchus's ExtendedKalmanFilter, on the tuned model. The drive keeps its SOC from the limits. */
final class HipparchusFilter implements NonLinearProcess<HipparchusFilter.Sample> {
    private static final RealMatrix VOLTAGE_VARIANCE = new Array2DRowRealMatrix(new double[] {Model.VOLTAGE_VARIANCE});

    record Sample(double dt, double current, double voltage) implements Measurement {
        @Override
        public double getTime() {
            return 0;
        }

        @Override
        public RealVector getValue() {
            return new ArrayRealVector(1, voltage);
        }

        @Override
        public RealMatrix getCovariance() {
            return VOLTAGE_VARIANCE;
        }
    }

    private final Model model = new Model(true);
    private final ExtendedKalmanFilter<Sample> filter;

    HipparchusFilter(double soc) {
        RealMatrix p = MatrixUtils.createRealDiagonalMatrix(
                new double[] {Model.SOC_VARIANCE, Model.POLARISATION_VARIANCE, Model.POLARISATION_VARIANCE});
        filter = new ExtendedKalmanFilter<>(
                new CholeskyDecomposer(1e-15, 1e-15),
                this,
                new ProcessEstimate(0, new ArrayRealVector(new double[] {soc, 0, 0}), p));
    }

    double step(double dt, double current, double voltage) {
        return filter.estimationStep(new Sample(dt, current, voltage))
                .getState()
                .getEntry(0);
    }

    @Override
    public NonLinearEvolution getEvolution(double time, RealVector state, Sample sample) {
        double[] x = state.toArray();
        model.predict(x, sample.dt(), sample.current());
        double[][] a = new double[3][3];
        double[][] q = new double[3][3];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                a[i][j] = model.transition[3 * i + j];
                q[i][j] = model.noiseGain[i] * model.noiseGain[j];
            }
        }
        q[0][0] += Model.DRIFT_PER_SECOND * sample.dt();
        return new NonLinearEvolution(
                0,
                new ArrayRealVector(x, false),
                new Array2DRowRealMatrix(a, false),
                new Array2DRowRealMatrix(q, false),
                new Array2DRowRealMatrix(new double[][] {model.tangent}, false));
    }

    @Override
    public RealVector getInnovation(Sample sample, NonLinearEvolution evolution, RealMatrix covariance) {
        return new ArrayRealVector(1, sample.voltage() - model.expectedVoltage);
    }
}
