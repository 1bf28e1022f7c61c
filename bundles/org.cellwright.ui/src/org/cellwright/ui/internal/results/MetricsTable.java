package org.cellwright.ui.internal.results;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cellwright.core.Decimals;
import org.cellwright.study.Figures;
import org.cellwright.study.Result;
import org.cellwright.study.Scores;
import org.cellwright.ui.internal.parts.Look;
import org.cellwright.ui.internal.parts.Palette;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.TableColumn;

/** The scores of a comparison. A click on a heading sorts by it, and a click on a row picks its run. */
final class MetricsTable {
    private static final int MOST_ROWS = 6;
    private static final int SWATCH = 12;
    private static final int HEADING_ROOM = 24;
    private static final int CELL_ROOM = 16;

    private record Metric(
            String heading, String help, int alignment, Function<Result, String> text, Comparator<Result> order) {
        static Metric ofText(String heading, String help, Function<Result, String> text) {
            return new Metric(heading, help, SWT.LEFT, text, Comparator.comparing(text, String.CASE_INSENSITIVE_ORDER));
        }

        static Metric ofNumber(
                String heading, String help, ToDoubleFunction<Result> value, DoubleFunction<String> text) {
            return new Metric(
                    heading,
                    help,
                    SWT.RIGHT,
                    result -> text.apply(value.applyAsDouble(result)),
                    Comparator.comparingDouble(value));
        }
    }

    private final List<Metric> metrics = List.of(
            Metric.ofText("Estimator", "As the file names it", Result::estimator),
            Metric.ofNumber(
                    "RMSE",
                    "Root mean square error of the SOC",
                    result -> result.scores().rmse(),
                    MetricsTable::percent),
            Metric.ofNumber(
                    "Mean",
                    "Mean absolute error of the SOC",
                    result -> result.scores().mae(),
                    MetricsTable::percent),
            Metric.ofNumber(
                    "Max", "Largest error of the SOC", result -> result.scores().max(), MetricsTable::percent),
            Metric.ofNumber(
                    "Settles",
                    "Time to converge: until the error stays within " + percent(Scores.CONVERGED),
                    result -> result.scores().convergence(),
                    seconds -> Double.isNaN(seconds) ? "never" : Decimals.fixed(seconds, 0) + " s"),
            Metric.ofNumber(
                    "Step",
                    "Time of one step on this machine",
                    Result::stepNanos,
                    nanos -> Decimals.fixed(nanos, 0) + " ns"),
            Metric.ofText("Run", "The data and the scenario. Click a row to see its curves.", this::run));

    private final TableViewer viewer;
    private final LocalResourceManager images;
    private final Map<RGB, Image> swatches = new HashMap<>();
    private Race race;
    private int sharedWords;
    private Palette paintedWith;

    MetricsTable(Composite parent, Consumer<Result> picked) {
        viewer = new TableViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION | SWT.V_SCROLL | SWT.H_SCROLL);
        images = new LocalResourceManager(JFaceResources.getResources(), table());
        table().setHeaderVisible(true);
        table().setFont(Look.font(0.9, SWT.NORMAL));
        GridDataFactory.fillDefaults().grab(true, false).hint(40, 100).applyTo(table());
        viewer.setContentProvider(ArrayContentProvider.getInstance());
        metrics.forEach(this::addColumn);
        table().addListener(SWT.Selection, event -> {
            if (event.item != null) {
                picked.accept((Result) event.item.getData());
            }
        });
        parent.addPaintListener(event -> {
            if (race != null && paintedWith != Palette.of(parent)) {
                viewer.refresh();
            }
        });
    }

    private org.eclipse.swt.widgets.Table table() {
        return viewer.getTable();
    }

    private static String percent(double fraction) {
        return Figures.percent(fraction, 2);
    }

    /** Without the words that all runs begin with, for which there is seldom room. */
    private String run(Result result) {
        List<String> words = words(result);
        return String.join(" ", words.subList(sharedWords, words.size()));
    }

    private static List<String> words(Result result) {
        return List.of(Race.title(result).split(" "));
    }

    private static int sharedWords(List<Result> rows) {
        List<String> first = words(rows.getFirst());
        int shared = first.size() - 1;
        for (Result row : rows) {
            List<String> own = words(row);
            while (shared >= own.size() || !own.subList(0, shared).equals(first.subList(0, shared))) {
                shared--;
            }
        }
        return shared;
    }

    private void addColumn(Metric metric) {
        TableViewerColumn column = new TableViewerColumn(viewer, metric.alignment());
        column.getColumn().setText(metric.heading());
        column.getColumn().setToolTipText(metric.help());
        column.getColumn().addListener(SWT.Selection, event -> sortBy(column.getColumn(), metric));
        column.setLabelProvider(new ColumnLabelProvider() {
            @Override
            public String getText(Object row) {
                return metric.text().apply((Result) row);
            }

            @Override
            public Image getImage(Object row) {
                return metric == metrics.getFirst() ? swatch((Result) row) : null;
            }
        });
    }

    /** In the colour of the result's curves if they are the ones shown, and else pale. */
    private Image swatch(Result result) {
        paintedWith = Palette.of(table().getParent());
        Color colour = race.results().contains(result)
                ? paintedWith.curve(race.estimators().indexOf(result.estimator()))
                : paintedWith.rule();
        return swatches.computeIfAbsent(
                colour.getRGB(),
                rgb -> images.create(ImageDescriptor.createFromImageDataProvider(zoom ->
                        new ImageData(SWATCH * zoom / 100, SWATCH * zoom / 100, 1, new PaletteData(rgb, rgb)))));
    }

    private void sortBy(TableColumn column, Metric metric) {
        boolean reverse = table().getSortColumn() == column && table().getSortDirection() == SWT.UP;
        Comparator<Result> order = reverse ? metric.order().reversed() : metric.order();
        table().setSortColumn(column);
        table().setSortDirection(reverse ? SWT.DOWN : SWT.UP);
        viewer.setComparator(new ViewerComparator() {
            @Override
            public int compare(Viewer owner, Object one, Object other) {
                return order.compare((Result) one, (Result) other);
            }
        });
    }

    void show(Race shown) {
        boolean sameRows = race != null && race.comparison() == shown.comparison();
        race = shown;
        if (sameRows) {
            viewer.refresh();
            return;
        }
        List<Result> rows = shown.comparison().results();
        sharedWords = sharedWords(rows);
        viewer.setInput(rows);
        GC gc = new GC(table());
        for (int i = 0; i < metrics.size(); i++) {
            Metric metric = metrics.get(i);
            int text = rows.stream()
                    .map(metric.text())
                    .distinct()
                    .mapToInt(cell -> gc.stringExtent(cell).x)
                    .max()
                    .orElse(0);
            table().getColumn(i)
                    .setWidth(Math.max(
                            gc.stringExtent(metric.heading()).x + HEADING_ROOM,
                            text + CELL_ROOM + (i == 0 ? SWATCH + 4 : 0)));
        }
        gc.dispose();
        ((GridData) table().getLayoutData()).heightHint =
                (Math.min(rows.size(), MOST_ROWS) + 1) * table().getItemHeight();
        table().getParent().layout();
        viewer.reveal(shown.focus());
    }
}
