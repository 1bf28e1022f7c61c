package org.cellwright.simulation.internal.cell;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.cellwright.simulation.internal.output.NumberText;

/** The simulations of several cells on several logs, as text and reports show them. */
public record SimulationTable(List<Entry> entries) {
    /**
     * One cell on one log or load.
     *
     * @param data the name of the log or load
     * @param wasFitted whether the cell was fitted to this log, so that its error is optimistic
     */
    public record Entry(String cell, String data, Simulation run, int states, boolean wasFitted) {}

    private static final String FITTED = "fitted to it";

    public List<String> headings() {
        return cells("cell", "data", "SOC", "voltage RMSE", "max error", "temperature RMSE", "states", "");
    }

    /** The cells under {@link #headings}. */
    public List<String> row(Entry entry) {
        Simulation run = entry.run();
        return cells(
                entry.cell(),
                entry.data(),
                NumberText.percent(run.initialSoc(), 1) + " to "
                        + NumberText.percent(run.soc()[run.soc().length - 1], 1),
                orDash(run.voltageRmse(), NumberText::millivolts),
                orDash(run.voltageMaxError(), NumberText::millivolts),
                orDash(run.temperatureRmse(), NumberText::kelvin),
                Integer.toString(entry.states()),
                entry.wasFitted() ? FITTED : "");
    }

    /** Empty if no entry needs it. */
    public String legend() {
        return entries.stream().anyMatch(Entry::wasFitted)
                ? "A cell's error on a log that it was fitted to is optimistic. Compare cells on other logs."
                : "";
    }

    /** Leaves out the column of the temperature if no entry has one. */
    private List<String> cells(
            String cell,
            String data,
            String soc,
            String rmse,
            String maxError,
            String temperature,
            String states,
            String note) {
        boolean hasTemperature = entries.stream().anyMatch(entry -> entry.run().modelsTemperature());
        return Stream.of(cell, data, soc, rmse, maxError, hasTemperature ? temperature : null, states, note)
                .filter(Objects::nonNull)
                .toList();
    }

    private static String orDash(double value, DoubleFunction<String> format) {
        return Double.isFinite(value) ? format.apply(value) : "-";
    }
}
