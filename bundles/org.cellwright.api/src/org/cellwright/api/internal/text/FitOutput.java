package org.cellwright.api.internal.text;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.identify.internal.fitting.TradeOff;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.spectra.ModelledSpectrum;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.output.NumberText;

/** Prints a fit, for people and for programs. */
public record FitOutput(FittedCell fitted) {
    public void print(Optional<Path> file, PrintWriter out) {
        out.println(file.map(path -> "Wrote " + path + ": the cell ").orElse("The cell ") + fitted.name() + " ("
                + fitted.model() + ")"
                + (Double.isNaN(fitted.capacity()) ? "" : ", " + Unit.of("Ah").format(fitted.capacity(), 4)) + ".");
        if (!fitted.runs().isEmpty()) {
            out.println("Voltage RMSE on the fitted logs: " + NumberText.millivolts(fitted.voltageRmse()));
        }
        double temperatureRmse = Simulation.temperatureRmse(fitted.runs());
        if (Double.isFinite(temperatureRmse)) {
            out.println("Temperature RMSE on the fitted logs: " + NumberText.kelvin(temperatureRmse));
        }
        if (!fitted.spectra().isEmpty()) {
            out.println("RMS of |dZ|/|Z| on the fitted spectra: " + NumberText.percent(fitted.impedanceError(), 2));
        }
        out.println();
        printSpectra("spectrum", fitted.spectra(), out);
        printSpectra("validation spectrum", fitted.validation().spectra(), out);
        printLogs("log", fitted.runs(), out);
        printLogs("validation log", fitted.validation().runs(), out);
        if (fitted.candidates().size() > 1) {
            TextTable candidates = new TextTable(1).row(ModelScore.HEADINGS);
            fitted.candidates().forEach(candidate -> candidates.row(candidate.row()));
            candidates.print(out, "  ");
            out.println("  " + fitted.rankingLegend().replace(". ", ".\n  ") + "\n");
        }
        TextTable values = new TextTable(3).row(FittedValue.HEADINGS);
        fitted.values().forEach(value -> values.row(value.row()));
        values.print(out, "  ");
        if (!fitted.tradeOffs().isEmpty()) {
            out.println();
            TextTable pairs = new TextTable(2).row(TradeOff.HEADINGS);
            fitted.tradeOffs().forEach(pair -> pairs.row(pair.row()));
            pairs.print(out, "  ");
        }
        if (!fitted.ocvForms().isEmpty()) {
            out.println("\nForms of OCV, to be chosen with --with:");
            TextTable forms = new TextTable(1).row(FittedCell.OcvForm.HEADINGS);
            fitted.ocvForms().forEach(form -> forms.row(form.row()));
            forms.print(out, "  ");
        }
    }

    private static void printLogs(String heading, List<Simulation> runs, PrintWriter out) {
        if (runs.isEmpty()) {
            return;
        }
        TextTable logs = new TextTable(1).row(heading, "starts at", "RMSE", "max error");
        runs.forEach(run -> logs.row(
                run.log().name(),
                NumberText.percent(run.initialSoc(), 1),
                NumberText.millivolts(run.voltageRmse()),
                NumberText.millivolts(run.voltageMaxError())));
        logs.print(out, "  ");
        out.println();
    }

    private static void printSpectra(String heading, List<ModelledSpectrum> spectra, PrintWriter out) {
        if (spectra.isEmpty()) {
            return;
        }
        TextTable table = new TextTable(1)
                .row(Stream.concat(
                                Stream.of(heading),
                                ModelledSpectrum.HEADINGS.stream().skip(1))
                        .toList());
        spectra.forEach(spectrum -> table.row(spectrum.row()));
        table.print(out, "  ");
        out.println();
    }

    public JsonObject toJson() {
        JsonObject result = new JsonObject();
        result.addProperty("cell", fitted.name());
        result.addProperty("model", fitted.model());
        result.addProperty("capacity_Ah", Unit.of("Ah").fromSi(fitted.capacity()));
        result.addProperty("voltage_rmse_V", fitted.voltageRmse());
        SimulationOutput.addTemperatureError(result, fitted.runs());
        result.add("logs", JsonArrays.of(fitted.runs().stream().map(SimulationOutput::toJson)));
        result.add("parameters", JsonArrays.of(fitted.values().stream().flatMap(value -> value.entries().stream()
                .map(entry -> toJson(value, entry)))));
        result.add("ocv_forms", JsonArrays.of(fitted.ocvForms().stream().map(FitOutput::toJson)));
        result.add("candidates", JsonArrays.of(fitted.candidates().stream().map(FitOutput::toJson)));
        result.addProperty("validation_rmse_V", fitted.validation().voltageRmse());
        result.add(
                "validation_logs",
                JsonArrays.of(fitted.validation().runs().stream().map(SimulationOutput::toJson)));
        result.addProperty("impedance_error", fitted.impedanceError());
        result.add("spectra", JsonArrays.of(fitted.spectra().stream().map(FitOutput::toJson)));
        result.addProperty("validation_impedance_error", fitted.validation().impedanceError());
        result.add(
                "validation_spectra",
                JsonArrays.of(fitted.validation().spectra().stream().map(FitOutput::toJson)));
        result.add("trade_offs", JsonArrays.of(fitted.tradeOffs().stream().map(FitOutput::toJson)));
        return result;
    }

    private static JsonObject toJson(ModelledSpectrum spectrum) {
        JsonObject object = new JsonObject();
        object.addProperty("data", spectrum.name());
        object.addProperty("soc", spectrum.data().soc());
        object.addProperty("soc_source", spectrum.data().socSource().label());
        object.addProperty(
                "temperature_C", Unit.of("degC").fromSi(spectrum.data().temperature()));
        object.addProperty("impedance_error", spectrum.error());
        object.addProperty("kramers_kronig_residual", spectrum.kramersKronig());
        return object;
    }

    private static JsonObject toJson(TradeOff pair) {
        JsonObject object = new JsonObject();
        object.addProperty("first", pair.first());
        object.addProperty("second", pair.second());
        object.addProperty("correlation", pair.correlation());
        return object;
    }

    private static JsonObject toJson(FittedValue value, FittedValue.Entry entry) {
        JsonObject object = new JsonObject();
        object.addProperty("name", value.name());
        object.addProperty("at", entry.place());
        object.addProperty("unit", value.unit().dimension().toString());
        object.addProperty("value", entry.value());
        object.addProperty("low", entry.confidence().low());
        object.addProperty("high", entry.confidence().high());
        object.addProperty("determined", entry.confidence().determined());
        object.addProperty("note", entry.confidence().note());
        return object;
    }

    private static JsonObject toJson(FittedCell.OcvForm form) {
        JsonObject object = new JsonObject();
        object.addProperty("id", form.id());
        object.addProperty("coefficients", form.coefficients());
        object.addProperty("voltage_rmse_V", form.rmse());
        object.addProperty("voltage_max_V", form.maxError());
        return object;
    }

    private static JsonObject toJson(ModelScore candidate) {
        JsonObject object = new JsonObject();
        object.addProperty("model", candidate.model());
        object.addProperty("validation_rmse_V", candidate.validationRmse());
        object.addProperty("validation_impedance_error", candidate.impedanceError());
        object.addProperty("states", candidate.states());
        object.addProperty("operations", candidate.operations());
        object.addProperty("chosen", candidate.chosen());
        return object;
    }
}
