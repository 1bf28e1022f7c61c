package org.cellwright.circuit.tests;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A random circuit as text, and as nodes and branches for modified nodal analysis. Node 0 is ground, 1 the terminal. */
final class Netlist {
    static final double CAPACITY = 3600;

    private record Branch(String name, int plus, int minus, double value) {
        boolean is(char kind) {
            return name.charAt(0) == kind;
        }
    }

    private final List<Branch> branches = new ArrayList<>();
    private final Random random;
    private final String kinds;
    private final int ocvPosition;
    private final String wiring;
    private int nodes = 2;

    Netlist(Random random) {
        this(random, "RRRRCCCCV");
    }

    /** @param kinds the letters to draw the elements from */
    Netlist(Random random, String kinds) {
        this.kinds = kinds;
        this.random = random;
        int size = random.nextInt(2, 10);
        ocvPosition = random.nextInt(size);
        wiring = grow(size, 1, 0, true);
    }

    private String grow(int size, int plus, int minus, boolean preferSeries) {
        if (size == 1) {
            char kind = branches.size() == ocvPosition ? 'o' : kinds.charAt(random.nextInt(kinds.length()));
            double value = Math.rint(1000 * Math.pow(10, random.nextDouble()))
                    * (kind == 'C' ? 0.1 : kind == 'L' ? 2e-3 : 1e-4);
            branches.add(new Branch(kind == 'o' ? "ocv" : kind + "" + branches.size(), plus, minus, value));
            return branches.getLast().name;
        }
        int left = random.nextInt(1, size);
        if (random.nextDouble() < (preferSeries ? 0.75 : 0.25)) {
            int middle = nodes++;
            return "(" + grow(left, plus, middle, false) + " + " + grow(size - left, middle, minus, false) + ")";
        }
        return "(" + grow(left, plus, minus, true) + " || " + grow(size - left, plus, minus, true) + ")";
    }

    String text() {
        return "capacity = 1 Ah circuit " + wiring + " ocv = (3 + soc) V "
                + branches.stream()
                        .filter(branch -> !branch.is('o'))
                        .map(branch -> branch.name + " = " + branch.value
                                + (branch.is('R') ? " Ohm" : branch.is('C') ? " F" : branch.is('L') ? " H" : " V"))
                        .collect(Collectors.joining(" "));
    }

    /** Whether some source's two ends are also joined by other sources and capacitors alone. */
    boolean hasSourceInLosslessLoop() {
        return hasSourceInLoopOf("oVC");
    }

    boolean hasSourceInLoopOf(String loopKinds) {
        return sources().stream().anyMatch(source -> {
            Set<Integer> reached = new HashSet<>(Set.of(source.plus));
            for (int pass = 0; pass < nodes; pass++) {
                branches.stream()
                        .filter(branch -> branch != source
                                && loopKinds.contains(branch.name.substring(0, 1))
                                && (reached.contains(branch.plus) || reached.contains(branch.minus)))
                        .forEach(branch -> reached.addAll(List.of(branch.plus, branch.minus)));
            }
            return reached.contains(source.minus);
        });
    }

    private List<Branch> sources() {
        return branches.stream()
                .filter(branch -> branch.is('o') || branch.is('V'))
                .toList();
    }

    /** Those whose currents are unknowns. */
    private List<Branch> sourcesAndInductors() {
        return branches.stream()
                .filter(branch -> !branch.is('R') && !branch.is('C'))
                .toList();
    }

    /** Backward Euler with so many substeps: the terminal voltage (row 0) and the SOC (row 1) at each time. */
    double[][] simulate(double startingSoc, double[] time, double[] current, int substeps) {
        double[] x = new double[nodes + sourcesAndInductors().size()];
        DecompositionSolver settle = solver(1e3);
        for (int i = 0; i < 3000; i++) {
            x = step(settle, x, 1e3, 0, startingSoc);
        }
        double soc = startingSoc;
        int ocv = nodes
                + sourcesAndInductors().stream().map(Branch::name).toList().indexOf("ocv");
        double[][] result = new double[2][time.length];
        for (int k = 0; k < time.length; k++) {
            if (k > 0) {
                double h = (time[k] - time[k - 1]) / substeps;
                DecompositionSolver solver = solver(h);
                for (int i = 0; i < substeps; i++) {
                    x = step(solver, x, h, current[k], soc);
                    soc -= h * x[ocv] / CAPACITY;
                }
            }
            result[0][k] = x[1];
            result[1][k] = soc;
        }
        return result;
    }

