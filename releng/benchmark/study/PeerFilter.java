import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The benchmark's cell in Hipparchus's extended Kalman filter, with Jacobians written out and constants worked out once. */
final class PeerFilter implements NonLinearProcess<PeerFilter.Sample> {
    static final String CELL = """
            cell Two {
                capacity = 2.5 Ah
                circuit ocv + R0 + (R1 || C1) + (R2 || C2)
                ocv = table(soc) {
                    0 %: 3.0 V, 5 %: 3.32 V, 10 %: 3.42 V, 20 %: 3.52 V, 40 %: 3.63 V, 60 %: 3.78 V, 80 %: 3.97 V, 100 %: 4.19 V
                }
                R0 = 25 mOhm  R1 = 10 mOhm  C1 = 600 F  R2 = 15 mOhm  C2 = 6000 F
            }
            """;
    static final double DT = 0.1;

    private static final double[] KNOTS = {0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1};
    private static final double[] OCV = {3.0, 3.32, 3.42, 3.52, 3.63, 3.78, 3.97, 4.19};
    private static final double R0 = 0.025;
    private static final double[] DECAY = {1, Math.exp(-DT / 6), Math.exp(-DT / 90)};
    private static final double[] GAIN = {-DT / 9000, 0.010 * (1 - DECAY[1]), 0.015 * (1 - DECAY[2])};
    private static final RealMatrix TRANSITION = MatrixUtils.createRealDiagonalMatrix(DECAY);
    private static final RealMatrix PROCESS_NOISE =
            vector(GAIN).outerProduct(vector(GAIN)).scalarMultiply(0.02 * 0.02);
    private static final RealMatrix SENSOR_NOISE = MatrixUtils.createRealDiagonalMatrix(new double[] {0.01 * 0.01});

    record Sample(double getTime, double current, RealVector getValue, RealMatrix getCovariance)
            implements Measurement {}

    static double[] next(double[] x, double current) {
        return new double[] {
            x[0] + GAIN[0] * current, DECAY[1] * x[1] + GAIN[1] * current, DECAY[2] * x[2] + GAIN[2] * current
        };
    }

    static double voltage(double[] x, double current) {
        int i = segment(x[0]);
        return OCV[i] + slope(i) * (x[0] - KNOTS[i]) - x[1] - x[2] - R0 * current;
    }

    private static int segment(double soc) {
        int found = Arrays.binarySearch(KNOTS, soc);
        return Math.clamp(found >= 0 ? found : -found - 2, 0, KNOTS.length - 2);
    }

    private static double slope(int i) {
        return (OCV[i + 1] - OCV[i]) / (KNOTS[i + 1] - KNOTS[i]);
    }

    private static RealVector vector(double... values) {
        return MatrixUtils.createRealVector(values);
    }

    @Override
    public NonLinearEvolution getEvolution(double before, RealVector state, Sample sample) {
        double[] x = next(state.toArray(), sample.current);
        RealMatrix jacobian = MatrixUtils.createRowRealMatrix(new double[] {slope(segment(x[0])), -1, -1});
        return new NonLinearEvolution(sample.getTime, vector(x), TRANSITION, PROCESS_NOISE, jacobian);
    }

    @Override
    public RealVector getInnovation(Sample sample, NonLinearEvolution evolution, RealMatrix covariance) {
        return sample.getValue.mapSubtract(voltage(evolution.getCurrentState().toArray(), sample.current));
    }

    /** The mean square error of one run from 85 %, under 5 mV of noise. */
    static double run(double[] current, double[] voltage, double[] soc, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ExtendedKalmanFilter<Sample> filter = new ExtendedKalmanFilter<>(
                new CholeskyDecomposer(1e-15, 1e-15),
                new PeerFilter(),
                new ProcessEstimate(
                        0, vector(0.85, 0, 0), MatrixUtils.createRealDiagonalMatrix(new double[] {0.09, 1e-4, 1e-4})));
        double squares = 0;
        for (int k = 0; k < soc.length; k++) {
            Sample sample =
                    new Sample(k * DT, current[k], vector(voltage[k] + 0.005 * random.nextGaussian()), SENSOR_NOISE);
            double error = filter.estimationStep(sample).getState().getEntry(0) - soc[k];
            squares += error * error;
        }
        return squares / soc.length;
    }
}
