package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.extensions.Option;
import org.cellwright.model.Cell;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** A cell's voltage for a log's current, against the measured one. */
public final class SimulationView extends RunView<SimulationView.Shown> {
    public static final String ID = "org.cellwright.ui.simulation";

    private static final Option START = Option.of(
                    "soc",
                    Option.Type.QUANTITY,
                    "%",
                    "",
                    "The SOC at the first sample, such as 100 %. By default the data block's reference_soc, the log's soc column, or what its voltages say.")
            .within(0, 1);

    record Shown(
            List<String> cells,
            String cell,
            Figure figure,
            String summary,
            List<String> notices,
            List<Diagnostic> diagnostics) {}

    private Combo cellChoice;
    private ChartStack charts;

    public SimulationView() {
        super("Simulate", false);
    }

    @Override
    void createFields(Composite row, OptionForm form) {
        Widgets.label(row, "Cell");
        cellChoice = Widgets.fillWidth(new Combo(row, SWT.READ_ONLY));
        cellChoice.addListener(SWT.Selection, event -> rerun());
        form.add(row, START, "Initial SOC");
    }

    @Override
    void createResults(Composite parent) {
        charts = new ChartStack(parent);
        ChartTools.addTo(getViewSite(), charts);
    }

    @Override
    Run<Shown> prepare(Path cellFile, Map<String, String> values) {
        String wanted = cellChoice.getText();
        return (project, input, progress) -> {
            OptionalDouble start = OptionForm.settings(List.of(START), values).findNumber(START.name());
            List<String> cells = project.getCells().stream().map(Cell::getName).toList();
            Optional<String> name = cells.contains(wanted)
                    ? Optional.of(wanted)
                    : cells.stream().findFirst();
            Cell cell = new EstimatorSelection(project, Location.of(cellFile)).cell(name);
            List<String> notices = new ArrayList<>();
            Dataset dataset = ((RunInput.OfLog) input).read(project, notices::add, progress.part(0, 0.5));
            Simulator simulator = Simulator.of(cell);
            Simulation simulation = simulator.run(
                    dataset.log(), start.isPresent() ? start : dataset.referenceSoc(), progress.part(0.5, 0.9));
            notices.addAll(simulation.notices());
            return new Shown(
                    cells,
                    cell.getName(),
                    figure(cell.getName() + " on " + dataset.name(), simulation),
                    summary(simulation),
                    notices,
                    dataset.diagnostics(simulator));
        };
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
                    List.of(new Figure.Curve("Modelled less measured", "residual_V", 2, residual))));
        } else {
            panels.add(new Figure.Panel("Voltage", Unit.of("V"), 5, List.of(modelled)));
        }
        Trace current = Trace.of(log.time(), log.current());
        panels.add(new Figure.Panel(
                "Current", Unit.of("A"), 2, List.of(new Figure.Curve("Current", "current_A", 3, current))));
        return Figure.overTime(title, panels);
    }

    private static String summary(Simulation simulation) {
        String soc = "SOC " + Decimals.fixed(100 * simulation.initialSoc(), 1) + " to "
                + Decimals.fixed(100 * simulation.soc()[simulation.soc().length - 1], 1) + " %";
        return simulation.log().hasVoltage()
                ? "Voltage RMSE " + NumberText.millivolts(simulation.voltageRmse()) + ", largest error "
                        + NumberText.millivolts(simulation.voltageMaxError()) + "; " + soc
                : soc + "; the log has no voltage to compare with";
    }

    @Override
    String show(Shown result) {
        cellChoice.setItems(result.cells().toArray(String[]::new));
        cellChoice.setText(result.cell());
        pane().setNotices(result.notices());
        pane().setDiagnostics(result.diagnostics());
        charts.setFigure(result.figure());
        return result.summary();
    }
}
