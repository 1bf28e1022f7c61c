package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Study;
import org.cellwright.study.Comparison;
import org.cellwright.study.Conditions;
import org.cellwright.study.Figures;
import org.cellwright.study.Lineup;
import org.cellwright.study.Result;
import org.cellwright.study.Trial;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.data.Corrections;
import org.cellwright.ui.internal.parts.Look;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** Estimators against the reference SOC, with their errors and scores. */
public final class ComparisonView extends RunView<Race> {
    public static final String ID = "org.cellwright.ui.comparison";

    private ChartStack charts;
    private MetricsTable table;
    private Optional<Race> race = Optional.empty();
    private Optional<Result> picked = Optional.empty();
    private Optional<Job> picking = Optional.empty();

    public ComparisonView() {
        super("Compare", true);
    }

    @Override
    void createFields(Composite row, OptionForm form) {
        form.add(row, BlockOptions.INITIAL_SOC, "Initial SOC");
        form.add(row, BlockOptions.REFERENCE_SOC, "Reference SOC");
    }

    @Override
    void createResults(Composite parent) {
        Composite results = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .spacing(0, 4)
                .extendedMargins(0, 0, 0, 4)
                .applyTo(results);
        charts = Look.filling(new ChartStack(results));
        table = new MetricsTable(results, this::pick);
        ChartTools.addTo(getViewSite(), charts);
    }

    @Override
    Run<Race> prepare(Path cellFile, Map<String, String> values) {
        Optional<Result> watched = picked;
        return (project, input, progress) -> {
            List<String> notices = new ArrayList<>();
            List<EstimatorSetup> estimators;
            Comparison comparison;
            switch (input) {
                case Input.OfStudy named -> {
                    Study study = named.in(project);
                    study.getData().forEach(block -> Corrections.applyTo(block, notices::add));
                    estimators = study.getEstimators();
                    comparison = Comparison.run(study, progress.part(0, 0.8));
                }
                case Input.OfLog log -> {
                    Settings settings =
                            OptionForm.settings(List.of(BlockOptions.INITIAL_SOC, BlockOptions.REFERENCE_SOC), values);
                    estimators = new Lineup(project, Location.of(cellFile)).estimators(List.of(), Optional.empty());
                    Trial read = log.read(project, notices::add, progress.part(0, 0.3));
                    OptionalDouble reference = settings.findNumber(BlockOptions.REFERENCE_SOC.name());
                    Trial trial = reference.isPresent() ? new Trial(read.name(), read.log(), reference) : read;
                    comparison = Comparison.run(estimators, List.of(trial), starts(settings), progress.part(0.3, 0.8));
                }
            }
            notices.addAll(comparison.notices());
            return Race.of(
                    new Comparison(comparison.rankings(), notices),
                    estimators.stream().map(EstimatorSetup::getName).toList(),
                    focus(comparison, watched),
                    progress.part(0.8, 1));
        };
    }

    /** The counterpart of the row that the user last picked; failing that, the best of the first ranking. */
    private static Result focus(Comparison comparison, Optional<Result> watched) {
        return watched.flatMap(old -> comparison.results().stream()
                        .filter(result -> result.estimator().equals(old.estimator())
                                && Race.title(result).equals(Race.title(old)))
                        .findFirst())
                .orElse(comparison.rankings().getFirst().getFirst());
    }

    private static List<Conditions> starts(Settings settings) {
        List<Conditions> starts = settings.numbers(BlockOptions.INITIAL_SOC.name()).stream()
                .map(soc -> new Conditions(
                        "",
                        "initial_soc=" + Unit.of("%").format(soc, 6).replace(" ", ""),
                        Conditions.startingAt(OptionalDouble.of(soc)).settings()))
                .toList();
        return starts.isEmpty() ? List.of(Conditions.startingAt(OptionalDouble.empty())) : starts;
    }

    @Override
    String show(Race result) {
        pane().setNotices(result.comparison().notices());
        draw(result);
        return summary(result);
    }

    private void draw(Race result) {
        picking.ifPresent(Job::cancel);
        picking = Optional.empty();
        race = Optional.of(result);
        table.show(result);
        charts.setFigure(result.figure());
    }

    private static String summary(Race race) {
        Result best = race.results().getFirst();
        return Race.title(best) + ": " + best.estimator() + " has the lowest RMSE, "
                + Figures.percent(best.scores().rmse(), 2);
    }

    /** Apart from the pane's own work, so that it neither cancels a rerun nor hides that one failed. */
    private void pick(Result result) {
        Race shown = race.orElseThrow();
        picking.ifPresent(Job::cancel);
        picked = Optional.of(result);
        picking = Optional.of(Task.start(
                "Curves of " + Race.title(result),
                progress -> Race.of(shown.comparison(), shown.estimators(), result, progress),
                (Race drawn) -> {
                    if (!charts.isDisposed()
                            && race.orElseThrow().comparison() == drawn.comparison()
                            && picked.equals(Optional.of(result))) {
                        draw(drawn);
                        pane().resummarise(summary(drawn));
                    }
                }));
    }
}
