package org.cellwright.report.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Log;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Page;
import org.cellwright.report.internal.html.Svg;
import org.cellwright.report.internal.html.SvgChart;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.SimulationTable;

/** Simulations as an HTML page: a table of their errors, and for each log the cells beside the measurement. */
public final class SimulationReport {
    private SimulationReport() {}

    public static String html(SimulationTable table, List<Diagnostic> diagnostics, List<String> notices) {
        StringBuilder body = new StringBuilder(Page.warnings(diagnostics));
        body.append(Page.section(
                "Errors",
                Page.table(table.headings(), table.entries(), table::row) + Page.paragraph("quiet", table.legend())));
        List<String> cells = table.entries().stream()
                .map(SimulationTable.Entry::cell)
                .distinct()
                .toList();
        // Cells share a log, but each draws its own current from a load.
        Map<double[], List<SimulationTable.Entry>> byTime = table.entries().stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.run().log().time(), LinkedHashMap::new, Collectors.toList()));
        byTime.values()
                .forEach(entries -> body.append(Page.section(
                        entries.getFirst().data(),
                        charts(entries.stream()
                                .map(entry -> new Curve(entry.cell(), cells.indexOf(entry.cell()), entry.run()))
                                .toList()))));
        if (!notices.isEmpty()) {
            body.append(Page.section("Notes", Page.notes(notices.stream())));
        }
        return Page.html(
                "Simulation of " + String.join(", ", cells),
                body.toString(),
                "Each cell is driven by the log's current alone, with no correction from the measured voltage.");
    }

    /** @param colour a place in the palette */
    record Curve(String name, int colour, Simulation run) {}

    /** The voltage, its error and any modelled temperature, for runs on one log. */
    static String charts(List<Curve> curves) {
        Log log = curves.getFirst().run().log();
        List<Svg> charts = new ArrayList<>(List.of(chart(
                "Voltage", "V", 0.02, log.hasVoltage() ? log.voltage() : Log.ABSENT, curves, Simulation::voltage)));
        if (log.hasVoltage()) {
            charts.add(
                    chart("Modelled minus measured", "mV", 0.1, Log.ABSENT, curves, run -> Arrays.stream(run.residual())
                            .map(volts -> 1000 * volts)
                            .toArray()));
        } else {
            charts.add(chart("Discharge current", "A", 1e-6, Log.ABSENT, curves, run -> run.log()
                    .current()));
        }
        List<Curve> thermal =
                curves.stream().filter(curve -> curve.run().modelsTemperature()).toList();
        if (!thermal.isEmpty()) {
            charts.add(chart(
                    "Cell temperature",
                    "\u00b0C",
                    0.2,
                    log.hasCellTemperature() ? celsius(log.temperature()) : Log.ABSENT,
                    thermal,
                    run -> celsius(run.temperatures().sensor())));
        }
        return Page.charts(charts.toArray(Svg[]::new));
    }

    private static double[] celsius(double[] kelvin) {
        return Arrays.stream(kelvin).map(value -> value - 273.15).toArray();
    }

    /** @param measured empty if there is no measurement */
    private static Svg chart(
            String title,
            String unit,
            double minMargin,
            double[] measured,
            List<Curve> curves,
            Function<Simulation, double[]> modelled) {
        SvgChart chart = new SvgChart(title, unit, curves.getFirst().run().log().time());
        DoubleSummaryStatistics range =
                Arrays.stream(measured).filter(Double::isFinite).summaryStatistics();
        for (Curve curve : curves) {
            double[] values = modelled.apply(curve.run());
            Arrays.stream(values).filter(Double::isFinite).forEach(range);
            chart.add(curve.name(), LineStyle.of(curve.colour()).thin(), k -> values[k]);
        }
        if (measured.length > 0) {
            chart.add("measured", LineStyle.MEASURED, k -> measured[k]);
        }
        double margin = Math.max(minMargin, 0.03 * (range.getMax() - range.getMin()));
        return chart.svg(range.getMin() - margin, range.getMax() + margin);
    }
}
