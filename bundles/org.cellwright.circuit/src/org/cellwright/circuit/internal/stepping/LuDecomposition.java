package org.cellwright.circuit.internal.stepping;

import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/** Symbolic LU factors, without pivoting. Unlike an inverse, they stay sparse for a ladder. */
final class LuDecomposition {
    /** Below the diagonal L, on it the reciprocals of the pivots, and above it U divided by the pivots. */
    private final Expr[][] factors;

    LuDecomposition(Matrix matrix) {
        int size = matrix.rows();
        factors = new Expr[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                Expr entry = matrix.get(i, j);
                for (int k = 0; k < Math.min(i, j); k++) {
                    entry = entry.minus(factors[i][k].times(factors[k][j]));
                }
                factors[i][j] = j < i ? entry : j == i ? Expr.ONE.over(entry) : entry.times(factors[i][i]);
            }
        }
    }

    Matrix solve(Matrix vector) {
        Expr[] x = vector.entries().toArray(Expr[]::new);
        for (int i = 0; i < x.length; i++) {
            for (int k = 0; k < i; k++) {
                x[i] = x[i].minus(factors[i][k].times(x[k]));
            }
            x[i] = x[i].times(factors[i][i]);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int k = i + 1; k < x.length; k++) {
                x[i] = x[i].minus(factors[i][k].times(x[k]));
            }
        }
        return Matrix.column(x);
    }
}
