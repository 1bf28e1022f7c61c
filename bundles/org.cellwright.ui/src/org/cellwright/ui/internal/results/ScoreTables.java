package org.cellwright.ui.internal.results;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cellwright.report.internal.charts.ErrorColourScale;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;

/** The scores of a comparison: every run, a heat map of the scenarios, or the ranking. A click on a cell picks a run. */
final class ScoreTables {
    /** With more results than this, the heat map is shown first. */
    static final int MAX_RESULTS_FOR_LIST = 6;

    private static final int MAX_COLUMNS = 40;
    private static final int SWATCH = 12;

    private final Composite area;
    private final Grid<EstimatorResult> runs;
    private final Grid<Integer> heat;
    private final Grid<RankingEntry> ranking;
    private final Map<Grid<?>, Button> pages = new LinkedHashMap<>();
    private final LocalResourceManager images;
    private final Map<RGB, Image> swatches = new HashMap<>();
    private RankingCurves curves;
    private List<RankingEntry> entries;
    private Palette paintedWith;
    private boolean pageChosen;

    ScoreTables(Composite parent, Consumer<EstimatorResult> picked) {
        area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
        images = new LocalResourceManager(JFaceResources.getResources(), area);
        Composite choice = Widgets.bar(area, 3);
        runs = new Grid<>(
                area, (result, item) -> item.setImage(swatch(result)), (result, column) -> picked.accept(result));
        heat = new Grid<>(
                area,
                (row, item) -> {},
                (row, column) -> picked.accept(
                        column == 0 ? curves.comparison().rankings().get(row).getFirst() : at(row, column)));
        ranking = new Grid<>(
                area,
                (entry, item) -> item.setImage(swatch(entry.results().get(curves.ranking()))),
                (entry, column) -> picked.accept(entry.results().stream()
                        .max(Comparator.comparingDouble(
                                result -> result.scores().rmse()))
                        .orElseThrow()));
        addPage(choice, "Runs", runs);
        addPage(choice, "Heat map", heat);
        addPage(choice, "Ranking", ranking);
        // A selected row would hide its shades, so the cells are painted here.
        heat.addListener(
                SWT.EraseItem,
                event -> event.detail &=
                        event.index == 0 ? ~0 : ~(SWT.SELECTED | SWT.FOREGROUND | SWT.FOCUSED | SWT.HOT));
        heat.addListener(SWT.PaintItem, this::paintHeat);
        area.addPaintListener(event -> {
            if (curves != null && paintedWith != Palette.of(area)) {
                refresh();
            }
        });
    }

    Composite control() {
        return area;
    }

    private void addPage(Composite choice, String name, Grid<?> grid) {
        Button button = new Button(choice, SWT.RADIO);
        button.setText(name);
        button.setFont(Widgets.font(0.9, SWT.NORMAL));
        button.addListener(SWT.Selection, event -> {
            if (button.getSelection()) {
                pageChosen = true;
                showPage(grid);
            }
        });
        Widgets.fillSpace(grid.control());
        pages.put(grid, button);
    }

    private void showPage(Grid<?> shown) {
        pages.forEach((grid, button) -> {
            button.setSelection(grid == shown);
            Widgets.setShown(grid.control(), grid == shown);
        });
        area.layout();
        reveal();
    }

    private EstimatorResult at(int row, int column) {
        return entries.get(column - 1).results().get(row);
    }

    private void paintHeat(Event event) {
        if (event.index == 0 || event.index == ((Table) event.widget).getColumnCount() - 1) {
            return;
        }
        TableItem item = (TableItem) event.item;
        EstimatorResult result = at(heat.row(item), event.index);
        Rectangle cell = item.getBounds(event.index);
        String text = item.getText(event.index);
        Point size = event.gc.stringExtent(text);
        int top = event.y + (event.height - cell.height) / 2;
        event.gc.setBackground(
                Palette.colour(ErrorColourScale.shade(result.scores().rmse())));
        event.gc.setForeground(
                Palette.colour(ErrorColourScale.ink(result.scores().rmse())));
        event.gc.fillRectangle(cell.x, top, cell.width, cell.height);
        event.gc.drawString(text, cell.x + (cell.width - size.x) / 2, top + (cell.height - size.y) / 2, true);
        if (result == curves.focus()) {
            event.gc.setLineWidth(2);
            event.gc.drawRectangle(cell.x + 3, top + 2, cell.width - 6, cell.height - 4);
        }
    }

    /** In the colour of the result's curves if they are drawn, and otherwise grey. */
    private Image swatch(EstimatorResult result) {
        Color colour = curves.drawn().contains(result)
                ? paintedWith.curve(curves.estimators().indexOf(result.estimator()))
                : paintedWith.gridLine();
        return swatches.computeIfAbsent(
                colour.getRGB(),
                rgb -> images.create(ImageDescriptor.createFromImageDataProvider(zoom ->
                        new ImageData(SWATCH * zoom / 100, SWATCH * zoom / 100, 1, new PaletteData(rgb, rgb)))));
    }

    void show(RankingCurves shown) {
        boolean sameRows = curves != null && curves.comparison() == shown.comparison();
        curves = shown;
        paintedWith = Palette.of(area);
        if (!sameRows) {
            List<EstimatorResult> results = shown.comparison().results();
            int rankings = shown.comparison().rankings().size();
            entries = shown.comparison().overallRanking();
            runs.show(Columns.ofRuns(results), results);
            heat.show(
                    Columns.ofHeatMap(entries.stream().limit(MAX_COLUMNS).toList()),
                    IntStream.range(0, rankings).boxed().toList());
            ranking.show(Columns.ofRanking(entries), entries);
            if (!pageChosen) {
                showPage(results.size() > MAX_RESULTS_FOR_LIST && rankings > 1 ? heat : runs);
            }
        }
        refresh();
        reveal();
    }

    private void refresh() {
        paintedWith = Palette.of(area);
        pages.keySet().forEach(Grid::refresh);
    }

    private void reveal() {
        runs.reveal(curves.focus());
        heat.reveal(curves.ranking());
        entries.stream()
                .filter(entry -> entry.results().get(curves.ranking()) == curves.focus())
                .findFirst()
                .ifPresent(ranking::reveal);
    }
}
