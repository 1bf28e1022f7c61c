package org.cellwright.ui.internal.chart;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.cellwright.core.AtomicFile;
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

    public static void addTo(IViewSite site, ChartStack charts) {
        site.getActionBars()
                .getToolBarManager()
                .add(Widgets.action("Show All (or double-click a chart)", "whole", charts::showAll));
        Exports exports = new Exports(site, () -> charts.figure()
                        .filter(figure -> charts.isVisible())
                        .map(Figure::title))
                .offer("Charts as PNG", "png", file -> writePng(charts.picture(), file));
        offerCsv(exports, "Samples as CSV", charts);
    }

    public static void offerCsv(Exports exports, String label, ChartStack charts) {
        exports.offer(label, "csv", file -> {
            Figure figure = charts.figure().orElseThrow();
            Exports.write(file, progress -> FigureCsv.write(figure, file, progress));
        });
    }

    private static void writePng(ImageData picture, Path file) {
        Exports.write(file, progress -> {
            ImageLoader loader = new ImageLoader();
            loader.data = new ImageData[] {picture};
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            loader.save(png, SWT.IMAGE_PNG);
            AtomicFile.writeBytes(file, png::writeTo);
        });
    }
}
