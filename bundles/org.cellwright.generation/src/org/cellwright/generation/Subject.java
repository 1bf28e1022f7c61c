package org.cellwright.generation;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.limits.OperatingLimits;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.core.Diagnostic;
import org.cellwright.estimation.Estimators;
import org.cellwright.generation.internal.EmbeddedInterface;
import org.cellwright.generation.internal.SampleLimits;
import org.cellwright.generation.internal.StatusChecks;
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

    private Subject(
            String name,
            Cell declared,
            StateSpace cell,
            Program program,
            boolean estimator,
            List<Diagnostic> diagnostics) {
        this.diagnostics = diagnostics;
        this.declared = declared;
        this.name = name;
        this.cell = cell;
        this.program = program;
        this.estimator = estimator;
    }

    /** @throws InputException if the estimator is written in plain Java, and not as a recipe */
    public static Subject of(EstimatorSetup setup) {
        return new Subject(
                setup.getName(),
                setup.getCell(),
                StateSpace.of(ThermalModel.forEstimator(setup.getCell())),
                Estimators.program(setup),
                true,
                Estimators.diagnostics(setup));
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

    /** The name of the estimator or cell in the user's file. */
    public String name() {
        return name;
    }

    /** Whether the temperature input is the ambient temperature, because the code models the cell's heating itself. */
    public boolean takesAmbientTemperature() {
        return estimator
                ? ThermalModel.estimatorsTakeAmbient(declared)
                : ThermalModel.of(declared).isPresent();
    }

    public boolean isEstimator() {
        return estimator;
    }

    /** Whether the cell has {@code fit(...)} values that have not been fitted yet. */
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
     * The program with the interface of a battery management system: {@code init(soc)}, and a temperature in degrees
     * Celsius. If the initial state depends on the temperature, the first step initialises again with the measured one.
     */
    public Program embedded() {
        return EmbeddedInterface.of(program);
    }

    /**
     * The {@link #embedded} program of an estimator, with checks of each sample. Its extra function {@code statusFlags}
     * returns the bits listed in docs/diagnostics.md. An implausible current or temperature is replaced by the last
     * valid one.
     */
    public Program withStatusFlags() {
        if (!estimator) {
            throw new IllegalStateException("a cell alone has no samples to check");
        }
        return new StatusChecks(SampleLimits.of(cell), OperatingLimits.of(cell), !diagnostics.isEmpty())
                .addTo(embedded());
    }
}
