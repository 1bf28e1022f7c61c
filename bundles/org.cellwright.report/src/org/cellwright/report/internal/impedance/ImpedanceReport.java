package org.cellwright.report.internal.impedance;

import java.util.ArrayList;
import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Unit;
import org.cellwright.data.Spectrum;
import org.cellwright.model.Cell;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Page;
import org.cellwright.report.internal.schematic.Schematic;

/**
 * The impedance of a cell, beside any measured spectra.
 *
 * @param spectrum the cell's; its conditions have the SOC and the temperature
 */
public record ImpedanceReport(Cell cell, Spectrum spectrum, List<Overlay> overlays) {
    public static final List<String> HEADINGS = List.of("spectrum", "SOC", "temperature", "RMS of |dZ|/|Z|");

    /** A measured spectrum, and the cell's at the same frequencies and conditions. */
    public record Overlay(Spectrum measured, Spectrum computed, double error) {
        public List<String> row() {
            return List.of(
                    measured.name(),
                    soc(computed),
                    temperature(computed),
                    Unit.of("%").format(error, 3));
        }
    }

    public String title() {
        return "Impedance of " + label(spectrum);
    }

    public ImpedanceCharts charts() {
        List<ImpedanceCharts.Curve> curves = new ArrayList<>();
        curves.add(new ImpedanceCharts.Curve(label(spectrum), spectrum, false, LineStyle.of(0)));
        int colours = 1;
        for (Overlay overlay : overlays) {
            boolean isDrawn = overlay.computed().conditions().equals(spectrum.conditions());
            LineStyle style = LineStyle.of(isDrawn && overlay == overlays.getFirst() ? 0 : colours++);
            curves.add(new ImpedanceCharts.Curve(
                    overlay.measured().name() + ", at " + soc(overlay.computed()) + " SOC and "
                            + temperature(overlay.computed()),
                    overlay.measured(),
                    true,
                    style));
            if (!isDrawn) {
                curves.add(new ImpedanceCharts.Curve("", overlay.computed(), false, style));
            }
        }
        return new ImpedanceCharts(curves);
    }

    public String html(List<Diagnostic> diagnostics, List<String> notices) {
        return Page.html(
                title(),
                Page.warnings(diagnostics)
                        + Page.section("Spectrum", charts().html())
                        + (overlays.isEmpty()
                                ? ""
                                : Page.section("Measured spectra", Page.table(HEADINGS, overlays, Overlay::row)))
                        + Page.section(
                                "Circuit",
                                Page.division("wide", Schematic.withValues(cell).toSvg())
                                        + Page.paragraph("note", "The schematic shows " + Schematic.CONDITIONS + "."))
                        + Page.notes(notices.stream()),
                "Lines are the small-signal impedance of the cell at rest, with the slope of its OCV."
                        + (overlays.isEmpty() ? "" : " Circles are the spectra that were read from files."));
    }

    private static String label(Spectrum computed) {
        return computed.name() + " at " + soc(computed) + " SOC and " + temperature(computed);
    }

    private static String soc(Spectrum computed) {
        return Unit.of("%").format(computed.conditions().soc().orElseThrow(), 3);
    }

    private static String temperature(Spectrum computed) {
        return Unit.of("degC").format(computed.conditions().temperature().orElseThrow(), 3);
    }
}
