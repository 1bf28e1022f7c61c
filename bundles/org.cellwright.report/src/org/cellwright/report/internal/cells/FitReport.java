package org.cellwright.report.internal.cells;

import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Spectrum;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.identify.internal.fitting.TradeOff;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.spectra.ModelledSpectrum;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Page;
import org.cellwright.report.internal.impedance.ImpedanceCharts;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.output.NumberText;

/** A fit as an HTML page: its values, and for each log the model beside the measurement, and the residual. */
public final class FitReport {
    private FitReport() {}

    public static String html(FittedCell fitted) {
        StringBuilder body =
                new StringBuilder(Page.warnings(fitted.diagnostics()) + Page.notes(fitted.notices().stream()));
        if (!fitted.candidates().isEmpty()) {
            body.append(Page.section(
                    "Models tried",
                    Page.table(ModelScore.HEADINGS, fitted.candidates(), ModelScore::row)
                            + Page.paragraph("quiet", fitted.rankingLegend())));
        }
        body.append(Page.section("Parameters", Page.table(FittedValue.HEADINGS, fitted.values(), FittedValue::row)));
        if (!fitted.tradeOffs().isEmpty()) {
            body.append(Page.section(
                    TradeOff.TITLE,
                    Page.table(TradeOff.HEADINGS, fitted.tradeOffs(), TradeOff::row)
                            + Page.paragraph("quiet", TradeOff.LEGEND)));
        }
        if (!fitted.ocvForms().isEmpty()) {
            body.append(Page.section(
                    "Forms of OCV",
                    Page.table(FittedCell.OcvForm.HEADINGS, fitted.ocvForms(), FittedCell.OcvForm::row)));
        }
        appendSpectra("Validation spectra", fitted.validation().spectra(), body);
        appendSpectra("Fitted spectra", fitted.spectra(), body);
        fitted.validation()
                .runs()
                .forEach(run -> body.append(Page.section("Validation: " + run.caption(), charts(run))));
        fitted.runs().forEach(run -> body.append(Page.section("Fitted: " + run.caption(), charts(run))));
        return Page.html(
                fitted.name() + ": " + fitted.model() + " fitted",
                body.toString(),
                "Judge a cell on data that it was not fitted to, which fit takes with --validate. The intervals assume that the structure of the model is right.");
    }

    private static void appendSpectra(String title, List<ModelledSpectrum> spectra, StringBuilder body) {
        if (!spectra.isEmpty()) {
            body.append(Page.section(
                    title,
                    Page.table(ModelledSpectrum.HEADINGS, spectra, ModelledSpectrum::row)
                            + Page.paragraph("quiet", ModelledSpectrum.LEGEND)));
        }
        for (ModelledSpectrum spectrum : spectra) {
            Spectrum measured = spectrum.data().measured();
            List<Diagnostic> failures = measured.diagnostics();
            String finding = failures.isEmpty()
                    ? Page.paragraph(
                            "quiet",
                            "Passes the Kramers-Kronig test, with a residual of "
                                    + NumberText.percent(spectrum.kramersKronig(), 2) + ".")
                    : Page.warnings(failures);
            ImpedanceCharts charts = new ImpedanceCharts(List.of(
                    new ImpedanceCharts.Curve("measured", measured, true, LineStyle.MEASURED),
                    new ImpedanceCharts.Curve("modelled", spectrum.modelled(), false, LineStyle.of(0))));
            body.append(Page.section(spectrum.caption(), finding + charts.html()));
        }
    }

    private static String charts(Simulation run) {
        return SimulationReport.charts(List.of(new SimulationReport.Curve("modelled", 0, run)));
    }
}
