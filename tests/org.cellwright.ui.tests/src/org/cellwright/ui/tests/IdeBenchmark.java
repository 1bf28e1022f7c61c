package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.testing.Checkout;
import org.cellwright.ui.internal.chart.AxisRange;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.Opener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.ILineSeries;
import org.eclipse.swtchart.ISeries;
import org.eclipse.swtchart.Range;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

/** Measures the workbench for docs/ide.md. It is no test: releng/benchmark/ide/run starts it. */
class IdeBenchmark extends WorkbenchCase {
    private static final int LONG_LOG = 5_000_000;

    @Test
    void fromSaveToChart() throws Exception {
        Path data = Checkout.measurement("panasonic-18650pf");
        List<Log> logs = Stream.of("25C_C20_OCV", "25C_HPPC", "25C_Cycle_1", "25C_Cycle_2")
                .map(name -> LogFiles.read(data.resolve(name + ".mat")).log())
                .toList();
        CellFitting.Request request =
                new CellFitting.Request(logs, Optional.empty(), Optional.empty(), OptionalDouble.empty(), cell);
        FittedCell fitted = CellFitting.fit(request, Progress.NONE);
        Files.writeString(cell, fitted.text() + """
                estimator Tuned = ekf(%1$s) { voltage_noise = 100 mV }
                data Us06 = "%2$s" { reference_soc = 100 %% }
                study Race { data Us06  estimators Tuned, ekf(%1$s), coulomb(%1$s)  scenario Wrong { initial_soc = 50 %% } }
                """.formatted(fitted.name(), data.resolve("25C_US06.mat")));
        ITextEditor editor = Driver.edit(cell);
        Composite view = compare();
        double[] times = new double[9];
        for (int i = 0; i < times.length; i++) {
            Figure before = figure(view);
            Driver.replace(editor, "voltage_noise = " + (100 + i) + " mV }", "voltage_noise = " + (101 + i) + " mV }");
            long start = System.nanoTime();
            Driver.page().saveEditor(editor, false);
            Driver.await("the new chart", () -> figure(view) != before);
            paint(Driver.find(view, ChartStack.class));
            times[i] = (System.nanoTime() - start) / 1e6;
        }
        report("save to new chart, US06, three estimators", times);
    }

    @Test
    void panningALongLog() throws IOException {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(log)) {
            out.write("time_s,current_A,voltage_V,temperature_C\n");
            for (int k = 0; k < LONG_LOG; k++) {
                long milliamps = Math.round(3000 * Math.sin(k / 900.0) + 500 * random.nextGaussian());
                out.write(k / 10.0 + "," + milliamps / 1000.0 + "," + (37_000 - milliamps / 2) / 1e4 + ","
                        + (2500 + random.nextInt(20)) / 100.0 + "\n");
            }
        }
        long start = System.nanoTime();
        Opener.open(log);
        ChartStack charts = Driver.find(Driver.view(DataView.ID), ChartStack.class);
        paint(charts);
        report("open to chart, 5 million samples", (System.nanoTime() - start) / 1e6);

        Control area = Driver.find(charts, Chart.class).getPlotArea().getControl();
        for (int i = 0; i < 3; i++) {
            Driver.mouse(area, SWT.MouseVerticalWheel, 0, 10);
        }
        Driver.mouse(area, SWT.MouseDown, 400, 10);
        report("a frame of panning, three charts", frames(100, frame -> {
            AxisRange before = charts.view();
            Driver.mouse(area, SWT.MouseMove, 398 - 2 * frame, 10);
            assertNotEquals(before, charts.view());
            paint(charts);
        }));
        panPlainSwtChart(charts.figure().orElseThrow(), charts.getSize());
    }

    /** The peer: the same samples, handed whole to SWTChart's own series. */
    private static void panPlainSwtChart(Figure figure, Point size) {
        Shell shell = new Shell(Driver.window().getShell(), SWT.NO_TRIM);
        shell.setLayout(new FillLayout(SWT.VERTICAL));
        double[] time =
                IntStream.range(0, LONG_LOG).mapToDouble(figure.firstTrace()::x).toArray();
        for (Figure.Panel panel : figure.panels()) {
            Chart chart = new Chart(shell, SWT.NONE);
            ILineSeries<?> series =
                    (ILineSeries<?>) chart.getSeriesSet().createSeries(ISeries.SeriesType.LINE, panel.name());
            series.setSymbolType(ILineSeries.PlotSymbolType.NONE);
            series.setXSeries(time);
            series.setYSeries(IntStream.range(0, LONG_LOG)
                    .mapToDouble(panel.curves().getFirst().trace()::y)
                    .toArray());
            chart.getAxisSet().adjustRange();
        }
        shell.setSize(size);
        shell.open();
        report("a frame of panning, three plain SWTChart charts", frames(10, frame -> {
            Driver.all(shell, Chart.class)
                    .forEach(chart ->
                            chart.getAxisSet().getXAxis(0).setRange(new Range(1000 * frame, 256_000 + 1000 * frame)));
            paint(shell);
        }));
    }

    private static double[] frames(int count, IntConsumer frame) {
        return IntStream.range(0, count)
                .mapToDouble(i -> {
                    long start = System.nanoTime();
                    frame.accept(i);
                    return (System.nanoTime() - start) / 1e6;
                })
                .toArray();
    }

    /** Waits until every plot area has been painted anew. */
    private static void paint(Composite parent) {
        AtomicBoolean reached = new AtomicBoolean();
        parent.getDisplay().asyncExec(() -> reached.set(true));
        Driver.await("the work that is queued", reached::get);
        Set<Control> unpainted = new HashSet<>();
        for (Chart chart : Driver.all(parent, Chart.class)) {
            Control area = chart.getPlotArea().getControl();
            unpainted.add(area);
            area.addListener(SWT.Paint, new Listener() {
                @Override
                public void handleEvent(Event event) {
                    unpainted.remove(area);
                    area.removeListener(SWT.Paint, this);
                }
            });
            area.redraw();
        }
        Driver.await("painting", unpainted::isEmpty);
    }

    private static void report(String what, double... millis) {
        double[] sorted = Arrays.stream(millis).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "benchmark: %s: median %.0f ms, slowest %.0f ms of %d%n",
                what,
                sorted[sorted.length / 2],
                sorted[sorted.length - 1],
                sorted.length);
    }
}
