package org.cellwright.ui.internal.logtools;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.api.InspectRequest;
import org.cellwright.api.LogInput;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.data.Log;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.ui.internal.chart.AxisRange;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.Corrections;
import org.cellwright.ui.internal.parts.Exports;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.TaskMonitor;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.results.Grid;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** The ways to look at a log, of which one is shown, under a row that chooses it and holds its tools. */
public final class LogPages {
    private static final String START = "start_time";
    private static final String END = "end_time";

    private enum Page {
        TIME("Over time"),
        SAMPLES("Samples"),
        CHARGE("Voltage over charge"),
        INCREMENTAL("dQ/dV"),
        CYCLES("Cycles");

        final String label;

        Page(String label) {
            this.label = label;
        }
    }

    private final Composite all;
    private final Combo pageChoice;
    private final OverlayChoice overlays;
    private final Text cycles;
    private final Text interval;
    private final Button crop;
    private final Button uncrop;
    private final Composite area;
    private final StackLayout stack = new StackLayout();
    private final ChartStack timeCharts;
    private final ChartStack cycleCharts;
    private final SampleTable samples;
    private final Composite summary;
    private final Label message;

    private Log log;
    private Figure overTime;
    private Map<String, String> options = Map.of();
    private Optional<Job> job = Optional.empty();
    private Object latest;

    /** @param correct reads the log again with these import options */
    public LogPages(Composite parent, Consumer<Map<String, String>> correct) {
        all = Widgets.fillSpace(new Composite(parent, SWT.NONE));
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(all);
        Composite bar = Widgets.bar(all, 6);
        pageChoice = new Combo(bar, SWT.READ_ONLY);
        pageChoice.setItems(Stream.of(Page.values()).map(page -> page.label).toArray(String[]::new));
        pageChoice.select(0);
        pageChoice.addListener(SWT.Selection, event -> refresh());
        overlays = new OverlayChoice(bar, this::refresh);
        cycles = field(
                bar,
                "Cycles",
                "The cycles to draw, such as 1, 5, 10-12. By default the first, a middle one and the last.");
        interval = field(
                bar,
                "Interval",
                "The width of the voltage intervals, such as 10 mV. Wider ones give a smoother curve.");
        crop = Widgets.button(bar, "Crop", () -> crop(correct));
        crop.setToolTipText("Drag over a chart with Shift to select a range. This button then keeps only that range.");
        uncrop = Widgets.button(bar, "Undo Crop", () -> correct.accept(withoutCrop()));
        area = Widgets.fillSpace(new Composite(all, SWT.NONE));
        area.setLayout(stack);
        timeCharts = new ChartStack(area);
        cycleCharts = new ChartStack(area);
        samples = new SampleTable(area);
        summary = new Composite(area, SWT.NONE);
        summary.setLayout(new FillLayout());
        message = Widgets.muted(new Label(area, SWT.WRAP | SWT.CENTER));
        timeCharts.onCursors(() -> {
            crop.setText(selection().isPresent() ? "Crop" : "Select a Range");
            crop.requestLayout();
        });
    }

    private Text field(Composite bar, String name, String help) {
        Text text = new Text(bar, SWT.BORDER);
        text.setMessage(name);
        text.setToolTipText(help + " Press Enter to apply it.");
        text.addListener(SWT.DefaultSelection, event -> refresh());
        GridDataFactory.swtDefaults().hint(60, SWT.DEFAULT).applyTo(text);
        return text;
    }

    public Control control() {
        return all;
    }

    /** Those of the page that is shown, if it has any. */
    public ChartStack charts() {
        return stack.topControl == cycleCharts ? cycleCharts : timeCharts;
    }

    /** Writes the summary by cycle. */
    public Exports.Content cyclesAsCsv() {
        Log shown = log;
        return (file, monitor) -> CycleTable.of(shown).write(file);
    }

    /**
     * @param figure that of {@link LogCharts#overTime} for this log alone
     * @param importOptions those that the log was read with
     */
    public void show(Path file, Log shown, Figure figure, Map<String, String> importOptions) {
        log = shown;
        overTime = figure;
        options = importOptions;
        overlays.setOpenLog(file);
        timeCharts.setFigure(figure);
        refresh();
    }

    private Optional<AxisRange> selection() {
        return timeCharts.cursors().filter(range -> range.length() != 0);
    }

