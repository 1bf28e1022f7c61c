package org.cellwright.identify.internal.selection;

import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.identify.internal.spectra.ModelledSpectrum;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.output.Provenance;

/** A fitted cell on data that it was not fitted to. Each log is run as {@code simulate} runs it. */
public record Validation(List<Simulation> runs, List<ModelledSpectrum> spectra) {
    /** @throws InputException if a log has no voltage, or is also among the fitted ones */
    public static void requireUnseen(List<Dataset> validation, List<Dataset> fitted) {
        for (Dataset dataset : validation) {
            if (!dataset.log().hasVoltage()) {
                throw new InputException(
                        dataset.name() + " has no voltage, so no model can be validated on it", "Leave it out.");
            }
            String hash = Provenance.hash(dataset.log());
            if (fitted.stream().anyMatch(other -> Provenance.hash(other.log()).equals(hash))) {
                throw alsoFitted(dataset.name());
            }
        }
    }

    public static InputException alsoFitted(String name) {
        return new InputException(
                name + " is given both for fitting and for validation",
                "Validate on data that is not fitted, or leave out --validate to use cross-validation.");
    }

    /** The RMS of |dZ|/|Z|; NaN if there is no spectrum. */
    public double impedanceError() {
        return ModelledSpectrum.error(spectra);
    }

    /** In volts. Each log has the same weight, however densely it was sampled. NaN if there is no log. */
    public double voltageRmse() {
        return Math.sqrt(runs.stream()
                .mapToDouble(run -> Math.pow(run.voltageRmse(), 2))
                .average()
                .orElse(Double.NaN));
    }
}
