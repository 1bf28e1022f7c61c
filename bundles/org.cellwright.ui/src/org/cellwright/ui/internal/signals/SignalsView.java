package org.cellwright.ui.internal.signals;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.FigureCsv;
import org.cellwright.report.internal.signals.RunSignals;
import org.cellwright.ui.internal.chart.ChartSplit;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.files.StaleTextNotice;
import org.cellwright.ui.internal.parts.Exports;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.parts.WorkPane;
import org.cellwright.ui.internal.results.ComparisonView;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;

/** Any signals of the run that the user last looked at, over those of a pinned run. It does no work while it is hidden. */
public final class SignalsView extends ViewPart {
    public static final String ID = "org.cellwright.ui.signals";

    /** With its legend. When the charts do not fit at this height, they scroll. */
    private static final int MIN_CHART_HEIGHT = 100;

    private static final int LIST_WIDTH = 190;

    private record Shown(RunSignals run, Optional<Figure> figure) {}

    private Composite header;
    private Combo runChoice;
    private Button pin;
    private Button list;
    private Link pinnedLine;
    private StaleTextNotice staleText;
    private WorkPane pane;
    private SashForm split;
    private SignalPicker picker;
    private ScrolledComposite scroller;
    private ChartStack charts;

    private Optional<SignalSource> source = Optional.empty();
    private Optional<RunSignals> run = Optional.empty();
    private Optional<RunSignals> pinned = Optional.empty();

    static Optional<SignalsView> find() {
        return Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
                .filter(window -> !PlatformUI.getWorkbench().isClosing())
                .flatMap(window -> Stream.of(window.getPages()))
                .flatMap(page -> Stream.ofNullable(page.findViewReference(ID)))
                .map(reference -> reference.getView(false))
                .filter(SignalsView.class::isInstance)
                .map(SignalsView.class::cast)
                .filter(view -> view.pane != null && !view.pane.isDisposed())
                .findFirst();
    }

    @Override
    public void createPartControl(Composite parent) {
        Composite page = Widgets.page(parent);
        header = Widgets.bar(page, 3);
        list = new Button(header, SWT.CHECK);
        list.setText("List");
        list.setToolTipText("Show the list of signals. Without it, the charts are wider.");
        list.setSelection(true);
        runChoice = Widgets.fillWidth(new Combo(header, SWT.READ_ONLY));
        runChoice.setToolTipText("The run to look into");
        runChoice.addListener(SWT.Selection, event -> record());
        pin = Widgets.button(header, "Pin", () -> setPinned(run));
        pin.setToolTipText("Keep this run, and draw it faded under the next ones");
        pinnedLine = Widgets.fillWidth(Widgets.muted(new Link(Widgets.bar(page, 1), SWT.WRAP)));
        pinnedLine.addListener(SWT.Selection, event -> setPinned(Optional.empty()));
        Widgets.setShown(pinnedLine.getParent(), false);
        staleText = new StaleTextNotice(getSite(), page, Optional.empty());
        pane = new WorkPane(page, Opener::reveal);
        createCharts(pane.content());
        ChartTools.addTo(getViewSite(), charts, () -> source.map(SignalSource::result))
                .offer("Picked Signals as CSV", "csv", this::csv);
        IPartListener2 onShow = new IPartListener2() {
            @Override
            public void partVisible(IWorkbenchPartReference part) {
                if (part.getPart(false) == SignalsView.this) {
                    SignalSource.latest().ifPresent(latest -> latest.catchUp().run());
                    follow();
                }
            }
        };
        getSite().getPage().addPartListener(onShow);
        page.addListener(SWT.Dispose, event -> getSite().getPage().removePartListener(onShow));
        showHint();
        follow();
    }

    private void createCharts(Composite parent) {
        ChartSplit all = new ChartSplit(parent, CursorTable.WIDTH, 28);
        split = new SashForm(all, SWT.HORIZONTAL);
        picker = new SignalPicker(split, this::draw);
        scroller = new ScrolledComposite(split, SWT.V_SCROLL);
        // A scroll bar that fades away would hide that there are more charts.
        scroller.setScrollbarsMode(SWT.NONE);
        charts = new ChartStack(scroller);
        scroller.setContent(charts);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        split.addListener(
                SWT.Resize,
                event -> split.setWeights(LIST_WIDTH, Math.max(LIST_WIDTH, split.getSize().x - LIST_WIDTH)));
        list.addListener(SWT.Selection, event -> split.setMaximizedControl(list.getSelection() ? null : scroller));
        new CursorTable(all, charts);
    }

