package org.cellwright.report.internal.comparison;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.model.Cell;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Markup;
import org.cellwright.report.internal.html.Page;
import org.cellwright.report.internal.html.Svg;
import org.cellwright.report.internal.manifest.Manifest;
import org.cellwright.report.internal.schematic.Schematic;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;
import org.cellwright.study.internal.scoring.ScoreLegend;

/** Comparisons as one HTML page, and its figures as files of their own. */
final class ComparisonReport {
    // Limits for each study, beyond which a page is too large for a browser.
    private static final int MAX_CHARTED = 24;
    private static final int MAX_RANKINGS = 200;
    private static final int MAX_ESTIMATORS = 40;
    private static final int MAX_CELLS = 12;
    private static final int MAX_FAILURES = 10;

    private static final String FOOTER = """
            Errors are in percentage points of SOC, and every sample has the same weight. Numbers in small print are intervals
            over repeats: 95 %% confidence intervals, or the range for the max error and the convergence. The charts show the
            first repeat of the %s best estimators. The error chart is scaled to the best, so other curves may leave it. A
            dagger marks a score on a log that the cell or estimator was fitted, trained or tuned on.""";

    private final StringBuilder body = new StringBuilder();
    private final Map<String, String> figures = new LinkedHashMap<>();
    private final String html;

    ComparisonReport(List<Comparison> comparisons, Manifest manifest, Progress progress) {
        for (int i = 0; i < comparisons.size(); i++) {
            add(
                    comparisons.get(i),
                    comparisons.size() > 1 ? "study" + (i + 1) + "-" : "",
                    progress.share(i, comparisons.size()));
        }
        body.append(Page.section("Reproducing these results", reproduction(manifest)));

        html = Page.html(
                manifest.command().file() + ": estimators compared",
                body.toString(),
                FOOTER.formatted(RankingSection.MAX_CURVES));
    }

    String html() {
        return html;
    }

    /** SVG documents, by file name. No name holds anything that a user wrote. */
    Map<String, String> figures() {
        return figures;
    }

    private void add(Comparison comparison, String prefix, Progress progress) {
        List<RankingEntry> entries = comparison.overallRanking();
        List<RankingEntry> shown = entries.stream().limit(MAX_ESTIMATORS).toList();
        List<List<EstimatorResult>> rankings =
                comparison.rankings().stream().limit(MAX_RANKINGS).toList();
        Map<String, LineStyle> styles = new HashMap<>();
        entries.forEach(entry -> styles.put(entry.estimator(), LineStyle.of(styles.size())));
        String study = rankings.getFirst().getFirst().conditions().study();

        body.append(Page.heading(study.isEmpty() ? "Results" : "Study " + study));
        addRemarks(comparison);
        if (shown.size() < entries.size()
                || rankings.size() < comparison.rankings().size()) {
            body.append(
                    Page.paragraph(
                            "note",
                            "This page shows the best " + shown.size() + " of " + entries.size()
                                    + " estimators, and the first "
                                    + rankings.size() + " of "
                                    + comparison.rankings().size()
                                    + " scenarios in detail. The ranking is over all scenarios, and results.csv has everything."));
        }
        body.append(
                Page.subsection(prefix + "ranking", "Ranking", rankingTable(shown, styles) + legend(shown.getFirst())));
        figures.put(
                prefix + "heat-map.svg",
                HeatMap.of(shown, rankings.size(), row -> Optional.empty()).document());
        Svg linked = HeatMap.of(shown, rankings.size(), row -> Optional.of(prefix + "run" + (row + 1)));
        body.append(Page.subsection(
                prefix + "heat-map", "Heat map of the scenarios", Page.division("wide", linked.inline())));

        CostChart.of(shown).ifPresent(chart -> {
            figures.put(prefix + "accuracy-against-cost.svg", chart.document());
            body.append(
                    Page.subsection(prefix + "cost", "Accuracy against cost", Page.division("fitted", chart.inline())));
        });
        addSchematics(entries, prefix);
        for (int i = 0; i < rankings.size(); i++) {
            RankingSection section = new RankingSection(rankings.get(i), result -> styles.get(result.estimator()));
            String id = prefix + "run" + (i + 1);
            StringBuilder content = new StringBuilder(section.table(MAX_ESTIMATORS));
            if (i < MAX_CHARTED) {
                section.charts(
                                notice -> content.append(Page.paragraph("failure", notice)),
                                progress.share(i, Math.min(MAX_CHARTED, rankings.size())))
                        .ifPresent(charts -> {
                            figures.put(id + "-soc.svg", charts.soc().document());
                            figures.put(id + "-error.svg", charts.error().document());
                            content.append(Page.charts(
                                    Stream.concat(Stream.of(charts.soc(), charts.error()), charts.outputs().stream())
                                            .toArray(Svg[]::new)));
                        });
            } else if (i == MAX_CHARTED) {
                body.append(Page.paragraph(
                        "quiet", "The scenarios from here on have no charts. The workbench draws any of them."));
            }
            body.append(Page.subsection(id, ResultTable.caption(rankings.get(i).getFirst()), content.toString()));
        }
    }

