package org.cellwright.targets.internal;

import java.util.HashMap;
import java.util.Map;
import org.cellwright.generation.Subject;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.printing.CodeLayout;

/** What each routine of a subject promises, for comments. */
final class Contracts {
    private Contracts() {}

    static Map<String, String> of(Subject subject) {
        Map<String, String> contracts = new HashMap<>();
        for (Program.Routine routine : subject.program().routines()) {
            routine.result()
                    .ifPresent(result -> contracts.put(routine.name(), output(routine.name(), result, subject)));
        }
        contracts.put(
                Program.STATUS_FLAGS,
                "0 if the last step found nothing wrong, and otherwise a sum of the status flags.");
        contracts.put(
                "init",
                "Starts afresh, from a cell at rest that " + (subject.isEstimator() ? "is thought to have" : "has")
                        + " this SOC, from 0 to 1.");
        contracts.put(
                "step",
                subject.isEstimator()
                        ? "Takes in one sample: the time since the last, which may be zero; the current that flowed during that"
                                + " time, positive on discharge; and the voltage and the temperature at its end. A missing"
                                + " voltage is NaN; the others must be finite."
                        : "Lets a current flow for a time, which may be zero. Positive current discharges.");
        return contracts;
    }

    private static String output(String name, Expr value, Subject subject) {
        if (value instanceof Constant constant && Double.isNaN(constant.value())) {
            return "Always NaN: this estimator does not know it.";
        }
        return switch (name) {
            case "soc" ->
                subject.isEstimator()
                        ? "The state of charge, from 0 to 1."
                        : "The state of charge; it is not limited to 0 to 1.";
            case "socSigma" -> "The standard deviation that the estimator claims for its SOC.";
            case "expectedVoltage" -> "The voltage that was expected of the last sample, before it was seen, in V.";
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
