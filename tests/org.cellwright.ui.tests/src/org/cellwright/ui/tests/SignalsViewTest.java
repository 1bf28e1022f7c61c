package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.ui.internal.chart.AxisRange;
import org.cellwright.ui.internal.chart.ChartSplit;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.results.ComparisonView;
import org.cellwright.ui.internal.signals.SignalsView;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.swtchart.Chart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class SignalsViewTest extends WorkbenchCase {
    private static Composite signals() {
        Composite view = Driver.view(SignalsView.ID);
        Driver.settle();
        return view;
    }

    private static void check(Composite view, String... names) {
        Tree tree = Driver.find(view, Tree.class);
        for (String name : names) {
            TreeItem item = Stream.of(tree.getItems())
                    .flatMap(group -> Stream.of(group.getItems()))
                    .filter(signal -> signal.getText().equals(name))
                    .findFirst()
                    .orElseThrow();
            item.setChecked(!item.getChecked());
            Event event = new Event();
            event.item = item;
            event.detail = SWT.CHECK;
            tree.notifyListeners(SWT.Selection, event);
        }
        Driver.settle();
    }

    private static void chooseRun(Composite view, String estimator) {
        chooseInput(
                view,
                Stream.of(Driver.find(view, Combo.class).getItems())
                        .filter(run -> run.startsWith(estimator))
                        .findFirst()
                        .orElseThrow());
    }

    @Test
    void anySignalOfAnEstimatorCanBePickedAndExported() throws BadLocationException, IOException {
        ITextEditor editor = Driver.edit(cell);
        Driver.replace(editor, "ekf(Linear)", "ekf(Linear) { track = capacity  report = power  min_voltage = 3 V }");
        Composite comparison = compare();
        Composite view = signals();
        chooseRun(view, "Filter");
        // The filter starts at 70 % or 50 % where the truth is 90 %, and the OCV rises by 1 V.
        assertEquals(
                0.9 - (Driver.find(view, Combo.class).getText().contains("70") ? 0.7 : 0.5),
                trace(view, "innovation_V").y(0),
                1e-9);
        assertTrue(figure(view).panels().get(1).curves().getFirst().band().isPresent());
        check(view, "SOH", "Discharge power limit", "Temperature", "OCV", "Frozen voltage", "Current");
        assertEquals(1, trace(view, "output:soh").y(SAMPLES - 1), 0.02);
        assertEquals(3 + trace(view, "soc").y(500), trace(view, "ocv_V").y(500), 1e-12);
        assertEquals(0, trace(view, "frozen_voltage").y(500));
        Driver.export(SignalsView.ID, folder.resolve("signals.csv"));
        assertEquals(
                "time_s,soc,reference_soc,output:discharge_power_W,output:soh,innovation_V,innovation_V_3sigma,ocv_V,temperature_C,frozen_voltage",
                Files.readAllLines(folder.resolve("signals.csv")).getFirst());

        Opener.show(ComparisonView.ID, ComparisonView.class).writeReport(folder.resolve("report"), page -> {});
        Driver.settle();
        String report = Files.readString(folder.resolve("report").resolve(ResultsFolder.PAGE));
        assertTrue(report.contains(">SOH<") && report.contains(">Discharge power limit<"), Driver.texts(comparison));
    }

    @Test
    void cursorsGiveDifferencesAndTheTimeAxisIsShared() {
        Driver.edit(cell);
        ChartStack simulation = Driver.find(simulate(), ChartStack.class);
        Composite view = signals();
        ChartStack charts = Driver.find(view, ChartStack.class);
        Driver.selectRange(view, 0.25, 0.75);
        AxisRange cursors = charts.cursors().orElseThrow();
        assertEquals(1000, cursors.length(), 20);
        double seconds = IntStream.rangeClosed((int) cursors.from() + 1, (int) cursors.to())
                .mapToDouble(WorkbenchCase::current)
                .sum();
        TableItem soc = Driver.find(view, Table.class).getItem(1);
        assertEquals("SOC", soc.getText(0));
        assertEquals(-seconds / 36, Double.parseDouble(soc.getText(3)), 0.006);

        Control area = Driver.find(view, Chart.class).getPlotArea().getControl();
        int b = (int) Math.round(cursors.to() / 2000 * area.getSize().x);
        Driver.mouse(area, SWT.MouseDown, b, 10);
        Driver.mouse(area, SWT.MouseMove, area.getSize().x, 10);
        Driver.mouse(area, SWT.MouseUp, area.getSize().x, 10);
        Driver.mouse(area, SWT.MouseVerticalWheel, 0, 10);
        assertEquals(Optional.of(new AxisRange(cursors.from(), 2000)), simulation.cursors());
        assertEquals(new AxisRange(0, 1600), simulation.view());
        assertEquals(charts.readings().getLast(), simulation.readings().getLast());
        assertEquals(
                new AxisRange(0, 1600), Driver.find(compare(), ChartStack.class).view());
    }

    @Test
    void aPinnedRunStaysUnderTheNextWhichASaveStarts() throws BadLocationException {
        ITextEditor editor = Driver.edit(cell);
        simulate();
        Composite view = signals();
        Driver.press(view, "Pin");
        Driver.replace(editor, "ocv + R0", "ocv + R0 + (R1 || C1)  R1 = 20 mOhm  C1 = 1500 F");
        Driver.awaitText(view, "Out of date");
        Driver.page().saveEditor(editor, false);
        Driver.settle();
        check(view, "v_C1");
        double branch = 0.02 * (1 - Math.exp(-1));
        assertEquals(branch, trace(view, "state:v_C1_V").y(30), 1e-9);
        assertEquals(-branch, trace(view, "residual_V").y(30), 1e-9);
        assertEquals(0, trace(view, "pinned:residual_V").y(30), 1e-9);
        Driver.follow(view, "Unpin");
        Driver.settle();
        assertTrue(figure(view).panels().stream()
                .flatMap(panel -> panel.curves().stream())
                .noneMatch(Figure.Curve::faded));
    }

    @Test
    void inAWideViewTheTablesStandBesideTheCharts() {
        Driver.edit(cell);
        Composite view = compare();
        ChartSplit split = Driver.find(view, ChartSplit.class);
        ChartStack charts = Driver.find(view, ChartStack.class);
        split.setSize(1400, 600);
        assertEquals(600, charts.getSize().y);
        split.setSize(600, 600);
        assertEquals(600, charts.getSize().x);
    }

    @Test
    void aClickOnItsTitleGivesAChartAllTheRoom() {
        Driver.edit(cell);
        ChartStack charts = Driver.find(simulate(), ChartStack.class);
        Control title = Driver.find(
                charts,
                Canvas.class,
                canvas -> canvas.getToolTipText() != null
                        && canvas.getToolTipText().contains("enlarge"));
        Driver.mouse(title, SWT.MouseDown, 12, 10);
        Driver.settle();
        assertEquals(1, Driver.all(charts, Chart.class).size());
        assertEquals(
                charts.getSize().y,
                Driver.find(charts, Chart.class).getPlotArea().getControl().getSize().y,
                100);
    }
}
