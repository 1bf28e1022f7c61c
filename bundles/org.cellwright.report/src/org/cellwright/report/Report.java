package org.cellwright.report;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.cellwright.core.Progress;
import org.cellwright.study.Comparison;
import org.cellwright.study.Figures;
import org.cellwright.study.Result;
import org.cellwright.study.Scores;

/** Comparisons as one HTML page that needs no other file and no script. */
public final class Report {
    /** Beyond this many rankings a page with charts grows too heavy for a browser. */
    private static final int MOST_CHARTED = 24;

    private static final int COLOURS = 7;

    private Report() {}

    public static String html(String title, List<Comparison> comparisons, Progress progress) {
        List<List<Result>> rankings = comparisons.stream()
                .flatMap(comparison -> comparison.rankings().stream())
                .toList();
        List<String> estimators = rankings.stream()
                .flatMap(List::stream)
                .map(Result::estimator)
                .distinct()
                .toList();
        Function<Result, String> colour = result -> "c" + estimators.indexOf(result.estimator()) % COLOURS;
        StringBuilder body = new StringBuilder();
        comparisons.stream()
                .flatMap(comparison -> comparison.notices().stream())
                .distinct()
                .forEach(notice ->
                        body.append("<p class=\"note\">").append(escape(notice)).append("</p>\n"));
        for (int i = 0; i < rankings.size(); i++) {
            body.append("<section>\n<h2>")
                    .append(escape(Figures.caption(rankings.get(i).getFirst())))
                    .append("</h2>\n")
                    .append(table(rankings.get(i), colour));
            body.append(
                            i < MOST_CHARTED
                                    ? charts(
                                            rankings.get(i),
                                            colour,
                                            progress.share(i, Math.min(MOST_CHARTED, rankings.size())))
                                    : "")
                    .append("</section>\n");
        }
        return page().formatted(escape(title), body, Figures.percent(Scores.CONVERGED, 0), MOST_CHARTED);
    }

    private static String table(List<Result> ranking, Function<Result, String> colour) {
        StringBuilder table = new StringBuilder("<table>\n<tr>");
        Figures.HEADINGS.forEach(heading -> table.append("<th>").append(heading).append("</th>"));
        for (Result result : ranking) {
            table.append("</tr>\n<tr class=\"").append(colour.apply(result)).append("\">");
            Figures.row(result)
                    .forEach(cell -> table.append("<td>").append(escape(cell)).append("</td>"));
        }
        return table + "</tr>\n</table>\n";
    }

    private static String charts(List<Result> ranking, Function<Result, String> colour, Progress progress) {
        double[] time = ranking.getFirst().trial().log().time();
        double[] reference = ranking.getFirst().reference();
        SvgChart soc = new SvgChart("SOC, with the reference dashed", time);
        SvgChart error = new SvgChart("Error in SOC", time);
        for (int i = ranking.size() - 1; i >= 0; i--) {
            double[] estimate = ranking.get(i)
                    .estimate(progress.share(ranking.size() - 1 - i, ranking.size()))
                    .soc();
            soc.add(colour.apply(ranking.get(i)), k -> 100 * estimate[k]);
            error.add(colour.apply(ranking.get(i)), k -> 100 * (estimate[k] - reference[k]));
        }
        soc.add("reference", k -> 100 * reference[k]);
        // One estimator that is far off must not flatten the curves of the good ones.
        double reach = 100
                * Math.min(
                        ranking.stream()
                                .mapToDouble(result -> result.scores().max())
                                .max()
                                .orElseThrow(),
                        Math.max(
                                2 * Scores.CONVERGED,
                                4 * ranking.getFirst().scores().mae()));
        return "<div class=\"charts\">\n" + soc.svg(0, 100) + error.svg(-Math.max(reach, 0.01), Math.max(reach, 0.01))
                + "</div>\n";
    }

    private static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(text);
    }

    private static String page() {
        try (InputStream in = Report.class.getResourceAsStream("page.html")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
