package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.core.Progress;
import org.cellwright.model.BlockOptions;
import org.cellwright.report.internal.microgrid.MicrogridFigures;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.microgrid.MicrogridOutcome;
import org.cellwright.study.internal.scoring.ResultTable;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;

/** Estimators against the reference SOC, with their errors and scores; or what each costs a micro-grid. */
public final class ComparisonView extends RunView<ComparisonView.Shown> {
    public static final String ID = "org.cellwright.ui.comparison";

    private static final String REPORT = "Write Report";

    sealed interface Shown permits Scored, MicrogridComparison {
        boolean hasReport();

        /** Writes what the command line would with {@code -o}, and returns the page. */
        Path writeTo(Path folder, Progress progress);
    }

    record Scored(ComparisonRun contest, RankingCurves race) implements Shown {
        @Override
        public boolean hasReport() {
            return contest.manifest().isPresent();
        }

        @Override
        public Path writeTo(Path folder, Progress progress) {
            return contest.writeTo(folder, progress);
        }
    }

    private SashForm split;
    private ChartStack charts;
    private ScoreTables tables;
    private Grid<MicrogridOutcome> costs;
    private Optional<Shown> shown = Optional.empty();
    private Optional<EstimatorResult> picked = Optional.empty();
    private Optional<Job> picking = Optional.empty();

    public ComparisonView() {
        super("Compare", true);
    }

    @Override
    void createFields(Composite row, OptionForm form) {
        form.add(row, BlockOptions.INITIAL_SOC, "Initial SOC");
        form.add(row, BlockOptions.REFERENCE_SOC, "Reference SOC");
        form.add(row, ComparisonRun.SCENARIOS, "Scenarios");
    }

    @Override
    void createResults(Composite parent) {
        split = new SashForm(parent, SWT.VERTICAL);
        charts = new ChartStack(split);
        Composite below = new Composite(split, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(below);
        tables = new ScoreTables(below, this::pick);
        Widgets.fillSpace(tables.control());
        costs = new Grid<>(below, (outcome, item) -> {}, (outcome, column) -> {});
        Widgets.fillSpace(costs.control());
        getViewSite()
                .getActionBars()
                .getToolBarManager()
                .add(Widgets.action(REPORT + "...", "report", this::askForReport));
        ChartTools.addTo(getViewSite(), charts);
    }

    @Override
    Run<Shown> prepare(Path cellFile, Map<String, String> values) {
        Optional<EstimatorResult> selected = picked;
        return (project, input, progress) -> switch (input) {
            case RunInput.OfMicrogrid grid -> MicrogridComparison.run(cellFile, project, grid.in(project), progress);
            case RunInput.OfStudy study ->
                scored(ComparisonRun.ofStudy(cellFile, study.in(project), progress.part(0, 0.8)), selected, progress);
            case RunInput.OfLog log ->
                scored(ComparisonRun.onLog(cellFile, project, log, values, progress.part(0, 0.8)), selected, progress);
        };
    }

    private static Scored scored(ComparisonRun contest, Optional<EstimatorResult> selected, Progress progress) {
        EstimatorResult focus = focus(contest.comparison(), selected);
        return new Scored(
                contest, RankingCurves.of(contest.comparison(), contest.estimators(), focus, progress.part(0.8, 1)));
    }

    /** The counterpart of the run that the user last picked; failing that, the first of the best estimator. */
    private static EstimatorResult focus(Comparison comparison, Optional<EstimatorResult> selected) {
        return selected.flatMap(old -> comparison.results().stream()
                        .filter(result -> result.estimator().equals(old.estimator())
                                && ResultTable.title(result).equals(ResultTable.title(old)))
                        .findFirst())
                .orElseGet(
                        () -> comparison.overallRanking().getFirst().results().getFirst());
    }

    @Override
    String show(Shown result) {
        // The user's own split stays for as long as the size of the table does.
        if (!shown.map(ComparisonView::tablePercent).equals(Optional.of(tablePercent(result)))) {
            split.setWeights(100 - tablePercent(result), tablePercent(result));
        }
        shown = Optional.of(result);
        Widgets.setShown(tables.control(), result instanceof Scored);
        Widgets.setShown(costs.control(), result instanceof MicrogridComparison);
        return switch (result) {
            case Scored scored -> {
                pane().setNotices(scored.contest.notices());
                pane().setDiagnostics(scored.contest.comparison().diagnostics());
                draw(scored.race);
                yield scored.race.summary();
            }
            case MicrogridComparison grid -> {
                pane().setNotices(grid.notices());
                pane().setDiagnostics(grid.run().diagnostics());
                costs.show(Columns.ofMicrogrid(), grid.run().outcomes());
                charts.setFigure(grid.figure());
                yield MicrogridFigures.summary(grid.run());
            }
        };
    }

    private static int tablePercent(Shown result) {
        return result instanceof Scored scored
                        && scored.contest.comparison().results().size() > ScoreTables.MAX_RESULTS_FOR_LIST
                ? 40
                : 26;
    }

    private void draw(RankingCurves curves) {
        picking.ifPresent(Job::cancel);
        picking = Optional.empty();
        tables.show(curves);
        charts.setFigure(curves.figure());
    }

    /** Apart from the pane's own work, so that it neither cancels a rerun nor hides that one failed. */
    private void pick(EstimatorResult result) {
        Scored scored = (Scored) shown.orElseThrow();
        picking.ifPresent(Job::cancel);
        picked = Optional.of(result);
        picking = Optional.of(Task.start(
                "Curves of " + ResultTable.title(result),
                progress ->
                        RankingCurves.of(scored.contest.comparison(), scored.contest.estimators(), result, progress),
                (RankingCurves drawn) -> {
                    if (!charts.isDisposed() && shown.orElseThrow() == scored && picked.equals(Optional.of(result))) {
                        draw(drawn);
                        pane().updateSummary(drawn.summary());
                    }
                }));
    }

    private void askForReport() {
        if (charts.isVisible() && shown.filter(Shown::hasReport).isPresent()) {
            FileChoice.folder(getSite().getShell(), "Choose a Folder for the Report")
                    .ifPresent(folder -> writeReport(folder, this::open));
        } else {
            Task.showMessage(
                    REPORT,
                    "A report must be repeatable from files alone. Run a study, and keep any corrections of its logs as data blocks.",
                    MessageDialog.INFORMATION);
        }
    }

    /** Writes the folder of results of what is shown, in the background. */
    public void writeReport(Path folder, Consumer<Path> pageWritten) {
        Shown result = shown.orElseThrow();
        Task.start(REPORT, progress -> result.writeTo(folder, progress), pageWritten);
    }

    private void open(Path page) {
        if (!Program.launch(page.toString())) {
            Task.showMessage(REPORT, "Wrote " + page, MessageDialog.INFORMATION);
        }
    }
}
