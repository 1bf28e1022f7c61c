package org.cellwright.report.internal.comparison;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cellwright.core.Decimals;
import org.cellwright.core.Problem;
import org.cellwright.report.internal.charts.ErrorColourScale;
import org.cellwright.report.internal.html.Markup;
import org.cellwright.report.internal.html.Svg;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;

/** The RMSE as colours: a column for each estimator, and a row for each log and scenario. */
final class HeatMap {
    private static final String SCALE = "scale of the RMSE, in %";
    private static final int CELL_WIDTH = 54;
    private static final int SCALE_WIDTH = 32;
    private static final int CELL_HEIGHT = 22;
    private static final int MAX_ROW_NAME_LENGTH = 72;
    private static final int MAX_COLUMN_NAME_LENGTH = 44;
    private static final int SLANT_DEGREES = 35;

    private HeatMap() {}

    /**
     * @param rows how many rankings, from the first
     * @param link where a click on a row leads, if anywhere
     */
    static Svg of(List<RankingEntry> entries, int rows, IntFunction<Optional<String>> link) {
        List<String> names = entries.getFirst().results().subList(0, rows).stream()
                .map(result -> Svg.shortened(ResultTable.title(result), MAX_ROW_NAME_LENGTH))
                .toList();
        List<String> estimators = entries.stream()
                .map(entry -> Svg.shortened(entry.estimator(), MAX_COLUMN_NAME_LENGTH))
                .toList();
        boolean slanted = widest(estimators) > CELL_WIDTH;
        double reach = slanted ? widest(estimators) : 0;
        double bottom = rows * CELL_HEIGHT;
        Svg svg = new Svg(
                "RMSE of the SOC in each scenario, in percent",
                -Math.max(widest(names), Svg.widthOf(SCALE)) - 12,
                -22 - reach * Math.sin(Math.toRadians(SLANT_DEGREES)),
                CELL_WIDTH * Math.max(entries.size(), ErrorColourScale.STOPS.size())
                        + reach * Math.cos(Math.toRadians(SLANT_DEGREES)),
                bottom + 16 + CELL_HEIGHT);
        for (int column = 0; column < entries.size(); column++) {
            double x = (column + 0.5) * CELL_WIDTH;
            String slant = "transform=\"rotate(-" + SLANT_DEGREES + " " + Svg.number(x) + " -8)\"";
            svg.text(x, -11, slanted ? "start" : "middle", slanted ? slant : "", estimators.get(column));
        }
        for (int row = 0; row < rows; row++) {
            Optional<String> target = link.apply(row);
            target.ifPresent(id -> svg.add("<a href=\"#" + id + "\">"));
            svg.text(-8, (row + 0.5) * CELL_HEIGHT, "end", names.get(row));
            for (int column = 0; column < entries.size(); column++) {
                EstimatorResult result = entries.get(column).results().get(row);
                String tip = result.failure()
                        .map(Problem::message)
                        .orElse(result.estimator() + " on " + ResultTable.title(result) + ": "
                                + Metric.RMSE.text(result));
                svg.add("<g>" + Markup.tag("title", Markup.escape(tip)));
                double rmse = result.scores().rmse();
                String noScore = result.isWithheld() ? "-" : "failed";
                cell(
                        svg,
                        column,
                        CELL_WIDTH,
                        row * CELL_HEIGHT,
                        rmse,
                        Double.isNaN(rmse) ? noScore : rmse >= 10 ? "> 999" : Metric.RMSE.number(rmse));
                svg.add("</g>");
            }
            target.ifPresent(id -> svg.add("</a>"));
        }
        svg.text(-8, bottom + 14 + CELL_HEIGHT / 2.0, "end", "opacity=\"0.7\"", SCALE);
        for (int stop = 0; stop < ErrorColourScale.STOPS.size(); stop++) {
            double rmse = ErrorColourScale.STOPS.get(stop);
            cell(svg, stop, SCALE_WIDTH, bottom + 14, rmse, Decimals.significant(100 * rmse, 2));
        }
        return svg;
    }

    private static void cell(Svg svg, int column, int width, double top, double rmse, String text) {
        svg.add("<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"#%06x\"/>"
                .formatted(column * width, Svg.number(top), width - 1, CELL_HEIGHT - 1, ErrorColourScale.shade(rmse)));
        svg.text(
                (column + 0.5) * width,
                top + CELL_HEIGHT / 2.0,
                "middle",
                "fill=\"#%06x\"".formatted(ErrorColourScale.ink(rmse)),
                text);
    }

    private static double widest(List<String> texts) {
        return texts.stream().mapToDouble(Svg::widthOf).max().orElse(0);
    }
}
