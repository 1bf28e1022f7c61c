package org.cellwright.report.internal.microgrid;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Page;
import org.cellwright.report.internal.html.Svg;
import org.cellwright.report.internal.html.SvgChart;
import org.cellwright.study.internal.microgrid.MicrogridRun;

/** A micro-grid's runs as an HTML page. */
final class MicrogridReport {
    private static final String FOOTER = """
            Each row is a separate simulation, with the same weather, demand and sensor noise. Currents and powers are drawn
            as means over each output interval.""";

    private MicrogridReport() {}

    static String html(MicrogridRun run, List<String> notices) {
        List<Figure.Panel> panels = MicrogridFigures.figure(run).panels();
        StringBuilder pairs = new StringBuilder();
        for (int i = 0; i < panels.size(); i += 2) {
            pairs.append(Page.charts(chart(panels.get(i), run.time()), chart(panels.get(i + 1), run.time())));
        }
        return Page.html(
                MicrogridFigures.caption(run),
                Page.warnings(run.diagnostics())
                        + Page.notes(notices.stream())
                        + Page.section(
                                "Effect of each estimator's errors",
                                Page.paragraph("quiet", MicrogridFigures.summary(run))
                                        + table(run, MicrogridFigures.COSTS))
                        + Page.section("Over time", pairs.toString())
                        + Page.section("Energy balance", table(run, MicrogridFigures.BALANCE)),
                FOOTER);
    }

    private static String table(MicrogridRun run, List<MicrogridFigures.Measure> measures) {
        return Page.table(
                        MicrogridFigures.headings(measures),
                        run.outcomes(),
                        outcome -> MicrogridFigures.row(measures, outcome))
                + Page.legend(MicrogridFigures.legend(measures));
    }

    private static Svg chart(Figure.Panel panel, double[] time) {
        Unit unit = panel.unit();
        // The axis has no room for a long unit.
        SvgChart chart = unit.symbol().length() > 1
                ? new SvgChart(panel.name() + " in " + unit.symbol().replace("^2", "\u00b2"), "", time)
                : new SvgChart(panel.name(), unit.symbol(), time);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (Figure.Curve curve : panel.curves()) {
            LineStyle style =
                    curve.colour() == Figure.Curve.NEUTRAL ? LineStyle.REFERENCE : LineStyle.of(curve.colour());
            chart.add(curve.name(), style, k -> unit.fromSi(curve.trace().y(k)));
            IntStream.range(0, time.length)
                    .mapToDouble(curve.trace()::y)
                    .filter(Double::isFinite)
                    .map(unit::fromSi)
                    .forEach(range);
        }
        double margin = Math.max(0.04 * (range.getMax() - range.getMin()), 0.1);
        return chart.svg(range.getMin() - margin, range.getMax() + margin);
    }
}
