package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.api.HealthRequest;
import org.cellwright.api.JobResult;
import org.cellwright.api.Request;
import org.cellwright.core.Progress;
import org.cellwright.identify.internal.health.HealthResult;
import org.cellwright.model.Project;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;

/** The capacity and the resistance that each of several logs shows, as a table and a trend. */
public final class HealthView extends RunView<HealthResult> {
    public static final String ID = "org.cellwright.ui.health";

    private SashForm sash;
    private Grid<Integer> table;
    private ChartStack charts;

    public HealthView() {
        super("Estimate the health of", "health", false);
    }

    @Override
    void createResults(Composite parent) {
        sash = new SashForm(parent, SWT.VERTICAL);
        table = new Grid<>(sash, (row, item) -> {}, (row, column) -> {});
        charts = new ChartStack(sash);

        ChartTools.addTo(getViewSite(), charts, this::result)
                .offer("Report as HTML", "html", HealthRequest.REPORT)
                .offer("Table as CSV", "csv", HealthRequest.OUTPUT);
    }

    @Override
    Stream<RunInput> declaredInputs(Project project) {
        return project.getData().isEmpty() ? Stream.empty() : Stream.of(RunInput.ALL_DATA);
    }

    @Override
    Request<?> request(Path cellFile, RunInput on) {
        return new HealthRequest(cellFile, on.logs());
    }

    @Override
    HealthResult prepare(JobResult finished, Progress progress) {
        return finished.details(HealthResult.class).getFirst();
    }

    @Override
    String show(HealthResult health) {
        sash.setWeights(health.entries().size() > 3 ? 2 : 1, 4);
        table.show(
                HealthFigures.columns(health.entries()),
                IntStream.range(0, health.entries().size()).boxed().toList());
        charts.setFigure(HealthFigures.trend(health));
        return health.title();
    }
}
