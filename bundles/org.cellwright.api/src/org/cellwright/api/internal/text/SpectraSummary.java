package org.cellwright.api.internal.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.cellwright.data.ImportedSpectra;
import org.cellwright.data.Spectrum;
import org.cellwright.simulation.internal.output.NumberText;

/** The content of a file of impedance spectra. A condition that the file does not give is null in JSON. */
final class SpectraSummary extends MeasurementSummary {
    private final List<Spectrum> sweeps;

    SpectraSummary(ImportedSpectra imported) {
        super(
                imported,
                imported.sweeps().getFirst().name().replaceFirst(", sweep \\d+$", ""),
                imported.sweeps().stream().mapToInt(Spectrum::size).sum());
        sweeps = imported.sweeps();
    }

    @Override
    void addContent(JsonObject json) {
        json.addProperty(
                "min_Hz",
                sweeps.stream().mapToDouble(Spectrum::minFrequency).min().orElseThrow());
        json.addProperty(
                "max_Hz",
                sweeps.stream().mapToDouble(Spectrum::maxFrequency).max().orElseThrow());
        JsonArray array = new JsonArray();
        for (Spectrum sweep : sweeps) {
            Spectrum.Conditions known = sweep.conditions();
            JsonObject entry = new JsonObject();
            entry.addProperty("rows", sweep.size());
            entry.addProperty("min_Hz", sweep.minFrequency());
            entry.addProperty("max_Hz", sweep.maxFrequency());
            entry.addProperty("voltage_V", known.voltage().orElse(Double.NaN));
            entry.addProperty("temperature_C", celsius(known.temperature().orElse(Double.NaN)));
            entry.addProperty("discharged_Ah", known.discharged().orElse(Double.NaN) / 3600);
            entry.addProperty("soc", known.soc().orElse(Double.NaN));
            entry.addProperty("kramers_kronig_residual", sweep.kramersKronigResidual());
            array.add(entry);
        }
        json.add("sweeps", array);
    }

    @Override
    void addContent(List<String> lines) {
        for (int k = 0; k < sweeps.size(); k++) {
            Spectrum sweep = sweeps.get(k);
            Spectrum.Conditions known = sweep.conditions();
            DoubleSummaryStatistics modulus =
                    IntStream.range(0, sweep.size()).mapToDouble(sweep::modulus).summaryStatistics();
            lines.add((sweeps.size() == 1 ? "impedance spectrum" : "impedance sweep " + (k + 1)) + ", " + sweep.size()
                    + " points");
            lines.add(line(
                    "frequency",
                    Decimals.significant(sweep.minFrequency(), 4) + " to "
                            + Decimals.significant(sweep.maxFrequency(), 4) + " Hz"));
            lines.add(line(
                    "|Z|",
                    usual(Dimension.RESISTANCE, modulus.getMin()) + " to "
                            + usual(Dimension.RESISTANCE, modulus.getMax())));
            known.voltage()
                    .ifPresent(volts -> lines.add(line("voltage", Unit.of("V").format(volts, 5))));
            known.temperature()
                    .ifPresent(kelvin ->
                            lines.add(line("temperature", Unit.of("degC").format(kelvin, 3))));
            known.discharged().ifPresent(charge -> lines.add(line("discharged", usual(Dimension.CHARGE, charge))));
            known.soc().ifPresent(soc -> lines.add(line("soc", Unit.of("%").format(soc, 4))));
            lines.add(line(
                    "residual",
                    NumberText.percent(sweep.kramersKronigResidual(), 2) + " RMS in the Kramers-Kronig test"));
        }
    }
}
