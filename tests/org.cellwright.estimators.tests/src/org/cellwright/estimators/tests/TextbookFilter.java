package org.cellwright.estimators.tests;

import static org.ejml.dense.row.CommonOps_DDRM.add;
import static org.ejml.dense.row.CommonOps_DDRM.diag;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;
import static org.ejml.dense.row.CommonOps_DDRM.scale;
import static org.ejml.dense.row.CommonOps_DDRM.subtract;

import org.ejml.data.DMatrixRMaj;

/** A dense extended Kalman filter for one cell, with Jacobians derived by hand and the Joseph form of the update. */
final class TextbookFilter {
    static final String CELL = """
            cell Two {
                capacity = 2 Ah
                circuit ocv + R0 + (R1 || C1) + (R2 || C2)
                ocv = (3.2 + 0.6 * soc + 0.4 * soc^3) V
                R0 = table(soc) { 0 %: 50 mOhm, 100 %: 30 mOhm }
                R1 = (30 - 10 * soc) mOhm
                C1 = 400 F
                R2 = 25 mOhm
                C2 = 200 s / R2
            }
            """;
    static final String OPTIONS =
            "voltage_noise = 8 mV current_noise = 50 mA soc_drift = 0.3 % initial_soc_sigma = 20 % initial_polarisation_sigma = 5 mV";

    private static final double CAPACITY = 7200;
    private static final double VOLTAGE_VARIANCE = 0.008 * 0.008;

    private DMatrixRMaj x;
    private DMatrixRMaj p = diag(0.04, 25e-6, 25e-6);
    private int iterations;

    TextbookFilter(double soc, int firstIterations) {
        x = new DMatrixRMaj(new double[] {soc, 0, 0});
        iterations = firstIterations;
    }

    double soc() {
        return x.get(0);
    }

    double sigma() {
        return Math.sqrt(p.get(0, 0));
    }

    void predict(double dt, double current) {
        double soc = x.get(0) - dt * current / CAPACITY;
        double r1 = 0.03 - 0.01 * soc;
        double a1 = Math.exp(-dt / (r1 * 400));
        double a2 = Math.exp(-dt / 200);
        double v1BySoc = -0.01 * (a1 * dt / (r1 * r1 * 400) * (x.get(1) - r1 * current) + (1 - a1) * current);
        DMatrixRMaj a = new DMatrixRMaj(new double[][] {{1, 0, 0}, {v1BySoc, a1, 0}, {0, 0, a2}});
        DMatrixRMaj b = new DMatrixRMaj(
                new double[] {-dt / CAPACITY, (1 - a1) * r1 - v1BySoc * dt / CAPACITY, (1 - a2) * 0.025});
        x = new DMatrixRMaj(
                new double[] {soc, a1 * x.get(1) + (1 - a1) * r1 * current, a2 * x.get(2) + (1 - a2) * 0.025 * current
                });
        p = add(1, multTransB(mult(a, p, null), a, null), 0.05 * 0.05, multTransB(b, b, null), null);
        p.add(0, 0, 0.003 * 0.003 * dt / 3600);
    }

    double voltage(double soc, double current) {
        return 3.2
                + 0.6 * soc
                + 0.4 * Math.pow(soc, 3)
                - (0.05 - 0.02 * Math.clamp(soc, 0, 1)) * current
                - x.get(1)
                - x.get(2);
    }

    void correct(double current, double voltage) {
        DMatrixRMaj covariance = p;
        DMatrixRMaj estimate = x;
        for (int i = 0; i < iterations; i++) {
            double soc = estimate.get(0);
            DMatrixRMaj h = new DMatrixRMaj(
                    new double[][] {{0.6 + 1.2 * soc * soc + (soc >= 0 && soc <= 1 ? 0.02 * current : 0), -1, -1}});
            DMatrixRMaj gain = multTransB(p, h, null);
            scale(1 / (mult(h, gain, null).get(0) + VOLTAGE_VARIANCE), gain);
            estimate = add(1, x, voltage - voltage(soc, current) - h.get(0) * (x.get(0) - soc), gain, null);
            DMatrixRMaj kept = subtract(identity(3), mult(gain, h, null), null);
            covariance = add(
                    1,
                    multTransB(mult(kept, p, null), kept, null),
                    VOLTAGE_VARIANCE,
                    multTransB(gain, gain, null),
                    null);
            estimate = projected(estimate, covariance);
        }
        p = covariance;
        x = estimate;
        iterations = 1;
    }

    /** Estimate projection onto the constraint D x = d: x - P D' (D P D')^-1 (D x - d). */
    private static DMatrixRMaj projected(DMatrixRMaj estimate, DMatrixRMaj covariance) {
        DMatrixRMaj d = new DMatrixRMaj(new double[][] {{1, 0, 0}});
        DMatrixRMaj pd = multTransB(covariance, d, null);
        double bound = Math.clamp(estimate.get(0), 0, 1);
        DMatrixRMaj result =
                add(1, estimate, (bound - estimate.get(0)) / mult(d, pd, null).get(0), pd, null);
        result.set(0, bound);
        return result;
    }
}
