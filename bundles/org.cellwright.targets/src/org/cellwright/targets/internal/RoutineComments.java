package org.cellwright.targets.internal;

import java.util.HashMap;
import java.util.Map;
import org.cellwright.generation.Subject;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.printing.CodeLayout;

/** The comment of each routine in generated code. */
final class RoutineComments {
    private RoutineComments() {}

    static Map<String, String> of(Subject subject) {
        Map<String, String> comments = new HashMap<>();
        for (Program.Routine routine : subject.program().routines()) {
            routine.result().ifPresent(result -> comments.put(routine.name(), output(routine.name(), result, subject)));
        }
        comments.put(
                Program.STATUS_FLAGS,
                "0 if the last step found nothing wrong, and otherwise a sum of the status flags.");
        comments.put(
                "init",
                "Initialises the state for a cell at rest with this " + (subject.isEstimator() ? "estimated " : "")
                        + "SOC, from 0 to 1.");
        comments.put(
                "step",
                (subject.isEstimator()
                                ? "Processes one sample: the time since the previous sample, which may be zero; the current during that"
                                        + " time, positive on discharge; and the voltage and temperature at its end. Pass NaN for a missing"
                                        + " voltage. The other arguments must be finite."
                                : "Simulates a constant current, positive on discharge, for a time that may be zero.")
                        + (subject.takesAmbientTemperature()
                                ? " The temperature is the AMBIENT one: the code adds the cell's own heating."
                                : ""));
        return comments;
    }

    private static String output(String name, Expr value, Subject subject) {
        if (value instanceof Constant constant && Double.isNaN(constant.value())) {
            return "Always NaN: this estimator does not compute this output.";
        }
        return switch (name) {
            case "soc" ->
                subject.isEstimator()
                        ? "The state of charge, from 0 to 1."
                        : "The state of charge; it is not limited to 0 to 1.";
            case "socSigma" -> "The estimator's own standard deviation of its SOC.";
            case "expectedVoltage" -> "The voltage predicted for the last sample, before the correction, in V.";
            default ->
                (subject.isEstimator() ? "The estimate of " : "The cell's ") + name.replaceFirst("^state_", "state ")
                        + (value instanceof Symbol symbol
                                        && name.startsWith("state_")
                                        && !symbol.unit().isEmpty()
                                ? ", in " + CodeLayout.comment(symbol.unit())
                                : "")
                        + ".";
        };
    }
}