    /** Complex nodal analysis. An OCV that rises by 1 V over the SOC is a capacitor, and other sources are shorts. */
    Complex impedance(double frequency) {
        Complex s = new Complex(0, 2 * Math.PI * frequency);
        int size = nodes + branches.size();
        FieldMatrix<Complex> system = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), size, size);
        int row = nodes;
        for (Branch branch : branches) {
            Complex z =
                    switch (branch.name.charAt(0)) {
                        case 'R' -> new Complex(branch.value);
                        case 'C' -> s.multiply(branch.value).reciprocal();
                        case 'L' -> s.multiply(branch.value);
                        case 'o' -> s.multiply(CAPACITY).reciprocal();
                        default -> Complex.ZERO;
                    };
            system.addToEntry(branch.plus, row, Complex.ONE);
            system.addToEntry(branch.minus, row, Complex.ONE.negate());
            system.addToEntry(row, branch.plus, Complex.ONE);
            system.addToEntry(row, branch.minus, Complex.ONE.negate());
            system.setEntry(row, row++, z.negate());
        }
        // The real form of the system, since the complex solver of Commons Math does not pivot by size.
        RealMatrix real = MatrixUtils.createRealMatrix(2 * size, 2 * size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                Complex entry = i > 0 ? system.getEntry(i, j) : j == 0 ? Complex.ONE : Complex.ZERO;
                real.setSubMatrix(
                        new double[][] {
                            {entry.getReal(), -entry.getImaginary()}, {entry.getImaginary(), entry.getReal()}
                        },
                        2 * i,
                        2 * j);
            }
        }
        RealVector injected = new ArrayRealVector(2 * size);
        injected.setEntry(2, 1);
        RealVector solution = new LUDecomposition(real, 1e-30).getSolver().solve(injected);
        return new Complex(solution.getEntry(2), solution.getEntry(3));
    }

    private DecompositionSolver solver(double h) {
        RealMatrix system = MatrixUtils.createRealMatrix(
                nodes + sourcesAndInductors().size(),
                nodes + sourcesAndInductors().size());
        int row = nodes;
        for (Branch branch : branches) {
            int[] ends = {branch.plus, branch.minus};
            boolean source = !branch.is('R') && !branch.is('C');
            for (int end = 0; end < 2; end++) {
                if (source) {
                    system.addToEntry(ends[end], row, end == 0 ? -1 : 1);
                    system.addToEntry(row, ends[end], end == 0 ? 1 : -1);
                } else {
                    double conductance = branch.is('R') ? 1 / branch.value : branch.value / h;
                    system.addToEntry(ends[end], ends[end], conductance);
                    system.addToEntry(ends[end], ends[1 - end], -conductance);
                }
            }
            if (branch.is('L')) {
                system.addToEntry(row, row, branch.value / h);
            }
            row += source ? 1 : 0;
        }
        system.setRow(0, new double[system.getColumnDimension()]);
        system.setEntry(0, 0, 1);
        return new LUDecomposition(system).getSolver();
    }

    private double[] step(DecompositionSolver solver, double[] x, double h, double current, double soc) {
        double[] known = new double[x.length];
        known[1] = -current;
        int row = nodes;
        for (Branch branch : branches) {
            if (branch.is('C')) {
                known[branch.plus] += branch.value / h * (x[branch.plus] - x[branch.minus]);
                known[branch.minus] -= branch.value / h * (x[branch.plus] - x[branch.minus]);
            } else if (branch.is('L')) {
                known[row] = branch.value / h * x[row++];
            } else if (!branch.is('R')) {
                known[row++] = branch.is('o') ? 3 + soc : branch.value;
            }
        }
        known[0] = 0;
        return solver.solve(new ArrayRealVector(known)).toArray();
    }
}