    private void addRemarks(Comparison comparison) {
        body.append(Page.warnings(comparison.diagnostics()));
        body.append(Page.notes(comparison.notices().stream().distinct()));
        List<Problem> failures = comparison.failures();
        failures.stream()
                .limit(MAX_FAILURES)
                .forEach(failure -> body.append(Page.paragraph("failure", failure.message())));
    }

    /** Explains the columns of the ranking, and of the scenarios' tables that follow it. */
    private static String legend(RankingEntry entry) {
        return Page.legend(ScoreLegend.of(Stream.concat(
                        entry.row(false).keySet().stream(),
                        Stream.of(Metric.values()).map(Metric::heading))
                .toList()));
    }

    private static String rankingTable(List<RankingEntry> entries, Map<String, LineStyle> styles) {
        int scenarios = entries.getFirst().results().size();
        return Page.table(
                        entries.getFirst().row(false).keySet(), entries.stream().map(entry -> {
                            List<String> texts = List.copyOf(entry.row(false).values());
                            boolean onTrainingData =
                                    entry.results().stream().anyMatch(EstimatorResult::isOnTrainingData);
                            return Markup.tag(
                                            "td",
                                            styles.get(entry.estimator()).sample()
                                                    + Markup.escape(texts.getFirst())
                                                    + (onTrainingData ? " \u2020" : ""))
                                    + Page.cells("td", texts.subList(1, texts.size()));
                        }))
                + (scenarios == 1
                        ? ""
                        : Page.paragraph(
                                "quiet",
                                "Means over " + scenarios
                                        + " scenarios, with equal weights. The max error is the largest in any scenario."));
    }

    private void addSchematics(List<RankingEntry> entries, String prefix) {
        List<Cell> cells = entries.stream()
                .map(entry -> entry.results().getFirst().setup().getCell())
                .distinct()
                .sorted(Comparator.comparing(Cell::getName))
                .limit(MAX_CELLS)
                .toList();
        for (Cell cell : cells) {
            String id = prefix + "schematic" + (cells.indexOf(cell) + 1);
            String drawing = Schematic.withValues(cell).toSvg();
            figures.put(id + ".svg", drawing);
            body.append(Page.subsection(
                    id,
                    "Schematic of " + cell.getName() + " (" + Schematic.CONDITIONS + ")",
                    Page.division("fitted", drawing.replaceFirst(" xmlns=\"[^\"]*\"", ""))));
        }
    }

    private static String reproduction(Manifest manifest) {
        return Markup.tag(
                        "p",
                        "Made by Cellwright " + Markup.escape(manifest.product()) + " with "
                                + Markup.tag(
                                        "code", Markup.escape(manifest.command().line()))
                                + ". To run it again and check every figure, give this page's folder to "
                                + Markup.tag("code", "cellwright verify") + ".")
                + "\n"
                + Page.table(
                        List.of("file", "SHA-256"),
                        manifest.inputs().stream()
                                .map(input -> Markup.tag("td", Markup.escape(input.path()))
                                        + Markup.tag("td", Markup.tag("code", input.sha256()))));
    }
}
