package org.cellwright.ui.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellwright.api.ImpedanceRequest;
import org.cellwright.api.JobResult;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.report.internal.impedance.ImpedanceReport;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.ui.internal.chart.ImpedanceCanvas;
import org.cellwright.ui.internal.data.Corrections;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.jobs.JobFields;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.TaskMonitor;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;

/** The Nyquist and Bode pages: the cell's impedance at a chosen SOC and temperature, beside measured spectra. */
final class ImpedancePane {
    /** A cell in a text that has no errors. */
    private record Source(Path file, String text, String cell) {}

    private final Composite page;
    private final JobFields fields = new JobFields(this::compute);
    private final Link spectraLink;
    private final WorkPane pane;
    private final ImpedanceCanvas canvas;
    private Optional<Source> source = Optional.empty();
    private List<Path> spectra = List.of();
    private boolean visible;

    ImpedancePane(Composite parent) {
        page = Widgets.page(parent);
        Composite row = Widgets.bar(page, 5);
        fields.add(row, ImpedanceRequest.SOC);
        fields.add(row, ImpedanceRequest.TEMPERATURE);
        spectraLink = new Link(row, SWT.NONE);
        spectraLink.setToolTipText("Measured spectra to show beside the cell. Files can also be dropped here.");
        spectraLink.addListener(
                SWT.Selection,
                event -> setSpectra(
                        spectra.isEmpty() ? FileChoice.toOpen(page.getShell(), "Choose Spectra", true) : List.of()));
        pane = new WorkPane(page, Opener::reveal);
        canvas = new ImpedanceCanvas(pane.content(), ImpedanceCanvas.Layout.NYQUIST);
        FileChoice.acceptDrops(page, this::setSpectra);
        setSpectra(List.of());
    }

    Control control() {
        return page;
    }

    /** Nothing is computed while another page is shown. */
    void setPlots(Optional<ImpedanceCanvas.Layout> plots) {
        plots.ifPresent(canvas::setPlots);
        if (visible != plots.isPresent()) {
            visible = plots.isPresent();
            compute();
        }
    }

    void setCell(Path file, String text, String cell) {
        source = Optional.of(new Source(file, text, cell));
        compute();
    }

    void setSpectra(List<Path> files) {
        spectra = files;
        spectraLink.setText(spectra.isEmpty() ? "<a>Add spectra...</a>" : "<a>Remove spectra</a>");
        spectraLink.requestLayout();
        compute();
    }

    /** Captures the fields, for a run in the background. */
    Function<TaskMonitor, JobResult> job() {
        Source shown = source.orElseThrow();
        LogInput[] measured = spectra.stream().map(LogInput::of).toArray(LogInput[]::new);
        Map<String, String> values = fields.values();
        return monitor -> {
            Request<?> request = new ImpedanceRequest(shown.file, measured)
                    .set(Request.FILE_TEXT, shown.text)
                    .set(Request.CELL, shown.cell);
            JobFields.apply(values, request);
            return Corrections.applyTo(request, monitor).run(monitor);
        };
    }

    private void compute() {
        if (visible && source.isPresent()) {
            pane.run("Computing the impedance", job(), this::show);
        }
    }

    private String show(JobResult finished) {
        ImpedanceReport report = finished.details(ImpedanceReport.class).getFirst();
        canvas.setCharts(report.charts());
        return report.overlays().isEmpty()
                ? "The small-signal impedance at rest, with the slope of the OCV"
                : report.overlays().stream()
                        .map(overlay -> NumberText.percent(overlay.error(), 2) + " on "
                                + overlay.measured().name())
                        .collect(Collectors.joining(", ", "RMS of |dZ|/|Z|: ", ""));
    }
}
