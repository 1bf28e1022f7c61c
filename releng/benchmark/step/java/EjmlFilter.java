package org.cellwright.benchmark;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/** The filter on EJML's procedural interface, with every matrix allocated beforehand. */
final class EjmlFilter {
    private final Model model;
    private final DMatrixRMaj x = new DMatrixRMaj(3, 1);
    private final DMatrixRMaj p =
            CommonOps_DDRM.diag(Model.SOC_VARIANCE, Model.POLARISATION_VARIANCE, Model.POLARISATION_VARIANCE);
    private final DMatrixRMaj ap = new DMatrixRMaj(3, 3);
    private final DMatrixRMaj ph = new DMatrixRMaj(3, 1);
    private final DMatrixRMaj a;
    private final DMatrixRMaj b;
    private final DMatrixRMaj h;

    EjmlFilter(double soc, boolean tuned) {
        model = new Model(tuned);
        a = DMatrixRMaj.wrap(3, 3, model.transition);
        b = DMatrixRMaj.wrap(3, 1, model.noiseGain);
        h = DMatrixRMaj.wrap(3, 1, model.tangent);
        x.set(0, soc);
    }

    double step(double dt, double current, double voltage) {
        model.predict(x.data, dt, current);
        CommonOps_DDRM.mult(a, p, ap);
        CommonOps_DDRM.multTransB(ap, a, p);
        CommonOps_DDRM.multAddTransB(b, b, p);
        p.add(0, 0, Model.DRIFT_PER_SECOND * dt);

        CommonOps_DDRM.mult(p, h, ph);
        double weight = 1 / (VectorVectorMult_DDRM.innerProd(h, ph) + Model.VOLTAGE_VARIANCE);
        CommonOps_DDRM.addEquals(x, weight * (voltage - model.expectedVoltage), ph);
        CommonOps_DDRM.multAddTransB(-weight, ph, ph, p);
        double soc = Model.limited(x.get(0), 0, 1);
        if (soc != x.get(0)) {
            CommonOps_DDRM.addEquals(x, (soc - x.get(0)) / p.get(0), CommonOps_DDRM.extractColumn(p, 0, ph));
        }
        return soc;
    }
}
