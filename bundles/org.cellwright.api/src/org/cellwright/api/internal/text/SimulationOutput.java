package org.cellwright.api.internal.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.cellwright.core.Decimals;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.SimulationTable;
import org.cellwright.simulation.internal.output.NumberText;

/** Prints a simulation, for people and for programs. */
public final class SimulationOutput {
    private SimulationOutput() {}

    public static void print(String cell, Simulation run, PrintWriter out) {
        Log log = run.log();
        out.println(cell + " on " + log.name() + ", " + log.size() + " samples");
        TextTable table = new TextTable(2)
                .row(
                        "SOC",
                        NumberText.percent(run.initialSoc(), 1) + " to "
                                + NumberText.percent(run.soc()[log.size() - 1], 1));
        if (log.hasVoltage()) {
            table.row("voltage RMSE", NumberText.millivolts(run.voltageRmse()))
                    .row("max error", NumberText.millivolts(run.voltageMaxError()));
        } else {
            DoubleSummaryStatistics voltage = Arrays.stream(run.voltage()).summaryStatistics();
            table.row("duration", Decimals.significant(log.duration(), 7) + " s")
                    .row(
                            "voltage",
                            Decimals.fixed(voltage.getMin(), 3) + " V to " + Decimals.fixed(voltage.getMax(), 3)
                                    + " V");
        }
        if (run.modelsTemperature()) {
            DoubleSummaryStatistics kelvin =
                    Arrays.stream(run.temperatures().sensor()).summaryStatistics();
            table.row(
                    "temperature",
                    Decimals.fixed(kelvin.getMin() - 273.15, 1) + " to " + Decimals.fixed(kelvin.getMax() - 273.15, 1)
                            + " degC");
        }
        if (Double.isFinite(run.temperatureRmse())) {
            table.row("temperature RMSE", NumberText.kelvin(run.temperatureRmse()));
        }
        table.print(out, "  ");
    }

    public static void print(SimulationTable simulations, PrintWriter out) {
        TextTable table = new TextTable(2).row(simulations.headings());
        simulations.entries().forEach(entry -> table.row(simulations.row(entry)));
        table.print(out, "");
        if (!simulations.legend().isEmpty()) {
            out.println("\n" + simulations.legend());
        }
    }

    public static JsonObject toJson(SimulationTable simulations) {
        JsonArray runs = new JsonArray();
        for (SimulationTable.Entry entry : simulations.entries()) {
            JsonObject run = new JsonObject();
            run.addProperty("cell", entry.cell());
            run.asMap().putAll(toJson(entry.run()).asMap());
            run.addProperty("data", entry.data());
            run.addProperty("states", entry.states());
            run.addProperty("fitted", entry.wasFitted());
            runs.add(run);
        }
        JsonObject result = new JsonObject();
        result.add("runs", runs);
        return result;
    }

    public static JsonObject toJson(Simulation run) {
        JsonObject result = new JsonObject();
        result.addProperty("data", run.log().name());
        result.addProperty("rows", run.log().size());
        result.addProperty("duration_s", run.log().duration());
        result.addProperty("min_V", Arrays.stream(run.voltage()).min().orElseThrow());
        result.addProperty("max_V", Arrays.stream(run.voltage()).max().orElseThrow());
        result.addProperty("initial_soc", run.initialSoc());
        result.addProperty("final_soc", run.soc()[run.log().size() - 1]);
        result.addProperty("voltage_rmse_V", run.voltageRmse());
        result.addProperty("voltage_max_V", run.voltageMaxError());
        addTemperatureError(result, List.of(run));
        return result;
    }

    /** Only for a cell with a thermal model, and null if no log has the cell's temperature. */
    static void addTemperatureError(JsonObject json, List<Simulation> runs) {
        if (runs.stream().anyMatch(Simulation::modelsTemperature)) {
            json.addProperty("temperature_rmse_K", Simulation.temperatureRmse(runs));
        }
    }
}
