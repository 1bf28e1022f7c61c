package org.cellwright.benchmark;

/** The filter unrolled by hand for speed alone: unlike the generated one, it does not survive a missing voltage. */
final class UnrolledFilter {
    private double soc;
    private double v1;
    private double v2;
    private double p00 = Model.SOC_VARIANCE;
    private double p01;
    private double p02;
    private double p11 = Model.POLARISATION_VARIANCE;
    private double p12;
    private double p22 = Model.POLARISATION_VARIANCE;
    private double lastDt = -1;
    private double a1;
    private double a2;
    private double perAmpere;
    private double q00;
    private int segment;

    UnrolledFilter(double soc) {
        this.soc = soc;
    }

    double step(double dt, double current, double voltage) {
        if (dt != lastDt) {
            lastDt = dt;
            a1 = Math.exp(-dt / Model.TAU1);
            a2 = Math.exp(-dt / Model.TAU2);
            perAmpere = dt / Model.CAPACITY;
            q00 = Math.pow(Model.CURRENT_NOISE * perAmpere, 2) + Model.DRIFT_PER_SECOND * dt;
        }
        double z = soc - perAmpere * current;
        double inside = z;
        double sloped = current;
        if (20 * z < segment || 20 * z >= segment + 1) {
            z = Model.limited(z, -0.05, 1.05);
            inside = Model.limited(z, 0, 1);
            sloped = z == inside ? current : 0;
            segment = Math.min((int) (20 * inside), 19);
        }
        int j = segment >> 1;
        double r1 = Model.R1.value(j, inside);
        double r2 = Model.R2.value(j, inside);
        double u1 = a1 * v1 + (1 - a1) * current * r1;
        double u2 = a2 * v2 + (1 - a2) * current * r2;
        double f1 = (1 - a1) * sloped * Model.R1.slopes()[j];
        double f2 = (1 - a2) * sloped * Model.R2.slopes()[j];
        double b0 = -Model.CURRENT_NOISE * perAmpere;
        double b1 = Model.CURRENT_NOISE * (1 - a1) * r1 + b0 * f1;
        double b2 = Model.CURRENT_NOISE * (1 - a2) * r2 + b0 * f2;
        double c1 = f1 * p00 + a1 * p01;
        double c2 = f2 * p00 + a2 * p02;
        double m00 = p00 + q00;
        double m01 = c1 + b0 * b1;
        double m02 = c2 + b0 * b2;
        double m11 = a1 * (f1 * p01 + a1 * p11) + c1 * f1 + b1 * b1;
        double m12 = a2 * (f1 * p02 + a1 * p12) + c1 * f2 + b1 * b2;
        double m22 = a2 * (f2 * p02 + a2 * p22) + c2 * f2 + b2 * b2;

        double h = Model.OCV.slopes()[segment] - Model.R0.slopes()[j] * sloped;
        double error = voltage + u1 + u2 - Model.OCV.value(segment, z) + Model.R0.value(j, inside) * current;
        double g0 = m00 * h - (m01 + m02);
        double g1 = m01 * h - (m11 + m12);
        double g2 = m02 * h - (m12 + m22);
        double w = 1 / (h * g0 + Model.VOLTAGE_VARIANCE - (g1 + g2));
        soc = z + g0 * error * w;
        v1 = u1 + g1 * error * w;
        v2 = u2 + g2 * error * w;
        p00 = m00 - g0 * g0 * w;
        p01 = m01 - g0 * g1 * w;
        p02 = m02 - g0 * g2 * w;
        p11 = m11 - g1 * g1 * w;
        p12 = m12 - g1 * g2 * w;
        p22 = m22 - g2 * g2 * w;
        if (soc < 0 || soc > 1) {
            double limit = soc < 0 ? 0 : 1;
            double pull = (limit - soc) / p00;
            soc = limit;
            v1 += p01 * pull;
            v2 += p02 * pull;
        }
        return soc;
    }
}