    private Map<String, String> withoutCrop() {
        Map<String, String> values = new LinkedHashMap<>(options);
        values.keySet().removeAll(List.of(START, END));
        return values;
    }

    /** Without a selection, this offers one to adjust. */
    private void crop(Consumer<Map<String, String>> correct) {
        selection()
                .ifPresentOrElse(
                        range -> {
                            Map<String, String> values = withoutCrop();
                            values.put(START, seconds(Math.min(range.from(), range.to())));
                            values.put(END, seconds(Math.max(range.from(), range.to())));
                            timeCharts.setCursors(Optional.empty());
                            correct.accept(values);
                        },
                        timeCharts::toggleCursors);
    }

    /** With all digits, so that the sample under a cursor is kept. */
    private static String seconds(double time) {
        return BigDecimal.valueOf(time).stripTrailingZeros().toPlainString() + " s";
    }

    private void refresh() {
        job.ifPresent(Job::cancel);
        latest = null;
        Page page = Page.values()[pageChoice.getSelectionIndex()];
        Widgets.setShown(overlays.control(), page != Page.SAMPLES && page != Page.CYCLES);
        Widgets.setShown(cycles, page == Page.CHARGE || page == Page.INCREMENTAL);
        Widgets.setShown(interval, page == Page.INCREMENTAL);
        Widgets.setShown(crop, page == Page.TIME);
        Widgets.setShown(uncrop, page == Page.TIME && !withoutCrop().equals(options));
        Log shown = log;
        List<Path> others = overlays.chosen();
        String wanted = cycles.getText();
        String width = interval.getText();
        switch (page) {
            case TIME -> {
                if (others.isEmpty()) {
                    draw(timeCharts, overTime);
                } else {
                    compute(
                            page,
                            monitor -> LogCharts.overTime(read(shown, others, monitor)),
                            figure -> draw(timeCharts, figure));
                }
            }
            case SAMPLES -> {
                bringToTop(samples);
                samples.show(
                        log,
                        overTime.firstTrace()
                                .nearest(timeCharts
                                        .cursors()
                                        .orElse(timeCharts.view())
                                        .from()));
            }
            case CHARGE ->
                compute(
                        page,
                        monitor -> LogCharts.voltageOverCharge(read(shown, others, monitor), wanted),
                        figure -> draw(cycleCharts, figure));
            case INCREMENTAL ->
                compute(
                        page,
                        monitor -> LogCharts.incrementalCapacity(read(shown, others, monitor), wanted, width),
                        figure -> draw(cycleCharts, figure));
            case CYCLES ->
                compute(page, monitor -> CycleTable.of(shown), table -> {
                    Stream.of(summary.getChildren()).forEach(Control::dispose);
                    Grid.ofTexts(summary, table.headings(), table.rows());
                    bringToTop(summary);
                    summary.layout();
                });
        }
    }

    private static List<Log> read(Log first, List<Path> others, TaskMonitor monitor) {
        return Stream.concat(Stream.of(first), others.stream().map(file -> Corrections.applyTo(
                                new InspectRequest(LogInput.of(file)), monitor)
                        .run(monitor)
                        .log()))
                .toList();
    }

    private void draw(ChartStack charts, Figure figure) {
        bringToTop(charts);
        charts.setFigure(figure);
    }

    private void bringToTop(Control page) {
        stack.topControl = page;
        area.layout();
    }

    private void say(String text) {
        message.setText("\n\n" + Widgets.escapeMnemonics(text));
        bringToTop(message);
    }

    private <T> void compute(Page page, Function<TaskMonitor, T> work, Consumer<T> show) {
        say("Computing...");
        Task.Callback<T> callback = new Task.Callback<>() {
            private void ifLatest(Runnable update) {
                if (latest == this && !area.isDisposed()) {
                    update.run();
                }
            }

            @Override
            public void done(T result) {
                ifLatest(() -> show.accept(result));
            }

            @Override
            public void failed(InputException problem) {
                Problem first = problem.problems().getFirst();
                String file = first.location().file();
                ifLatest(() -> say((file.isEmpty() ? "" : file + ": ") + first.message() + "\n"
                        + OptionForm.flagsAsFields(first.remedy())));
            }

            @Override
            public void cancelled() {
                ifLatest(() -> say("Cancelled."));
            }
        };
        latest = callback;
        job = Optional.of(Task.start(page.label + " of " + log.name(), work, callback));
    }
}
