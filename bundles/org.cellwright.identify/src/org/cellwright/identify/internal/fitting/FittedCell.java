package org.cellwright.identify.internal.fitting;

import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.selection.Validation;
import org.cellwright.identify.internal.spectra.ModelledSpectrum;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.output.NumberText;

/**
 * The outcome of a fit. Errors on the fitted data say little about other data; those of the validation do.
 *
 * @param text a complete .cell file
 * @param model what the fit started from, such as {@code thevenin2 with efficiency}
 * @param capacity in coulombs; NaN if the data does not give it
 * @param voltageRmse over all fitted samples, in volts; NaN if no log was fitted
 * @param runs the fitted cell on each log
 * @param spectra the fitted cell on each spectrum
 * @param validation the fitted cell on the data that was given for validation only
 * @param ocvForms how well each installed form follows the fitted OCV, best first; empty unless they were ranked
 * @param candidates the models that were tried: named ones best first, installed candidates simplest first; empty if one was named and not validated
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
        List<ModelledSpectrum> spectra,
        Validation validation,
        List<FittedValue> values,
        List<TradeOff> tradeOffs,
        List<OcvForm> ocvForms,
        List<ModelScore> candidates,
        List<String> notices,
        List<Diagnostic> diagnostics) {
    /** The RMS of |dZ|/|Z| on the fitted spectra; NaN if there are none. */
    public double impedanceError() {
        return ModelledSpectrum.error(spectra);
    }

    /** Explains the error by which {@link #candidates} are ranked. */
    public String rankingLegend() {
        String error;
        if (candidates.stream().allMatch(candidate -> Double.isNaN(candidate.validationRmse()))) {
            error = validation.spectra().isEmpty()
                    ? "the RMS of |dZ|/|Z| on bands of frequency that were left out of the fit in turn."
                    : "the RMS of |dZ|/|Z| on the validation spectra, which were not fitted.";
        } else {
            error = validation.runs().isEmpty()
                    ? "the weighted voltage RMSE on segments of the logs that were left out of the fit in turn."
                    : "the voltage RMSE on the validation logs, which were not fitted.";
        }
        return "Validation error: " + error
                + " Operations: the arithmetic of one step of the cell, without an estimator.";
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
