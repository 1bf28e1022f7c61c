package org.cellwright.study.internal.tuning;

import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.cellwright.data.Log;

/**
 * Trains the recurrent neuron. The change of SOC since the start is linear in its weights, so least squares gives them
 * directly. Fitted to single steps, they would follow the rounding of a cycler's counter.
 */
final class RecurrentTraining {
    private static final double HOUR = 3600;
    private static final double[] COUNTING = {0, -1, 0, 0};

    /**
     * Keeps weights that the logs do not determine, such as those of a steady current and of the bias, at Coulomb
     * counting.
     */
    private static final double REGULARISATION = 1e-12;

    private RecurrentTraining() {}

    static double[] train(List<TrainingLog> trainingLogs, double capacity) {
        int size = COUNTING.length;
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        for (TrainingLog trainingLog : trainingLogs) {
            Log log = trainingLog.log();
            double[] sums = new double[size];
            for (int k = 1; k < log.size(); k++) {
                double[] inputs = {
                    trainingLog.soc()[k - 1],
                    log.current()[k] * HOUR / capacity,
                    log.current()[k - 1] * HOUR / capacity,
                    1
                };
                double uncounted = trainingLog.soc()[k] - trainingLog.soc()[0];
                for (int i = 0; i < size; i++) {
                    sums[i] += inputs[i] * log.dt(k) / HOUR;
                    uncounted -= COUNTING[i] * sums[i];
                }
                for (int i = 0; i < size; i++) {
                    right[i] += sums[i] * uncounted;
                    for (int j = 0; j < size; j++) {
                        normal[i][j] += sums[i] * sums[j];
                    }
                }
            }
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(normal);
        RealMatrix regularisation =
                MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(REGULARISATION * matrix.getTrace());
        return new SingularValueDecomposition(matrix.add(regularisation))
                .getSolver()
                .solve(new ArrayRealVector(right))
                .add(new ArrayRealVector(COUNTING))
                .toArray();
    }
}
