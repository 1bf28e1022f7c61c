package org.cellwright.generation;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Diagnostic;
import org.cellwright.estimation.Estimators;
import org.cellwright.estimation.OperatingLimits;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;

/** What code is generated from: an estimator with its cell, or a cell alone. */
public final class Subject {
    private final String name;
    private final Cell declared;
    private final StateSpace cell;
    private final Program program;
    private final boolean estimator;
    private final List<Diagnostic> diagnostics;

    private Subject(String name, Cell declared, StateSpace cell, Program program, boolean estimator, List<Diagnostic> diagnostics) {
 this.diagnostics = diagnostics;
        this.declared = declared;
        this.name = name;
        this.cell = cell;
        this.program = program;
        this.estimator = estimator;
    }

    /** @throws InputException if the estimator is no recipe */
    public static Subject of(EstimatorSetup setup) {
        return new Subject(
                setup.getName(), setup.getCell(), StateSpace.of(setup.getCell()), Estimators.program(setup), true, Estimators.diagnostics(setup));
    }

    public static Subject of(Cell cell) {
        StateSpace equations = StateSpace.of(cell);
        return new Subject(cell.getName(), cell, equations, simulation(equations), false, List.of());
    }

    private static Program simulation(StateSpace cell) {
        ProgramBuilder program = new ProgramBuilder("Cell " + cell.name());
        Matrix states = cell.states().map(state -> program.variable((Symbol) state));
        Symbol voltage = program.variable(new Symbol("terminal_voltage", "V"));
        Symbol initialSoc = new Symbol("initial_soc", "");
        Block init = program.routine("init", initialSoc, Signals.TEMPERATURE);
        init.stage("").set(states, cell.initial().substitute(Map.of(Signals.SOC, initialSoc)));
        init.stage("").set(voltage, cell.voltage().substitute(Map.of(Signals.CURRENT, Expr.ZERO)));
        Block step = program.routine("step", Signals.DT, Signals.CURRENT, Signals.TEMPERATURE);
        step.stage("Step the states").set(states, cell.next());
        step.stage("The voltage at the terminals").set(voltage, cell.voltage());
        program.function("soc", Signals.SOC);
        program.function("voltage_V", voltage);
        Set<String> taken = new HashSet<>();
        for (Expr entry : states.entries().subList(1, states.rows())) {
            Symbol state = (Symbol) entry;
            String output = ("state_" + state.name()).replaceAll("\\W", "_");
            while (!taken.add(output)) {
                output += "_2";
            }
            program.function(output, state);
        }
        return program.build();
    }

    /** As the user declared it. */
    public String name() {
        return name;
    }

    public boolean isEstimator() {
        return estimator;
    }

    /** Whether the cell has values that are still left to fitting. */
    public boolean restsOnGuesses() {
        return StateSpace.restsOnGuesses(declared);
    }

    /** Reasons not to trust the estimator, whatever its samples. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    public StateSpace cell() {
        return cell;
    }

    /**
     * The program that Cellwright itself runs, in SI units and not yet {@link Program#optimised optimised}. Its routines are
     * {@code init(soc, temperature)} and {@code step(dt, current, voltage, temperature)}, which for a cell alone takes no
     * voltage, then one function without parameters for each output, {@code soc} first.
     */
    public Program program() {
        return program;
    }

    /**
     * The program with the interface of a battery management system: {@code init(soc)}, and a temperature in degrees Celsius.
     * If the start depends on the temperature, the first step makes it again with its own.
     */
    public Program embedded() {
        return EmbeddedInterface.of(program);
    }

    /**
     * The {@link #embedded} program of an estimator, which first checks each sample. The further function {@code statusFlags}
     * gives a sum of {@link StatusFlag}s. A current or temperature that no battery gives is replaced by the last good one.
     */
    public Program withStatusFlags() {
        if (!estimator) {
            throw new IllegalStateException("a cell alone has no samples to check");
        }
        return new StatusChecks(SampleLimits.of(cell), OperatingLimits.of(cell), !diagnostics.isEmpty()).addTo(embedded());
    }
}
