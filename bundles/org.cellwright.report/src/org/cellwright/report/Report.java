package org.cellwright.report;

import java.util.List;
import java.util.function.Function;
import org.cellwright.core.Progress;
import org.cellwright.study.Comparison;
import org.cellwright.study.Figures;
import org.cellwright.study.Result;
import org.cellwright.study.Scores;

/** Comparisons as an HTML page. */
public final class Report {
    /** Beyond this many rankings a page with charts grows too heavy for a browser. */
    private static final int MOST_CHARTED = 24;

    private static final int COLOURS = 7;

    private static final String FOOTER = """
            Errors are in points of SOC, over all samples. An estimator has converged once its error stays within %s
            for ten minutes (a fifth of a shorter log) and never again leaves for that long. The charts show the first
            repeat, for the first %d tables;
            the error chart is scaled to the best estimator, so a curve may leave it. Step times hold for the machine
            that ran Cellwright.""";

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
        StringBuilder body = new StringBuilder(Page.notes(comparisons.stream()
                .flatMap(comparison -> comparison.notices().stream())
                .distinct()));
        for (int i = 0; i < rankings.size(); i++) {
            String charts = i < MOST_CHARTED
                            && rankings.get(i).getLast().failure().isEmpty()
                    ? charts(rankings.get(i), colour, progress.share(i, Math.min(MOST_CHARTED, rankings.size())))
                    : "";
            body.append(Page.section(
                    Figures.caption(rankings.get(i).getFirst()),
                    Page.table(Figures.HEADINGS, rankings.get(i), Figures::row, colour) + charts));
        }
        return Page.html(
                title + ": estimators compared",
                body.toString(),
                FOOTER.formatted(Figures.percent(Scores.CONVERGED, 0), MOST_CHARTED));
    }

    private static String charts(List<Result> ranking, Function<Result, String> colour, Progress progress) {
        double[] time = ranking.getFirst().trial().log().time();
        double[] reference = ranking.getFirst().reference();
        SvgChart soc = new SvgChart("SOC, with the reference dashed", "%", time);
        SvgChart error = new SvgChart("Error in SOC", "%", time);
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
        return Page.charts(soc.svg(0, 100), error.svg(-Math.max(reach, 0.01), Math.max(reach, 0.01)));
    }
}
