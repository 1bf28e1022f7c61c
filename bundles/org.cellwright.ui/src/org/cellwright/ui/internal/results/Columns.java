package org.cellwright.ui.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.core.Problem;
import org.cellwright.report.internal.microgrid.MicrogridFigures;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.study.internal.microgrid.MicrogridOutcome;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;
import org.cellwright.study.internal.scoring.ScoreLegend;
import org.cellwright.ui.internal.results.Grid.Column;
import org.eclipse.swt.SWT;

/** The columns of the tables of a comparison, with the same headings and formats as its report. */
final class Columns {
    private static final int METRICS_BEFORE_THE_RUN = 4;

    private Columns() {}

    static List<Column<EstimatorResult>> ofRuns(List<EstimatorResult> results) {
        List<Column<EstimatorResult>> columns = new ArrayList<>();
        columns.add(Column.ofText(
                "estimator",
                "A dagger marks a score on a log that the cell or estimator was made from",
                result -> result.estimator() + (result.isOnTrainingData() ? " \u2020" : "")));
        for (Metric metric : Metric.values()) {
            columns.add(new Column<>(
                    metric.heading(),
                    metric.help(),
                    SWT.RIGHT,
                    metric::text,
                    result -> tip(metric, result),
                    Comparator.comparingDouble(metric::of)));
        }
        columns.add(
                1 + METRICS_BEFORE_THE_RUN, Column.ofText("run", "The data and the scenario", shortTitles(results)));
        if (results.stream().anyMatch(result -> result.conditions().repeats() > 1)) {
            columns.add(new Column<>(
                    "RMSE interval",
                    "The 95 % confidence interval of the RMSE over the repeats",
                    SWT.RIGHT,
                    result -> Metric.RMSE.interval(result).orElse("-"),
                    result -> tip(Metric.RMSE, result),
                    Comparator.comparingDouble(result -> result.high().rmse())));
        }
        return columns;
    }

    static List<Column<MicrogridOutcome>> ofMicrogrid() {
        List<Column<MicrogridOutcome>> columns = new ArrayList<>();
        columns.add(Column.ofText(
                MicrogridFigures.NAME_HEADING, "Each row is a simulation of its own", MicrogridOutcome::name));
        for (MicrogridFigures.Measure measure : MicrogridFigures.COSTS) {
            columns.add(new Column<>(
                    measure.heading(),
                    measure.help(),
                    SWT.RIGHT,
                    measure::text,
                    outcome -> "",
                    Comparator.comparingDouble(measure.value())));
        }
        return columns;
    }

    /** A row is the number of a ranking. */
    static List<Column<Integer>> ofHeatMap(List<RankingEntry> entries) {
        List<EstimatorResult> any = entries.getFirst().results();
        List<Column<Integer>> columns = new ArrayList<>();
        columns.add(Column.ofText(
                "RMSE in %", "The data and the scenario", shortTitles(any).compose(any::get)));
        for (RankingEntry entry : entries) {
            Function<Integer, EstimatorResult> at = entry.results()::get;
            columns.add(new Column<>(
                    entry.estimator(),
                    "Click a cell to see its run",
                    SWT.CENTER,
                    at.andThen(result -> result.failure().isPresent()
                            ? result.failureLabel()
                            : Metric.RMSE.number(result.scores().rmse())),
                    at.andThen(result -> tip(Metric.RMSE, result)),
                    Comparator.comparingDouble(row -> at.apply(row).scores().rmse())));
        }
        return columns;
    }

    static List<Column<RankingEntry>> ofRanking(List<RankingEntry> entries) {
        Map<String, Map<String, String>> rows = new HashMap<>();
        Function<RankingEntry, Map<String, String>> row =
                entry -> rows.computeIfAbsent(entry.estimator(), any -> entry.row(false));
        return row.apply(entries.getFirst()).keySet().stream()
                .map(heading -> {
                    Function<RankingEntry, String> text = row.andThen(cells -> cells.get(heading));
                    return heading.equals(ScoreLegend.ESTIMATOR)
                            ? Column.ofText(heading, "Click a row to see its worst run", text)
                            : new Column<>(
                                    heading,
                                    ScoreLegend.meaning(heading).orElseThrow() + ". All scenarios have equal weights",
                                    SWT.RIGHT,
                                    text,
                                    entry -> "",
                                    Comparator.comparing(text.andThen(Grid::leadingNumber)));
                })
                .toList();
    }

    private static String tip(Metric metric, EstimatorResult result) {
        return result.failure()
                .map(Problem::message)
                .orElseGet(
                        () -> result.estimator() + " on " + ResultTable.title(result) + "\n" + metric.heading() + ": "
                                + metric.text(result)
                                + metric.interval(result)
                                        .map(text -> " (" + text + " over "
                                                + result.conditions().repeats() + " repeats)")
                                        .orElse(""));
    }

    /** The titles of the runs without their common first words, to save space. */
    private static Function<EstimatorResult, String> shortTitles(List<EstimatorResult> results) {
        List<String> first = words(results.getFirst());
        int shared = first.size() - 1;
        for (EstimatorResult result : results) {
            List<String> own = words(result);
            while (shared >= own.size() || !own.subList(0, shared).equals(first.subList(0, shared))) {
                shared--;
            }
        }
        int skipped = shared;
        return result -> String.join(" ", words(result).stream().skip(skipped).toList());
    }

    private static List<String> words(EstimatorResult result) {
        return Stream.of(ResultTable.title(result).split(" ")).toList();
    }
}
