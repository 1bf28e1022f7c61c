package org.cellwright.identify.internal.fitting;

import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.output.NumberText;

/**
 * The outcome of a fit. Its errors are those on the logs that were fitted, and say little about other logs.
 *
 * @param text a complete .cell file
 * @param model what the fit started from, such as {@code thevenin2 with efficiency}
 * @param capacity in coulombs
 * @param voltageRmse over all fitted samples, in volts
 * @param runs the fitted cell on each log
 * @param ocvForms how well each installed form follows the fitted OCV, best first; empty unless they were ranked
 * @param candidates the models that were tried, simplest first; empty if one was named
 * @param notices what was assumed, what was found on the way, and what looks wrong
 * @param diagnostics faults of the logs; empty if they are sound
 */
public record FittedCell(
        String text,
        String name,
        String model,
        double capacity,
        double voltageRmse,
        List<Simulation> runs,
        List<FittedValue> values,
        List<OcvForm> ocvForms,
        List<Candidate> candidates,
        List<String> notices,
        List<Diagnostic> diagnostics) {
    /** A model that was tried, and its RMS error in volts on data that was left out of its fit. */
    public record Candidate(String model, double validationRmse, boolean chosen) {
        public static final List<String> HEADINGS = List.of("model", "cross-validated RMSE", "");

        /** The cells under {@link #HEADINGS}. */
        public List<String> row() {
            return List.of(model, NumberText.millivolts(validationRmse), chosen ? "chosen" : "");
        }
    }

    /** A form of OCV, the count of its coefficients, and its errors in volts. */
    public record OcvForm(String id, int coefficients, double rmse, double maxError) {
        public static final List<String> HEADINGS = List.of("form", "coefficients", "RMSE", "max error");

        /** The cells under {@link #HEADINGS}. */
        public List<String> row() {
            return List.of(
                    id, Integer.toString(coefficients), NumberText.millivolts(rmse), NumberText.millivolts(maxError));
        }
    }
}
