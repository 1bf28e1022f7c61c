package org.cellwright.ui.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** The latest values, and charts that scroll. Holding the charts stops neither the estimators nor the recording. */
final class LiveCharts {
    private final Readout readout;
    private final ChartStack charts;
    private final Combo period;
    private final Combo output;
    private final Button hold;
    private Optional<LiveHistory> history = Optional.empty();
    private Optional<Reading> drawn = Optional.empty();

    LiveCharts(Composite parent) {
        Composite all = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(all);
        readout = new Readout(all);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(readout);
        charts = Widgets.fillSpace(new ChartStack(all));
        Composite row = Widgets.bar(all, 3);
        period = new Combo(row, SWT.READ_ONLY);
        period.setItems(Stream.of(Period.values()).map(each -> each.label).toArray(String[]::new));
        period.select(Period.HOUR.ordinal());
        period.addListener(SWT.Selection, event -> draw());
        output = new Combo(row, SWT.READ_ONLY);
        output.setToolTipText("Which further output of the estimators to show");
        output.addListener(SWT.Selection, event -> draw());
        Widgets.setShown(output, false);
        hold = new Button(row, SWT.CHECK);
        hold.setText("Hold the charts");
        hold.setToolTipText("To zoom and to read values. Estimating and recording go on.");
        hold.addListener(SWT.Selection, event -> draw());
    }

    void follow(LiveHistory followed) {
        history = Optional.of(followed);
        drawn = Optional.empty();
        hold.setSelection(false);
        charts.setVisible(false);
        readout.show(followed);
    }

    boolean isFollowing(LiveHistory other) {
        return history.equals(Optional.of(other));
    }

    /** Costs nothing while there is no new sample, or the view is hidden. */
    void refresh() {
        if (history.isPresent()
                && readout.isVisible()
                && !history.get().latest().equals(drawn)) {
            readout.show(history.get());
            if (!hold.getSelection()) {
                draw();
            }
        }
    }

    private void offerOutputs(LiveHistory shown) {
        List<String> names = shown.outputCharts();
        String[] items =
                Stream.concat(names.stream(), Stream.of("No further output")).toArray(String[]::new);
        if (!Arrays.equals(items, output.getItems())) {
            output.setItems(items);
            output.select(Math.max(0, names.indexOf("SOH")));
            Widgets.setShown(output, !names.isEmpty());
        }
        shown.showOutputs(output.getText());
    }

    private void draw() {
        history.ifPresent(this::offerOutputs);
        drawn = history.flatMap(LiveHistory::latest);
        history.ifPresent(readout::show);
        history.flatMap(shown -> shown.figure(Period.values()[period.getSelectionIndex()]))
                .ifPresent(figure -> {
                    charts.setVisible(true);
                    charts.setFigure(figure);
                });
    }
}
