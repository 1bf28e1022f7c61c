package org.cellwright.ui.internal.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.identify.internal.health.CellHealth;
import org.cellwright.identify.internal.health.HealthResult;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Project;
import org.cellwright.report.internal.cells.HealthReport;
import org.cellwright.report.internal.cells.HealthTable;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Exports;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.part.ViewPart;

/** The capacity and the resistance that each of several logs shows, as a table and a trend. */
public final class HealthView extends ViewPart {
    public static final String ID = "org.cellwright.ui.health";

    /** @param inputs the files that were read, which no export may replace */
    private record Shown(List<String> cells, HealthResult health, List<String> notices, List<Path> inputs) {}

    private Composite header;
    private Link fileName;
    private Combo cellChoice;
    private Button clear;
    private WorkPane pane;
    private Grid<Integer> table;
    private ChartStack charts;
    private Optional<Path> file = Optional.empty();
    private Optional<Shown> shown = Optional.empty();

    /** Without any, the file's data blocks are used. */
    private List<Path> logs = List.of();

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        FileChoice.acceptDrops(page, this::addLogs);
        header = Widgets.bar(page, 4);
        fileName = new Link(header, SWT.NONE);
        fileName.addListener(SWT.Selection, event -> file.ifPresent(Opener::open));
        cellChoice = Widgets.fillWidth(new Combo(header, SWT.READ_ONLY));
        cellChoice.setToolTipText("The fitted cell, whose health counts as 100 %");
        cellChoice.addListener(SWT.Selection, event -> rerun());
        button("Add Logs...", this::askForLogs);
        clear = button("Clear Logs", () -> {
            logs = List.of();
            rerun();
        });
        Widgets.setShown(header, false);

        pane = new WorkPane(page, Opener::reveal);
        SashForm sash = new SashForm(pane.content(), SWT.VERTICAL);
        table = new Grid<>(sash, (row, item) -> {}, (row, column) -> {});
        charts = new ChartStack(sash);
        sash.setWeights(2, 3);
        pane.hint(
                "Open a fitted .cell file, and <a>estimate its health</a> from later logs here.", this::runCurrentFile);

        getViewSite()
                .getActionBars()
                .getToolBarManager()
                .add(Widgets.action("Estimate the Health of the File in the Editor", "example", this::runCurrentFile));
        new Exports(getViewSite(), () -> shown.filter(any -> charts.isVisible())
                        .map(last -> last.health.cell() + "-health"))
                .offer("Report as HTML", "html", target -> export(target, HealthReport::html))
                .offer("Table as CSV", "csv", target -> export(target, HealthTable::csv));
        CellEditors.onSave(page, saved -> {
            if (getSite().getPage().isPartVisible(this)
                    && shown.map(last -> last.inputs.contains(saved)).orElse(true)) {
                rerun();
            }
        });
    }

    private Button button(String text, Runnable action) {
        Button button = new Button(header, SWT.PUSH);
        button.setText(text);
        button.addListener(SWT.Selection, event -> action.run());
        return button;
    }

    /** Saves the file in the editor and runs it. Without one, the last file runs again. */
    public void runCurrentFile() {
        CellEditors.current().ifPresent(editor -> {
            editor.save();
            file = Optional.of(editor.path());
            fileName.setText(
                    "<a>" + WorkPane.escapeLinks(editor.path().getFileName().toString()) + "</a>");
            Widgets.setShown(header, true);
            header.layout();
        });
        rerun();
    }

    /** They follow the logs that are there, in the order of their names. */
    public void addLogs(List<Path> added) {
        logs = Stream.concat(
                        logs.stream(),
                        added.stream().filter(Files::isRegularFile).sorted())
                .distinct()
                .toList();
        if (file.isEmpty()) {
            runCurrentFile();
        } else if (!added.isEmpty()) {
            rerun();
        }
    }

    private void askForLogs() {
        addLogs(FileChoice.toOpen(getSite().getShell(), "Choose Logs of the Cell", true));
    }

    private void rerun() {
        clear.setEnabled(!logs.isEmpty());
        String cell = cellChoice.getText();
        List<Path> chosen = logs;
        file.ifPresent(cellFile -> pane.run(
                "Health of " + cellFile.getFileName(),
                progress -> estimate(cellFile, cell, chosen, progress),
                (Optional<Shown> result) -> {
                    shown = result;
                    return result.map(this::show).orElseGet(this::askForData);
                }));
    }

    private static Optional<Shown> estimate(Path cellFile, String wanted, List<Path> logs, Progress progress) {
        Project project = CellFiles.load(cellFile).project();
        List<String> cells = project.getCells().stream().map(Cell::getName).toList();
        Cell cell = new EstimatorSelection(project, Location.of(cellFile))
                .cell(
                        cells.contains(wanted)
                                ? Optional.of(wanted)
                                : cells.stream().findFirst());
        List<RunInput.OfLog> inputs = logs.isEmpty()
                ? project.getData().stream()
                        .<RunInput.OfLog>map(block -> new RunInput.OfBlock(block.getName()))
                        .toList()
                : logs.stream().<RunInput.OfLog>map(RunInput.OfFile::new).toList();
        if (inputs.isEmpty()) {
            return Optional.empty();
        }
        List<String> notices = new ArrayList<>();
        List<Dataset> datasets = IntStream.range(0, inputs.size())
                .mapToObj(i -> inputs.get(i)
                        .read(project, notices::add, progress.part(0, 0.2).share(i, inputs.size())))
                .toList();
        HealthResult health = CellHealth.estimate(new CellHealth.Request(cell, datasets), progress.part(0.2, 1));
        notices.addAll(health.notices());
        InputFiles read = InputFiles.of(cellFile, List.of(project), logs);
        return Optional.of(new Shown(
                cells,
                health,
                notices,
                Stream.concat(read.sources().stream(), read.data().stream()).toList()));
    }

    private String askForData() {
        pane.hint(
                "This file names no data.\n\n<a>Choose logs</a> of the cell, drop them here, or add data blocks to the file.",
                this::askForLogs);
        return "";
    }

    private String show(Shown result) {
        HealthResult health = result.health;
        cellChoice.setItems(result.cells.toArray(String[]::new));
        cellChoice.setText(health.cell());
        pane.setNotices(result.notices);
        pane.setDiagnostics(health.diagnostics());
        table.show(
                HealthFigures.columns(health.entries()),
                IntStream.range(0, health.entries().size()).boxed().toList());
        charts.setFigure(HealthFigures.trend(health));
        return health.title();
    }

    private void export(Path target, Function<HealthResult, String> text) {
        Shown last = shown.orElseThrow();
        Exports.write(target, progress -> {
            HealthReport.requireFree(target, last.inputs);
            AtomicFile.writeText(target, text.apply(last.health));
        });
    }

    @Override
    public void setFocus() {
        pane.forceFocus();
    }
}
