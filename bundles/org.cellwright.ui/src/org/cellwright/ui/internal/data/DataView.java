package org.cellwright.ui.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.api.InspectRequest;
import org.cellwright.api.JobResult;
import org.cellwright.api.LogInput;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.ImportedSpectra;
import org.cellwright.data.Log;
import org.cellwright.data.Measurement;
import org.cellwright.data.Spectrum;
import org.cellwright.language.CellFiles;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.impedance.ImpedanceCharts;
import org.cellwright.ui.internal.chart.ChartSplit;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.chart.ImpedanceCanvas;
import org.cellwright.ui.internal.files.CellEditor;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.jobs.JobWizard;
import org.cellwright.ui.internal.logtools.LogCharts;
import org.cellwright.ui.internal.logtools.LogPages;
import org.cellwright.ui.internal.model.ModelView;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.cellwright.ui.internal.results.ComparisonView;
import org.cellwright.ui.internal.results.SimulationView;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.ui.part.ViewPart;

/** A log's current, voltage and temperature, or a file's impedance spectra, and how its file was read, which the user can correct. */
public final class DataView extends ViewPart {
    public static final String ID = "org.cellwright.ui.data";

    private static final int FORM_WIDTH = 500;

    private record Shown(Map<String, String> values, JobResult result, Measurement imported, Optional<Figure> figure) {}

    private Composite header;
    private Link title;
    private SashForm split;
    private WorkPane pane;
    private LogPages pages;
    private ImpedanceCanvas spectra;
    private Button simulate;
    private Button compare;
    private Button overlay;
    private ReadingForm form;
    private Button keep;
    private Optional<Path> file = Optional.empty();
    private Optional<JobResult> result = Optional.empty();

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        FileChoice.acceptDrops(page, Opener::openAll);
        header = Widgets.bar(page, 5);
        title = Widgets.fillWidth(new Link(header, SWT.NONE));
        title.addListener(SWT.Selection, event -> askForLog());
        simulate = button(header, "Simulate", "Run the cell in the editor on this log", log -> Opener.show(
                        SimulationView.ID, SimulationView.class)
                .runOn(List.of(log)));
        compare = button(header, "Compare", "Run the estimators in the editor on this log", log -> Opener.show(
                        ComparisonView.ID, ComparisonView.class)
                .runOn(List.of(log)));
        overlay = button(
                header,
                "Show with Model",
                "Show these spectra beside the impedance of the cell in the editor",
                data -> Opener.show(ModelView.ID, ModelView.class).showSpectra(List.of(data)));
        Widgets.setShown(overlay, false);
        button(header, "Fit...", "Fit a cell to this file and others", log -> JobWizard.fit(List.of(log)));

        split = Widgets.fillSpace(new ChartSplit(page, FORM_WIDTH, 30));
        pane = new WorkPane(split, Opener::reveal);
        Composite plots = Widgets.page(pane.content());
        pages = new LogPages(plots, values -> {
            form.reset(values);
            correct();
        });
        spectra = Widgets.fillSpace(new ImpedanceCanvas(plots, ImpedanceCanvas.Layout.BOTH));
        Composite reading = new Composite(split, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(reading);
        GridDataFactory.fillDefaults().applyTo(new Label(reading, SWT.SEPARATOR | SWT.HORIZONTAL));
        Composite heading = Widgets.bar(reading, 2);
        Widgets.fillWidth(Widgets.label(heading, "How the file was read")).setFont(Widgets.font(0.9, SWT.BOLD));
        keep = button(
                heading,
                "Keep as Data Block",
                "Name this log, with these corrections, in the .cell file in the editor",
                this::keep);
        form = new ReadingForm(reading, this::correct);

        getViewSite()
                .getActionBars()
                .getToolBarManager()
                .add(Widgets.action("Open a Log or a Spectrum...", "files", this::askForLog));
        ChartTools.addTo(getViewSite(), pages::charts, () -> result)
                .offer("Clean Log as CSV", "csv", InspectRequest.OUTPUT)
                .offer("Summary by Cycle as CSV", "csv", pages::cyclesAsCsv);
        CellEditors.follow(
                getSite(), page, () -> keep.setEnabled(CellEditors.current().isPresent()));
        CellEditors.onSave(
                page, saved -> file.filter(log -> !Corrections.isPending(log)).ifPresent(this::read));
        keep.setEnabled(false);
        Widgets.setShown(header, false);
        split.setMaximizedControl(pane);
        pane.hint("<a>Open a log or an impedance spectrum</a>, or drop one here.", this::askForLog);
    }

    private Button button(Composite parent, String text, String help, Consumer<Path> action) {
        Button button = Widgets.button(parent, text, () -> file.ifPresent(action));
        button.setToolTipText(help);
        return button;
    }

