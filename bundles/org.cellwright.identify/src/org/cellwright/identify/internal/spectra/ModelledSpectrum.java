package org.cellwright.identify.internal.spectra;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.cellwright.circuit.internal.impedance.CellImpedance;
import org.cellwright.core.Unit;
import org.cellwright.data.Spectrum;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.output.NumberText;

/**
 * A measured spectrum beside a cell's impedance at the same frequencies, SOC and temperature.
 *
 * @param kramersKronig the residual of the Kramers-Kronig test, which is about the least error that any circuit can reach
 */
public record ModelledSpectrum(FitSpectrum data, Spectrum modelled, double kramersKronig) {
    public static final List<String> HEADINGS =
            List.of("spectrum", "SOC", "SOC from", "temperature", "error", "Kramers-Kronig");
    public static final String LEGEND =
            "Error: the RMS of |dZ|/|Z|. Kramers-Kronig: the same for the best linear, time-invariant"
                    + " system, which no circuit can improve on by much.";

    public static List<ModelledSpectrum> of(Cell cell, List<FitSpectrum> spectra) {
        if (spectra.isEmpty()) {
            return List.of();
        }
        CellImpedance model = CellImpedance.of(cell);
        double[] values = FreeParameter.values(model.fittedFormulas());
        return spectra.stream()
                .map(one -> new ModelledSpectrum(
                        one, one.modelledBy(model, values), one.measured().kramersKronigResidual()))
                .toList();
    }

    /** The RMS of |dZ|/|Z| over all points. Each spectrum has the same weight. NaN if there is none. */
    public static double error(List<ModelledSpectrum> spectra) {
        return Math.sqrt(spectra.stream()
                .mapToDouble(one -> Math.pow(one.error(), 2))
                .average()
                .orElse(Double.NaN));
    }

    /** The RMS of |dZ|/|Z|. */
    public double error() {
        return Math.sqrt(
                StatUtils.sumSq(SpectrumResiduals.relativeErrors(modelled, data.measured())) / modelled.size());
    }

    public String name() {
        return data.measured().name();
    }

    /** The heading of a chart of this spectrum. */
    public String caption() {
        return name() + " (" + NumberText.percent(data.soc(), 0) + " SOC, " + temperatureText() + ", error "
                + NumberText.percent(error(), 2) + ")";
    }

    /** The cells under {@link #HEADINGS}. */
    public List<String> row() {
        return List.of(
                name(),
                NumberText.percent(data.soc(), 1),
                data.socSource().label(),
                temperatureText(),
                NumberText.percent(error(), 2),
                NumberText.percent(kramersKronig, 2));
    }

    private String temperatureText() {
        return Math.round(Unit.of("degC").fromSi(data.temperature())) + " degC";
    }
}