    boolean isShown() {
        return getSite().getPage().isPartVisible(this);
    }

    /** Called when another view offers or withdraws its runs. */
    void update() {
        if (isShown() || SignalSource.latest().isEmpty()) {
            follow();
        }
    }

    private void follow() {
        Optional<SignalSource> before = source;
        source = SignalSource.latest();
        if (source.orElse(null) == before.orElse(null)) {
            return;
        }
        if (source.isEmpty()) {
            showHint();
            return;
        }
        SignalSource now = source.get();
        // After a rerun, the user's own choice stays. A run that was picked in the other view replaces it.
        boolean isRerun = before.filter(old -> old.view() == now.view() && old.result() != now.result())
                .isPresent();
        String chosen = runChoice.getText();
        runChoice.setItems(now.runs().stream().map(SignalSource.Run::name).toArray(String[]::new));
        runChoice.select(isRerun && runChoice.indexOf(chosen) >= 0 ? runChoice.indexOf(chosen) : now.selected());
        Widgets.setShown(header, true);
        record();
    }

    private void showHint() {
        run = Optional.empty();
        Widgets.setShown(header, false);
        staleText.clear();
        pane.hint(
                "This view looks inside the run that Comparison or Simulation shows.\n\n<a>Compare the estimators in the editor</a>",
                () -> {
                    Opener.show(ComparisonView.ID, ComparisonView.class).runCurrentFile();
                    Opener.show(ID, SignalsView.class);
                });
    }

    private void record() {
        run = Optional.empty();
        pin.setEnabled(false);
        draw();
    }

    private void setPinned(Optional<RunSignals> kept) {
        pinned = kept;
        kept.ifPresent(signals ->
                pinnedLine.setText("Pinned at " + LocalTime.now().format(DateTimeFormatter.ofPattern("HH:mm")) + ": "
                        + WorkPane.escapeLinks(signals.title()) + ". <a>Unpin</a>"));
        Widgets.setShown(pinnedLine.getParent(), kept.isPresent());
        draw();
    }

    private void draw() {
        if (source.isEmpty()) {
            return;
        }
        SignalSource from = source.get();
        SignalSource.Run chosen = from.runs().get(runChoice.getSelectionIndex());
        Optional<RunSignals> recorded = run;
        Optional<RunSignals> under = pinned;
        Set<String> picked = picker.picked();
        pane.run(
                "Signals of " + chosen.name(),
                monitor -> {
                    RunSignals signals =
                            recorded.orElseGet(() -> chosen.signals().apply(monitor));
                    return new Shown(signals, signals.figure(picked, under));
                },
                (Shown shown) -> show(shown, from));
    }

    private String show(Shown shown, SignalSource from) {
        run = Optional.of(shown.run);
        pin.setEnabled(true);
        picker.show(shown.run);
        staleText.setResultOf(from.cellFile(), from.texts());
        pane.setDiagnostics(Stream.concat(
                        shown.run.failure().map(problem -> new Diagnostic("failed", problem.message())).stream(),
                        from.result().diagnostics().stream())
                .toList());
        charts.setVisible(shown.figure.isPresent());
        if (shown.figure.isEmpty()) {
            charts.setCursors(Optional.empty());
            return "Check a signal in the list to draw it.";
        }
        scroller.setMinHeight(MIN_CHART_HEIGHT * shown.figure.get().panels().size());
        charts.setFigure(shown.figure.get());
        return "Drag with Shift for two cursors. Click a chart's title to enlarge it.";
    }

    /** Without the pinned run, whose samples may be at other times. */
    private Exports.Content csv() {
        Optional<RunSignals> shown = run;
        Set<String> picked = picker.picked();
        return (file, monitor) -> FigureCsv.write(
                shown.flatMap(signals -> signals.figure(picked, Optional.empty()))
                        .orElseThrow(() -> new InputException(
                                "no signal is drawn",
                                "Check the signals in the list, and export them when they are drawn.")),
                file,
                monitor);
    }

    @Override
    public void setFocus() {
        pane.forceFocus();
    }
}