    private void askForLog() {
        Opener.openAll(FileChoice.toOpen(getSite().getShell(), "Open a Log or a Spectrum", false));
    }

    public void open(Path log) {
        file = Optional.of(log);
        RecentLogs.add(log);
        title.setText("<a>" + WorkPane.escapeLinks(log.getFileName().toString()) + "</a>");
        title.setToolTipText(Widgets.escapeMnemonics(log + "\nClick to open another log."));
        Widgets.setShown(header, true);
        split.setMaximizedControl(null);
        form.reset(Corrections.of(log));
        pane.clear();
        read(log);
    }

    private void correct() {
        file.ifPresent(log -> {
            Corrections.set(log, form.values());
            read(log);
        });
    }

    private void read(Path log) {
        Optional<CellEditor> editor = CellEditors.current().filter(open -> !Corrections.isPending(log));
        Optional<String> text = editor.flatMap(CellEditor::text);
        pane.run(
                "Reading " + log.getFileName(),
                monitor -> {
                    // A data block in the editor says how its log is to be read, until the user corrects that.
                    text.map(written -> CellFiles.parse(written, editor.get().path()))
                            .filter(cellFile -> !cellFile.hasErrors())
                            .flatMap(cellFile -> DataBlock.find(cellFile.project(), log))
                            .filter(block -> !Corrections.isPending(log))
                            .ifPresent(block -> Corrections.setKept(log, DataBlock.values(block)));
                    Map<String, String> values = Corrections.of(log);
                    JobResult inspected = new InspectRequest(LogInput.of(log).withImportOptions(values)).run(monitor);
                    Measurement imported = inspected.details(Measurement.class).getFirst();
                    return new Shown(
                            values,
                            inspected,
                            imported,
                            imported instanceof ImportedLog read
                                    ? Optional.of(LogCharts.overTime(List.of(read.log())))
                                    : Optional.empty());
                },
                this::show);
    }

    private String show(Shown shown) {
        if (!Corrections.isPending(file.orElseThrow()) && !shown.values().equals(form.values())) {
            form.reset(shown.values());
        }
        form.show(shown.imported());
        result = Optional.of(shown.result());
        boolean isLog = shown.figure().isPresent();
        RecentLogs.setIsSpectrum(file.orElseThrow(), !isLog);
        Stream.of(pages.control(), simulate, compare).forEach(control -> Widgets.setShown(control, isLog));
        Stream.of(spectra, overlay).forEach(control -> Widgets.setShown(control, !isLog));
        String content =
                switch (shown.imported()) {
                    case ImportedLog read -> showLog(read.log(), shown.figure().orElseThrow(), shown.values());
                    case ImportedSpectra read -> showSpectra(read.sweeps());
                };
        return content + "; " + shown.imported().format();
    }

    private String showLog(Log log, Figure figure, Map<String, String> values) {
        pages.control().getParent().layout();
        pages.show(file.orElseThrow(), log, figure, values);
        return String.format(
                Locale.ROOT, "%,d samples over %s", log.size(), figure.unit().format(log.duration(), 4));
    }

    private String showSpectra(List<Spectrum> sweeps) {
        spectra.setCharts(new ImpedanceCharts(IntStream.range(0, sweeps.size())
                .mapToObj(i -> new ImpedanceCharts.Curve(sweeps.get(i).name(), sweeps.get(i), true, LineStyle.of(i)))
                .toList()));
        Spectrum first = sweeps.getFirst();
        return (sweeps.size() > 1 ? sweeps.size() + " sweeps, the first with " : "") + first.size()
                + " frequencies from " + ImpedanceCharts.hertz(first.minFrequency()) + " to "
                + ImpedanceCharts.hertz(first.maxFrequency());
    }

    private void keep(Path log) {
        CellEditors.current().ifPresent(editor -> {
            String text = editor.text().orElse("");
            Map<String, String> values = form.values();
            Task.start(
                    "Keep as Data Block",
                    progress -> DataBlock.edit(CellFiles.parse(text, editor.path()), editor.path(), log, values),
                    (TextEdit edit) -> {
                        if (!editor.text().equals(Optional.of(text))) {
                            Task.showMessage(
                                    "Keep as Data Block",
                                    "The text changed meanwhile, so nothing was added. Try again.",
                                    MessageDialog.WARNING);
                            return;
                        }
                        try {
                            edit.apply(editor.document().orElseThrow());
                        } catch (BadLocationException e) {
                            throw new IllegalStateException("the edit was made for this very text", e);
                        }
                        Corrections.setKept(log, values);
                        editor.save();
                        if (edit.getLength() > 0) {
                            editor.part().selectAndReveal(edit.getOffset(), edit.getLength());
                        }
                    });
        });
    }

    @Override
    public void setFocus() {
        pane.forceFocus();
    }
}
