package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.model.BlockOptions;
import org.cellwright.study.Comparison;
import org.cellwright.study.Figures;
import org.cellwright.study.Result;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Look;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;

/** Estimators against the reference SOC, with their errors and scores. */
public final class ComparisonView extends RunView<ComparisonView.Shown> {
    public static final String ID = "org.cellwright.ui.comparison";

    private static final String REPORT = "Write Report";

    record Shown(Contest contest, Race race) {}

    private SashForm split;
    private ChartStack charts;
    private ScoreTables tables;
    private Optional<Contest> contest = Optional.empty();
    private Optional<Result> picked = Optional.empty();
    private Optional<Job> picking = Optional.empty();

    public ComparisonView() {
        super("Compare", true);
    }

    @Override
    void createFields(Composite row, OptionForm form) {
        form.add(row, BlockOptions.INITIAL_SOC, "Initial SOC");
        form.add(row, BlockOptions.REFERENCE_SOC, "Reference SOC");
        form.add(row, Contest.SCENARIOS, "Scenarios");
    }

    @Override
    void createResults(Composite parent) {
        split = new SashForm(parent, SWT.VERTICAL);
        charts = new ChartStack(split);
        tables = new ScoreTables(split, this::pick);
        getViewSite()
                .getActionBars()
                .getToolBarManager()
                .add(Look.action(REPORT + "...", "report", this::askForReport));
        ChartTools.addTo(getViewSite(), charts);
    }

    @Override
    Run<Shown> prepare(Path cellFile, Map<String, String> values) {
        Optional<Result> watched = picked;
        return (project, input, progress) -> {
            Contest run = Contest.run(cellFile, project, input, values, progress.part(0, 0.8));
            return new Shown(
                    run,
                    Race.of(
                            run.comparison(),
                            run.estimators(),
                            focus(run.comparison(), watched),
                            progress.part(0.8, 1)));
        };
    }

    /** The counterpart of the run that the user last picked; failing that, the first of the best estimator. */
    private static Result focus(Comparison comparison, Optional<Result> watched) {
        return watched.flatMap(old -> comparison.results().stream()
                        .filter(result -> result.estimator().equals(old.estimator())
                                && Figures.title(result).equals(Figures.title(old)))
                        .findFirst())
                .orElseGet(() -> comparison.standings().getFirst().results().getFirst());
    }

    @Override
    String show(Shown shown) {
        // The user's own split stays for as long as the size of the table does.
        if (!contest.map(ComparisonView::tablePercent).equals(Optional.of(tablePercent(shown.contest)))) {
            split.setWeights(100 - tablePercent(shown.contest), tablePercent(shown.contest));
        }
        contest = Optional.of(shown.contest);
        pane().setNotices(shown.contest.notices());
        draw(shown.race);
        return shown.race.summary();
    }

    private static int tablePercent(Contest shown) {
        return shown.comparison().results().size() > ScoreTables.FEW ? 40 : 26;
    }

    private void draw(Race race) {
        picking.ifPresent(Job::cancel);
        picking = Optional.empty();
        tables.show(race);
        charts.setFigure(race.figure());
    }

    /** Apart from the pane's own work, so that it neither cancels a rerun nor hides that one failed. */
    private void pick(Result result) {
        Contest shown = contest.orElseThrow();
        picking.ifPresent(Job::cancel);
        picked = Optional.of(result);
        picking = Optional.of(Task.start(
                "Curves of " + Figures.title(result),
                progress -> Race.of(shown.comparison(), shown.estimators(), result, progress),
                (Race drawn) -> {
                    if (!charts.isDisposed() && contest.orElseThrow() == shown && picked.equals(Optional.of(result))) {
                        draw(drawn);
                        pane().resummarise(drawn.summary());
                    }
                }));
    }

    private void askForReport() {
        if (charts.isVisible() && contest.flatMap(Contest::manifest).isPresent()) {
            FileChoice.folder(getSite().getShell(), "Choose a Folder for the Report")
                    .ifPresent(folder -> writeReport(folder, this::open));
        } else {
            Task.tell(
                    REPORT,
                    "A report must be repeatable from files alone. Run a study, and keep any corrections of its logs as data blocks.",
                    MessageDialog.INFORMATION);
        }
    }

    /** Writes the folder of results of the study that is shown, in the background. */
    public void writeReport(Path folder, Consumer<Path> pageWritten) {
        Contest shown = contest.orElseThrow();
        Task.start(REPORT, progress -> shown.writeTo(folder, progress), pageWritten);
    }

    private void open(Path page) {
        if (!Program.launch(page.toString())) {
            Task.tell(REPORT, "Wrote " + page, MessageDialog.INFORMATION);
        }
    }
}
