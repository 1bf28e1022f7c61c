package org.cellwright.api.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;
import org.cellwright.study.internal.scoring.ScoreLegend;

/** Prints the rankings of comparisons as tables. */
public final class ComparisonOutput {
    private static final int INTERVALS_SHOWN = 3;

    private ComparisonOutput() {}

    public static void print(List<Comparison> comparisons, PrintWriter out) {
        String separator = "";
        List<String> headings = new ArrayList<>(ResultTable.HEADINGS);
        for (Comparison comparison : comparisons) {
            for (List<EstimatorResult> ranking : comparison.rankings()) {
                out.println(separator + ResultTable.caption(ranking.getFirst()));
                TextTable table = new TextTable(1).row(ResultTable.HEADINGS);
                ranking.forEach(result -> table.row(ResultTable.row(result)));
                table.print(out, "  ");
                printIntervals(ranking, out);
                separator = "\n";
            }
            if (comparison.rankings().size() > 1) {
                headings.addAll(printMeans(comparison, out));
            }
        }
        TextTable.printLegend(ScoreLegend.of(headings), out);
    }

    /** Returns the table's headings. */
    private static List<String> printMeans(Comparison comparison, PrintWriter out) {
        List<RankingEntry> entries = comparison.overallRanking();
        String study = entries.getFirst().results().getFirst().conditions().study();
        out.println("\n" + (study.isEmpty() ? "Means" : study + ": means") + " over all "
                + comparison.rankings().size() + " scenarios");
        List<String> headings = List.copyOf(entries.getFirst().row(true).keySet());
        TextTable table = new TextTable(1).row(headings);
        entries.forEach(entry -> table.row(List.copyOf(entry.row(true).values())));
        table.print(out, "  ");
        return headings;
    }

    private static void printIntervals(List<EstimatorResult> ranking, PrintWriter out) {
        String intervals = ranking.stream()
                .limit(INTERVALS_SHOWN)
                .flatMap(result -> Metric.RMSE.interval(result).map(text -> result.estimator() + " " + text).stream())
                .collect(Collectors.joining(", "));
        if (!intervals.isEmpty()) {
            out.println("  95 % confidence interval of the RMSE: " + intervals);
        }
    }
}
