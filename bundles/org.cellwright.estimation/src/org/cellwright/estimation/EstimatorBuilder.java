package org.cellwright.estimation;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;

/**
 * Collects the variables and stages of a recipe. In the initial value of a variable, {@code Signals.SOC} is the initial
 * SOC; everywhere else it is the estimate, a variable that the recipe must update.
 */
public final class EstimatorBuilder {
    /** The measured voltage; NaN where it is missing. */
    public static final Symbol VOLTAGE = new Symbol("voltage", "V");

    private static final Set<String> RESERVED = Set.of(
            "init", "step", "soc", "socSigma", "expectedVoltage", "outputs", "save", "restore", Program.STATUS_FLAGS);

    private final Map<String, Expr> outputs = new LinkedHashMap<>();
    private final Map<String, Symbol> signals = new LinkedHashMap<>();
    private final boolean recording;
    private final Block init;
    private final StateSpace cell;
    private final ProgramBuilder program;
    private final Symbol initialSoc = new Symbol("initial_soc", "");
    private final Block.Stage start;
    private final Block step;
    private final Set<Symbol> declared = new HashSet<>();
    private Expr socSigma = Expr.of(Double.NaN);

    EstimatorBuilder(String description, StateSpace cell, boolean recording) {
        this.cell = cell;
        this.recording = recording;
        program = new ProgramBuilder(description);
        init = program.routine("init", initialSoc, Signals.TEMPERATURE);
        start = init.stage("");
        step = program.routine("step", Signals.DT, Signals.CURRENT, VOLTAGE, Signals.TEMPERATURE);
        declare(Signals.SOC, Signals.SOC);
    }

    /** Makes all the cell's states variables that start at rest, and returns them. The first is the SOC. */
    public Matrix states() {
        return cell.states().zip(cell.initial(), (state, initial) -> declare((Symbol) state, initial));
    }

    public Symbol variable(String name, String unit, Expr initial) {
        return declare(new Symbol(name, unit), initial);
    }

    /** A symmetric matrix of variables, of which only the upper triangle is kept and computed. */
    public Matrix symmetric(String name, Matrix initial) {
        Matrix upper = Matrix.of(
                initial.rows(),
                initial.columns(),
                (i, j) -> i <= j ? variable(name + "_" + i + "_" + j, "", initial.get(i, j)) : Expr.ZERO);
        return Matrix.of(upper.rows(), upper.columns(), (i, j) -> upper.get(Math.min(i, j), Math.max(i, j)));
    }

    /** The block that runs for each sample. */
    public Block step() {
        return step;
    }

    /** Reports the standard deviation of the SOC, in terms of the variables. */
    public void reportSocSigma(Expr sigma) {
        socSigma = sigma;
    }

    /** Reports the voltage that was predicted for the last sample, in terms of the variables. */
    public void reportExpectedVoltage(Expr voltage) {
        outputs.put("expectedVoltage", voltage);
    }

    /**
     * Adds an output, in terms of the variables.
     *
     * @param name letters, digits and underscores, ending in the unit that the value is in, as in {@code capacity_Ah}
     */
    public void report(String name, Expr value) {
        if (!name.matches("[A-Za-z]\\w*") || RESERVED.contains(name) || outputs.putIfAbsent(name, value) != null) {
            throw new IllegalArgumentException("an output cannot be called '" + name + "'");
        }
    }

    /** Whether this is the separate build of the estimator that records its signals, for a user who looks inside a run. */
    public boolean isRecording() {
        return recording;
    }

    /**
     * Records a value as it is in a stage, under a name that keeps its last value until it is recorded again. This does
     * nothing unless {@link #isRecording}, so it adds nothing to generated code. The cell's states need no such call.
     *
     * @param name {@code innovation_sigma} is drawn as a band around the innovation
     * @param unit the SI unit of the value; empty for a pure number
     */
    public void recordSignal(Block.Stage stage, String name, String unit, Expr value) {
        if (recording) {
            Symbol variable = signals.computeIfAbsent(name, any -> new Symbol("signal_" + signals.size(), unit));
            stage.set(declare(variable, Expr.of(Double.NaN)), value);
        }
    }

    /** Adds the routine of {@code GeneratedSignals}, and returns the signals in the order of its array. */
    List<Symbol> addSignalReader() {
        Set<Expr> known = new HashSet<>(declared);
        known.addAll(List.of(Signals.CURRENT, Signals.TEMPERATURE));
        Block.Stage last = step.stage("");
        cell.parameter("ocv")
                .filter(ocv -> Expr.nodes(List.of(ocv)).stream()
                        .allMatch(node -> !(node instanceof Symbol) || known.contains(node)))
                .ifPresent(ocv -> recordSignal(last, "ocv", "V", ocv));
        cell.states().entries().stream()
                .skip(1)
                .filter(declared::contains)
                .map(Symbol.class::cast)
                .forEach(state -> recordSignal(last, "state:" + state.name(), state.unit(), state));
        List<Symbol> all = List.copyOf(signals.values());
        Array values = program.share(Array.variable("signalValues", new double[all.size() + 1]));
        Block.Stage read = program.routine("readSignals").stage("");
        // The array must be used even if there are no signals.
        read.set(values.at(all.size()), Signals.SOC);
        for (int i = 0; i < all.size(); i++) {
            read.set(values.at(i), all.get(i));
        }
        return signals.keySet().stream()
                .map(name -> new Symbol(name, signals.get(name).unit()))
                .toList();
    }

    /** An array that is kept between steps, and is filled by {@code init}. */
    public Array array(String name, int size, UnaryOperator<Expr> initialAt) {
        Array array = Array.variable(name, new double[size]);
        init.repeat(size, (i, body) -> body.stage("").set(array.at(i), atStart(initialAt.apply(i))));
        return array;
    }

    private Expr atStart(Expr initial) {
        return initial.substitute(Map.of(Signals.SOC, initialSoc, Signals.CURRENT, Expr.ZERO));
    }

    private Symbol declare(Symbol variable, Expr initial) {
        if (declared.add(variable)) {
            start.set(program.variable(variable), atStart(initial));
        }
        return variable;
    }

    Program build() {
        program.function("soc", Signals.SOC);
        program.function("socSigma", socSigma);
        outputs.forEach(program::function);
        return program.build();
    }
}
