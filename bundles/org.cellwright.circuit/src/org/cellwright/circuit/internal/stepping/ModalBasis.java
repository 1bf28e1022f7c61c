package org.cellwright.circuit.internal.stepping;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellwright.circuit.internal.formulas.Linearity;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.internal.algebra.Substitution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvectors of a linear group of states, such as a ladder. In these coordinates each state decays on its own, like
 * an RC pair. The group's matrix must be a constant one times a common factor, which may vary.
 *
 * @param group the indices of the states
 * @param shape the matrix, row by row, divided by its first entry
 * @param eigenvalues those of the shape, slowest first
 */
record ModalBasis(List<Integer> group, double[] shape, double[] eigenvalues, Matrix vectors, Matrix inverse) {
    private static final double TOLERANCE = 1e-10;

    /** Relative to the largest eigenvalue, a smaller one is the rounding error of zero. */
    private static final double ZERO_EIGENVALUE = 1e-14;

    /** Empty unless the matrix is similar to a symmetric one by a scaling of the states, as that of an RC network is. */
    static Optional<ModalBasis> of(List<Integer> group, Matrix x, Matrix rates) {
        return shapeOf(x, rates).flatMap(shape -> decompose(group, shape));
    }

    /** Whether these equations of the same group are diagonal in this basis too. */
    boolean diagonalises(Matrix x, Matrix rates) {
        return shapeOf(x, rates).filter(other -> agree(shape, other)).isPresent();
    }

    /**
     * Tests for a common factor at two random points. Every symbol, table and function gets a random value of its own, so
     * the test is one of rational functions, and cannot miss a range in which the entries differ.
     */
    private static Optional<double[]> shapeOf(Matrix x, Matrix rates) {
        if (!rates.entries().stream().allMatch(rate -> Linearity.isLinear(rate, x.entries()))) {
            return Optional.empty();
        }
        Matrix slopes = rates.jacobian(x).map(new Substitution(Map.of(), (name, value) -> value));
        Random random = new Random(1);
        double[] shape = shapeAtRandomPoint(slopes, random);
        return agree(shape, shapeAtRandomPoint(slopes, random)) ? Optional.of(shape) : Optional.empty();
    }

    private static double[] shapeAtRandomPoint(Matrix slopes, Random random) {
        List<Op> arithmetic = List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.NEGATE);
        Map<Expr, Double> values = new HashMap<>();
        for (Expr node : Expr.nodes(slopes.entries())) {
            double value =
                    switch (node) {
                        case Constant constant -> constant.value();
                        case Operation operation
                        when arithmetic.contains(operation.op()) ->
                            operation
                                    .op()
                                    .fold(
                                            values.get(node.operands().getFirst()),
                                            values.get(node.operands().getLast()));
                        default -> 0.5 + random.nextDouble();
                    };
            values.put(node, value);
        }
        return slopes.entries().stream()
                .mapToDouble(entry -> values.get(entry) / values.get(slopes.get(0)))
                .toArray();
    }

    private static boolean agree(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(i -> Math.abs(a[i] - b[i]) <= TOLERANCE * Math.abs(a[i]));
    }

    private static Optional<ModalBasis> decompose(List<Integer> group, double[] shape) {
        int size = group.size();
        double[] scales = symmetrisingScales(shape, size);
        double[] symmetric = new double[shape.length];
        double[] transposed = new double[shape.length];
        Arrays.setAll(symmetric, at -> shape[at] * scales[at / size] / scales[at % size]);
        Arrays.setAll(transposed, at -> symmetric[at % size * size + at / size]);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!agree(symmetric, transposed) || !eigen.decompose(DMatrixRMaj.wrap(size, size, symmetric))) {
            return Optional.empty();
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparing(k -> Math.abs(eigen.getEigenvalue(k).real)))
                .toList();
        double floor = ZERO_EIGENVALUE * Math.abs(eigen.getEigenvalue(order.getLast()).real);
        double[] eigenvalues = order.stream()
                .mapToDouble(k -> eigen.getEigenvalue(k).real)
                .map(value -> Math.abs(value) < floor ? 0 : value)
                .toArray();
        List<DMatrixRMaj> unit = order.stream().map(eigen::getEigenVector).toList();
        // A mode is measured by the largest share that it has in any state.
        double[] norms = unit.stream()
                .mapToDouble(vector -> Math.copySign(
                        IntStream.range(0, size)
                                .mapToDouble(i -> Math.abs(vector.get(i) / scales[i]))
                                .max()
                                .orElseThrow(),
                        vector.get(0)))
                .toArray();
        return Optional.of(new ModalBasis(
                group,
                shape,
                eigenvalues,
                Matrix.of(size, size, (i, k) -> Expr.of(unit.get(k).get(i) / scales[i] / norms[k])),
                Matrix.of(size, size, (k, i) -> Expr.of(unit.get(k).get(i) * scales[i] * norms[k]))));
    }

    /** NaN for a state that has none. */
    private static double[] symmetrisingScales(double[] shape, int size) {
        double[] scales = new double[size];
        Arrays.fill(scales, 1, size, Double.NaN);
        scales[0] = 1;
        for (int pass = 1; pass < size; pass++) {
            for (int at = 0; at < shape.length; at++) {
                int i = at / size;
                int j = at % size;
                if (Double.isNaN(scales[j]) && shape[at] * shape[j * size + i] > 0) {
                    scales[j] = scales[i] * Math.sqrt(shape[at] / shape[j * size + i]);
                }
            }
        }
        return scales;
    }
}
