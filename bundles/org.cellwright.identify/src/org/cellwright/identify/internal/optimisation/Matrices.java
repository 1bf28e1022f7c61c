package org.cellwright.identify.internal.optimisation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** EJML's dense operations as functions that return a new matrix, so that formulas read as they are written. */
final class Matrices {
    private Matrices() {}

    static DMatrixRMaj sum(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.add(a, b, null);
    }

    static DMatrixRMaj scaled(double factor, DMatrixRMaj a) {
        DMatrixRMaj result = a.copy();
        CommonOps_DDRM.scale(factor, result);
        return result;
    }

    static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    static DMatrixRMaj transposed(DMatrixRMaj a) {
        return CommonOps_DDRM.transpose(a, null);
    }

    /** {@code outer * inner * transposed(outer)} */
    static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
        return CommonOps_DDRM.multTransB(product(outer, inner), outer, null);
    }

    /** The inverse of a symmetric matrix. It is scaled to a unit diagonal first, since coordinates differ vastly in size. */
    static DMatrixRMaj balancedInverse(DMatrixRMaj symmetric) {
        double[] scales = new double[symmetric.numRows];
        Arrays.setAll(scales, i -> 1 / Math.sqrt(symmetric.get(i, i)));
        DMatrixRMaj result = symmetric.copy();
        CommonOps_DDRM.multRows(scales, result);
        CommonOps_DDRM.multCols(result, scales);
        for (int i = 0; i < scales.length; i++) {
            result.add(i, i, 1e-14);
        }
        if (!CommonOps_DDRM.invert(result)) {
            result.fill(Double.NaN);
        }
        CommonOps_DDRM.multRows(scales, result);
        CommonOps_DDRM.multCols(result, scales);
        return result;
    }
}
