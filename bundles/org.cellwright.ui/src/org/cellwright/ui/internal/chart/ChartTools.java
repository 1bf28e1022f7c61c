package org.cellwright.ui.internal.chart;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.function.Supplier;
import org.cellwright.api.JobResult;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.FigureCsv;
import org.cellwright.ui.internal.parts.Exports;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.ui.IViewSite;

/** The buttons that every view with charts has. */
public final class ChartTools {
    private ChartTools() {}

    /** @param result the one that the charts show, if there is one */
    public static Exports addTo(IViewSite site, ChartStack charts, Supplier<Optional<JobResult>> result) {
        return addTo(site, () -> charts, result);
    }

    /** For a view with several pages of charts. */
    public static Exports addTo(IViewSite site, Supplier<ChartStack> charts, Supplier<Optional<JobResult>> result) {
        site.getActionBars()
                .getToolBarManager()
                .add(Widgets.action("Two Cursors (or drag with Shift)", "cursors", () -> charts.get()
                        .toggleCursors()));
        site.getActionBars()
                .getToolBarManager()
                .add(Widgets.action("Show All (or double-click a chart)", "whole", () -> charts.get()
                        .showAll()));
        Exports exports = new Exports(site, () -> charts.get()
                .figure()
                .filter(figure -> charts.get().getParent().isVisible())
                .flatMap(figure -> result.get().map(shown -> new Exports.Subject(figure.title(), () -> shown))));
        return exports.offer("Charts as PNG", "png", () -> png(charts.get()));
    }

    /** A value as it is read from a chart. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        double size = Math.abs(value);
        return size >= 1e6
                ? Decimals.significant(value, 3)
                : Decimals.fixed(value, size < 10 ? 3 : size < 1000 ? 2 : 0);
    }

    public static Exports.Content csv(ChartStack charts) {
        Figure figure = charts.figure().orElseThrow();
        return (file, monitor) -> FigureCsv.write(figure, file, monitor);
    }

    private static Exports.Content png(ChartStack charts) {
        if (!charts.isVisible()) {
            return (file, monitor) -> {
                throw new InputException("no chart is shown", "Show the charts that you want a picture of.");
            };
        }
        ImageData picture = charts.picture();
        return (file, monitor) -> {
            ImageLoader loader = new ImageLoader();
            loader.data = new ImageData[] {picture};
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            loader.save(png, SWT.IMAGE_PNG);
            AtomicFile.writeBytes(file, png::writeTo);
        };
    }
}
