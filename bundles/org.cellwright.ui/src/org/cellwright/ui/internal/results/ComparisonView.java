package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellwright.api.CompareRequest;
import org.cellwright.api.ComparisonRequest;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobResult;
import org.cellwright.api.MicrogridRequest;
import org.cellwright.api.Request;
import org.cellwright.api.RunRequest;
import org.cellwright.core.Progress;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Project;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.report.internal.microgrid.MicrogridFigures;
import org.cellwright.report.internal.signals.RunSignals;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.microgrid.MicrogridOutcome;
import org.cellwright.study.internal.microgrid.MicrogridRun;
import org.cellwright.study.internal.scoring.ResultTable;
import org.cellwright.ui.internal.chart.ChartSplit;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.signals.SignalSource;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;

/** Estimators against the reference SOC, with their errors and scores; or what each costs a micro-grid. */
public final class ComparisonView extends RunView<ComparisonView.Shown> {
    public static final String ID = "org.cellwright.ui.comparison";

    private static final String REPORT = "Write Report";

    private static final int TABLE_WIDTH = 470;

    sealed interface Shown {}

    record Scored(RankingCurves curves) implements Shown {}

    record Microgrid(MicrogridRun run, Figure figure) implements Shown {}

    private ChartSplit split;
    private ChartStack charts;
    private ScoreTables tables;
    private Grid<MicrogridOutcome> costs;
    private Optional<Shown> shown = Optional.empty();
    private volatile Optional<EstimatorResult> picked = Optional.empty();
    private Optional<Job> picking = Optional.empty();

    public ComparisonView() {
        super("Compare", "compare", false);
    }

    @Override
    void createResults(Composite parent) {
        split = new ChartSplit(parent, TABLE_WIDTH, 26);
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
        ChartTools.addTo(getViewSite(), charts, this::result)
                .offer("Samples as CSV", "csv", () -> ChartTools.csv(charts));
    }

    @Override
    Stream<RunInput> declaredInputs(Project project) {
        return Stream.of(
                        RunInput.declared(RunInput.Kind.STUDY, project.getStudies()),
                        RunInput.declared(RunInput.Kind.MICROGRID, project.getMicrogrids()),
                        RunInput.declared(RunInput.Kind.DATA, project.getData()))
                .flatMap(inputs -> inputs);
    }

    @Override
    boolean picksFirstCell() {
        return false;
    }

    @Override
    Request<?> request(Path cellFile, RunInput on) {
        return switch (on.kind()) {
            case STUDY -> new RunRequest(cellFile).set(RunRequest.STUDY, on.name());
            case MICROGRID -> new MicrogridRequest(cellFile).set(MicrogridRequest.MICROGRID, on.name());
            default -> new CompareRequest(cellFile, on.logs());
        };
    }

    @Override
    Shown prepare(JobResult finished, Progress progress) {
        if (finished instanceof MicrogridRequest.Result) {
            MicrogridRun run = finished.details(MicrogridRun.class).getFirst();
            return new Microgrid(run, MicrogridFigures.overview(run));
        }
        Comparison comparison = finished.details(Comparison.class).getFirst();
        List<String> estimators = finished.details(EstimatorSetup.class).stream()
                .map(EstimatorSetup::getName)
                .toList();
        return new Scored(RankingCurves.of(comparison, estimators, focus(comparison, picked), progress));
    }

    /** The counterpart of the run that the user last picked; otherwise the first of the best estimator. */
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
        split.setPercentBelow(tablePercent(result));
        shown = Optional.of(result);
        Widgets.setShown(tables.control(), result instanceof Scored);
        Widgets.setShown(costs.control(), result instanceof Microgrid);
        return switch (result) {
            case Scored scored -> {
                draw(scored.curves);
                yield scored.curves.summary();
            }
            case Microgrid grid -> {
                costs.show(Columns.ofMicrogrid(), grid.run().outcomes());
                charts.setFigure(grid.figure());
                offerSignals(List.of(), 0);
                yield MicrogridFigures.summary(grid.run());
            }
        };
    }

    private static int tablePercent(Shown result) {
        return result instanceof Scored scored
                        && scored.curves.comparison().results().size() > ScoreTables.MAX_RESULTS_FOR_LIST
                ? 40
                : 26;
    }

    private void draw(RankingCurves curves) {
        picking.ifPresent(Job::cancel);
        picking = Optional.empty();
        tables.show(curves);
        charts.setFigure(curves.figure());
        List<EstimatorResult> ranking = curves.comparison().rankings().get(curves.ranking());
        offerSignals(ranking.stream().map(ComparisonView::signals).toList(), ranking.indexOf(curves.focus()));
    }

    private static SignalSource.Run signals(EstimatorResult result) {
        String name = result.estimator() + " on " + ResultTable.title(result);
        return new SignalSource.Run(name, progress -> RunSignals.of(name, result.record(progress)));
    }

    /** A task of its own, because a task of the pane would cancel a rerun or hide its error. */
    private void pick(EstimatorResult result) {
        Scored scored = (Scored) shown.orElseThrow();
        picking.ifPresent(Job::cancel);
        picked = Optional.of(result);
        picking = Optional.of(Task.start(
                "Curves of " + ResultTable.title(result),
                progress -> RankingCurves.of(scored.curves.comparison(), scored.curves.estimators(), result, progress),
                (RankingCurves drawn) -> {
                    if (!charts.isDisposed() && shown.orElseThrow() == scored && picked.equals(Optional.of(result))) {
                        draw(drawn);
                        pane().updateSummary(drawn.summary());
                    }
                }));
    }

    private void askForReport() {
        if (charts.isVisible() && result().isPresent()) {
            FileChoice.folder(getSite().getShell(), "Choose a Folder for the Report")
                    .ifPresent(folder -> writeReport(folder, this::open));
        } else {
            Task.showMessage(REPORT, "There is no result yet. Run a comparison first.", MessageDialog.INFORMATION);
        }
    }

    /** Writes the folder of results of what is shown, in the background. */
    public void writeReport(Path folder, Consumer<Path> pageWritten) {
        JobResult finished = result().orElseThrow();
        JobOption<Path> output =
                finished instanceof MicrogridRequest.Result ? MicrogridRequest.OUTPUT : ComparisonRequest.OUTPUT;
        Task.start(
                REPORT,
                monitor -> {
                    finished.write(output, folder, monitor);
                    return folder.resolve(ResultsFolder.PAGE);
                },
                pageWritten);
    }

    private void open(Path page) {
        if (!Program.launch(page.toString())) {
            Task.showMessage(REPORT, "Wrote " + page, MessageDialog.INFORMATION);
        }
    }
}
