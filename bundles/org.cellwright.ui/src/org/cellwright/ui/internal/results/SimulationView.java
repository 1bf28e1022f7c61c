package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.api.JobResult;
import org.cellwright.api.Request;
import org.cellwright.api.SimulateRequest;
import org.cellwright.core.Decimals;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.model.Project;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.report.internal.signals.RunSignals;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.SimulationTable;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.signals.SignalSource;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;

/** A cell's voltage for a log's current, against the measured one. Several cells or logs are listed in a table. */
public final class SimulationView extends RunView<SimulationView.Shown> {
    public static final String ID = "org.cellwright.ui.simulation";

    record Shown(SimulationTable table, List<Figure> figures, List<String> summaries, List<SignalSource.Run> signals) {}

    private SashForm split;
    private ChartStack charts;
    private Grid<Integer> runs;
    private Shown shown;
    private int picked;

    public SimulationView() {
        super("Simulate", "simulate", true);
    }

    @Override
    void createResults(Composite parent) {
        split = new SashForm(parent, SWT.VERTICAL);
        charts = new ChartStack(split);
        runs = new Grid<>(split, (row, item) -> {}, (row, column) -> pane().updateSummary(pick(row)));
        split.setWeights(3, 1);
        ChartTools.addTo(getViewSite(), charts, this::result)
                .offer("Samples as CSV", "csv", SimulateRequest.OUTPUT)
                .offer("Report as HTML", "html", SimulateRequest.REPORT);
    }

    @Override
    Stream<RunInput> declaredInputs(Project project) {
        return Stream.concat(
                RunInput.declared(RunInput.Kind.DATA, project.getData()),
                RunInput.declared(RunInput.Kind.LOAD, project.getLoads()));
    }

    @Override
    Request<?> request(Path cellFile, RunInput on) {
        return new SimulateRequest(cellFile, on.logs());
    }

    @Override
    Shown prepare(JobResult finished, Progress progress) {
        SimulationTable table = finished.details(SimulationTable.class).getFirst();
        return new Shown(
                table,
                table.entries().stream()
                        .map(entry -> figure(entry.cell() + " on " + entry.data(), entry.run()))
                        .toList(),
                table.entries().stream()
                        .map(entry ->
                                summary(entry.run()) + (entry.wasFitted() ? "; the cell was fitted to this log" : ""))
                        .toList(),
                IntStream.range(0, table.entries().size())
                        .mapToObj(i -> signals(
                                table.entries().get(i),
                                finished.details(Simulator.class).get(i)))
                        .toList());
    }

    private static SignalSource.Run signals(SimulationTable.Entry entry, Simulator cell) {
        String name = "Simulation of " + entry.cell() + " on " + entry.data();
        return new SignalSource.Run(name, progress -> RunSignals.of(name, entry.run(), cell, progress));
    }

    /** Reads every sample, so it belongs in the background. */
    public static Figure figure(String title, Simulation simulation) {
        Log log = simulation.log();
        Figure.Curve modelled =
                new Figure.Curve("Modelled", "model_voltage_V", 0, Trace.of(log.time(), simulation.voltage()));
        List<Figure.Panel> panels = new ArrayList<>();
        if (log.hasVoltage()) {
            Figure.Curve measured = new Figure.Curve("Measured", "voltage_V", 1, Trace.of(log.time(), log.voltage()));
            panels.add(new Figure.Panel("Voltage", Unit.of("V"), 5, List.of(measured, modelled)));
            Trace residual = Trace.of(log.time(), simulation.residual());
            panels.add(new Figure.Panel(
                    "Residual",
                    Unit.of("mV"),
                    3,
                    List.of(new Figure.Curve("Modelled minus measured", "residual_V", 2, residual))));
        } else {
            panels.add(new Figure.Panel("Voltage", Unit.of("V"), 5, List.of(modelled)));
        }
        if (simulation.modelsTemperature()) {
            panels.add(temperaturePanel(simulation));
        }
        Trace current = Trace.of(log.time(), log.current());
        panels.add(new Figure.Panel(
                "Current", Unit.of("A"), 2, List.of(new Figure.Curve("Current", "current_A", 3, current))));
        return Figure.overTime(title, panels);
    }

    private static Figure.Panel temperaturePanel(Simulation simulation) {
        Log log = simulation.log();
        List<Figure.Curve> curves = new ArrayList<>();
        if (log.hasCellTemperature()) {
            curves.add(new Figure.Curve("Measured", "temperature_C", 1, Trace.of(log.time(), log.temperature())));
        }
        curves.add(new Figure.Curve(
                "Modelled",
                "model_temperature_C",
                0,
                Trace.of(log.time(), simulation.temperatures().sensor())));
        return new Figure.Panel("Cell temperature", Unit.of("degC"), 3, curves);
    }

    private static String summary(Simulation simulation) {
        String soc = "SOC " + Decimals.fixed(100 * simulation.initialSoc(), 1) + " to "
                + Decimals.fixed(100 * simulation.soc()[simulation.soc().length - 1], 1) + " %";
        return simulation.log().hasVoltage()
                ? "Voltage RMSE " + NumberText.millivolts(simulation.voltageRmse()) + ", largest error "
                        + NumberText.millivolts(simulation.voltageMaxError())
                        + (Double.isFinite(simulation.temperatureRmse())
                                ? "; temperature RMSE " + NumberText.kelvin(simulation.temperatureRmse())
                                : "")
                        + "; " + soc
                : soc + "; there is no measured voltage to compare with";
    }

    @Override
    String show(Shown result) {
        shown = result;
        List<SimulationTable.Entry> entries = result.table.entries();
        split.setMaximizedControl(entries.size() > 1 ? null : charts);
        runs.show(
                Grid.textColumns(result.table.headings(), row -> result.table.row(entries.get(row))),
                IntStream.range(0, entries.size()).boxed().toList());
        String summary = pick(picked < entries.size() ? picked : 0);
        runs.reveal(picked);
        return summary;
    }

    /** Draws one simulation, and returns its summary. */
    private String pick(int index) {
        picked = index;
        charts.setFigure(shown.figures.get(index));
        offerSignals(shown.signals, index);
        return shown.summaries.get(index);
    }
}
