package org.cellwright.identify.internal.selection;

import java.util.List;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;

/**
 * The error of a model on data that it was not fitted to, and what the model costs to run.
 *
 * @param validationRmse of the voltage, in volts; NaN if only spectra were scored
 * @param impedanceError the RMS of the relative error of the impedance; NaN if no spectra were scored
 * @param operations the arithmetic of one step of the cell and its voltage, without an estimator
 */
public record ModelScore(
        String model, double validationRmse, double impedanceError, int states, long operations, boolean chosen) {
    public static final List<String> HEADINGS = List.of("model", "validation error", "states", "operations a step", "");

    public static ModelScore of(String model, double validationRmse, double impedanceError, StateSpace cell) {
        return new ModelScore(
                model, validationRmse, impedanceError, cell.states().rows(), operations(cell), false);
    }

    private static long operations(StateSpace cell) {
        ProgramBuilder program = new ProgramBuilder("Cell " + cell.name());
        cell.states().entries().forEach(state -> program.variable((Symbol) state));
        program.routine("step", Signals.DT, Signals.CURRENT, Signals.TEMPERATURE)
                .stage("")
                .set(cell.states(), cell.next());
        program.function("voltage", cell.voltage(), Signals.CURRENT, Signals.TEMPERATURE);
        return program.build().routines().stream()
                .mapToLong(Program.Routine::operationCount)
                .sum();
    }

    /** What models are ranked by. */
    public double error() {
        return Double.isNaN(validationRmse) ? impedanceError : validationRmse;
    }

    public ModelScore asChosen() {
        return new ModelScore(model, validationRmse, impedanceError, states, operations, true);
    }

    /** The cells under {@link #HEADINGS}. */
    public List<String> row() {
        return List.of(
                model,
                Double.isNaN(validationRmse)
                        ? NumberText.percent(impedanceError, 2)
                        : NumberText.millivolts(validationRmse),
                Integer.toString(states),
                Long.toString(operations),
                chosen ? "chosen" : "");
    }
}
