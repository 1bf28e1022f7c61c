package org.cellwright.report.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;
import org.cellwright.study.internal.scoring.ScoreLegend;

/** The results as LaTeX tables that need no package. */
final class LatexTable {
    static final String MARK = "% Written by Cellwright.";

    private static final int MAX_ROWS = 40;
    private static final int MAX_COLUMNS = 6;

    private static final Map<Character, String> SPECIAL = Map.of(
            '\\',
            "\\textbackslash{}",
            '^',
            "\\textasciicircum{}",
            '~',
            "\\textasciitilde{}",
            '<',
            "\\textless{}",
            '>',
            "\\textgreater{}",
            '|',
            "\\textbar{}");

    private LatexTable() {}

    /** For each comparison its ranking, and the RMSE in each scenario if there are several. */
    static String of(List<Comparison> comparisons) {
        StringBuilder tex = new StringBuilder(MARK + " Use it with \\input{table}; it needs no package.\n");
        for (Comparison comparison : comparisons) {
            List<RankingEntry> entries = comparison.overallRanking();
            int scenarios = comparison.rankings().size();
            EstimatorResult first = comparison.rankings().getFirst().getFirst();
            String study = first.conditions().study().isEmpty()
                    ? ""
                    : first.conditions().study() + ": ";
            tex.append(table(
                    (scenarios == 1
                                    ? ResultTable.caption(first)
                                    : study + "Means over " + scenarios + " scenarios, and the largest error in any")
                            + cut("estimators", entries.size(), MAX_ROWS) + ".",
                    ranking(entries, scenarios),
                    ScoreLegend.of(
                            metrics(scenarios).stream().map(Metric::heading).toList())));
            if (scenarios > 1) {
                tex.append(table(
                        study + "RMSE of the SOC in %" + cut("scenarios", scenarios, MAX_ROWS)
                                + cut("estimators", entries.size(), MAX_COLUMNS) + ".",
                        byScenario(entries.stream().limit(MAX_COLUMNS).toList()),
                        Map.of()));
            }
        }
        return tex.toString();
    }

    private static String cut(String what, int count, int limit) {
        return count > limit ? "; the first " + limit + " of " + count + " " + what : "";
    }

    private static List<Metric> metrics(int scenarios) {
        return List.of(
                Metric.RMSE,
                Metric.MEAN,
                Metric.MAX,
                scenarios == 1 ? Metric.CONVERGENCE : Metric.COVERAGE,
                Metric.STEP_TIME);
    }

    private static List<List<String>> ranking(List<RankingEntry> entries, int scenarios) {
        List<Metric> metrics = metrics(scenarios);
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(ScoreLegend.ESTIMATOR, metrics.stream().map(Metric::heading)));
        rows.add(row("", metrics.stream().map(metric -> "(" + metric.symbol() + ")")));
        entries.stream()
                .limit(MAX_ROWS)
                .forEach(entry -> rows.add(row(
                        entry.row(true).get(ScoreLegend.ESTIMATOR)
                                + (entry.results().stream().anyMatch(EstimatorResult::isOnTrainingData)
                                        ? " (training data)"
                                        : ""),
                        metrics.stream()
                                .map(metric ->
                                        entry.failures() == scenarios ? "-" : metric.number(entry.of(metric))))));
        return rows;
    }

    private static List<List<String>> byScenario(List<RankingEntry> entries) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("scenario", entries.stream().map(RankingEntry::estimator)));
        List<EstimatorResult> first = entries.getFirst().results();
        for (int i = 0; i < Math.min(MAX_ROWS, first.size()); i++) {
            int row = i;
            String data = first.get(i).dataset().name();
            String scenario = first.get(i).conditions().name();
            if (!scenario.isEmpty()
                    && (i == 0 || first.get(i - 1).dataset() != first.get(i).dataset())) {
                rows.add(List.of(data));
            }
            rows.add(row(
                    scenario.isEmpty() ? data : scenario,
                    entries.stream()
                            .map(entry -> entry.results().get(row))
                            .map(result -> result.failure().isPresent()
                                    ? result.failureLabel()
                                    : Metric.RMSE.number(result.scores().rmse()))));
        }
        return rows;
    }

    private static List<String> row(String name, Stream<String> cells) {
        return Stream.concat(Stream.of(name), cells).toList();
    }

    /** The first row is the heading, and so is a second row without a name. A row of one cell spans the table. */
    private static String table(String caption, List<List<String>> rows, Map<String, String> legend) {
        StringBuilder tex = new StringBuilder("\n\\begin{table}[htbp]\n\\centering\\small\n\\caption{" + escape(caption)
                + "}\n\\begin{tabular}{l" + "r".repeat(rows.getFirst().size() - 1) + "}\n\\hline\n");
        int headings = rows.get(1).getFirst().isEmpty() ? 2 : 1;
        for (int i = 0; i < rows.size(); i++) {
            String cells = rows.get(i).stream().map(LatexTable::escape).collect(Collectors.joining(" & "));
            tex.append(
                            rows.get(i).size() > 1
                                    ? cells
                                    : "\\multicolumn{" + rows.getFirst().size() + "}{l}{\\emph{" + cells + "}}")
                    .append(" \\\\\n");
            tex.append(i == headings - 1 || i == rows.size() - 1 ? "\\hline\n" : "");
        }
        tex.append("\\end{tabular}\n");
        if (!legend.isEmpty()) {
            tex.append("\\par\\smallskip\\raggedright\\footnotesize\n");
            legend.forEach(
                    (heading, meaning) -> tex.append("\\emph{" + escape(heading) + "}: " + escape(meaning) + ".\n"));
        }
        return tex.append("\\end{table}\n").toString();
    }

    private static String escape(String text) {
        // At the start of a row, a bracket or a star would be read as part of the line break before it.
        StringBuilder escaped = new StringBuilder(text.startsWith("[") || text.startsWith("*") ? "{}" : "");
        for (char letter : text.replaceAll("\\p{Cc}", " ").toCharArray()) {
            escaped.append(SPECIAL.getOrDefault(
                    letter, "#$%&_{}".indexOf(letter) >= 0 ? "\\" + letter : String.valueOf(letter)));
        }
        return escaped.toString();
    }
}
