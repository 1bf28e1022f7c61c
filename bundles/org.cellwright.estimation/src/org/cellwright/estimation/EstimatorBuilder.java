package org.cellwright.estimation;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;

/**
 * What a recipe writes on. In the starting value of a variable, {@code Signals.SOC} is the SOC that the estimator is
 * told; everywhere else it is the estimate, a variable that the recipe must keep up to date.
 */
public final class EstimatorBuilder {
    /** The measured voltage; NaN where it is missing. */
    public static final Symbol VOLTAGE = new Symbol("voltage", "V");

    private final StateSpace cell;
    private final ProgramBuilder program;
    private final Symbol initialSoc = new Symbol("initial_soc", "");
    private final Block.Stage start;
    private final Block step;
    private final Set<Symbol> declared = new HashSet<>();
    private Expr socSigma = Expr.of(Double.NaN);

    EstimatorBuilder(String description, StateSpace cell) {
        this.cell = cell;
        program = new ProgramBuilder(description);
        start = program.routine("init", initialSoc, Signals.TEMPERATURE).stage("");
        step = program.routine("step", Signals.DT, Signals.CURRENT, VOLTAGE, Signals.TEMPERATURE);
        remember(Signals.SOC, Signals.SOC);
    }

    /** Makes all the cell's states variables that start at rest, and returns them. The first is the SOC. */
    public Matrix states() {
        return cell.states().zip(cell.initial(), (state, initial) -> remember((Symbol) state, initial));
    }

    public Symbol variable(String name, String unit, Expr initial) {
        return remember(new Symbol(name, unit), initial);
    }

    /** A symmetric matrix of variables, of which only the upper triangle is kept and computed. */
    public Matrix symmetric(String name, Matrix initial) {
        Matrix upper = Matrix.of(
                initial.rows(),
                initial.columns(),
                (i, j) -> i <= j ? variable(name + "_" + i + "_" + j, "", initial.get(i, j)) : Expr.ZERO);
        return Matrix.of(upper.rows(), upper.columns(), (i, j) -> upper.get(Math.min(i, j), Math.max(i, j)));
    }

    /** What happens for each sample. */
    public Block step() {
        return step;
    }

    /** Claims a standard deviation of the SOC, in terms of the variables. */
    public void reportSocSigma(Expr sigma) {
        socSigma = sigma;
    }

    private Symbol remember(Symbol variable, Expr initial) {
        if (declared.add(variable)) {
            start.set(
                    program.variable(variable),
                    initial.substitute(Map.of(Signals.SOC, initialSoc, Signals.CURRENT, Expr.ZERO)));
        }
        return variable;
    }

    Program build() {
        program.function("soc", Signals.SOC);
        program.function("socSigma", socSigma);
        return program.build();
    }
}
