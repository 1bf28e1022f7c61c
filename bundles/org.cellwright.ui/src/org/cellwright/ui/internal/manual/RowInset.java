package org.cellwright.ui.internal.manual;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.widgets.Display;

/** A row of a table, whose cells wrap. */
final class RowInset implements Inset {
    private static final int PADDING = 6;

    private final Paragraph row;
    private final int[] widths;
    private final PageStyles styles;
    private final int height;

    RowInset(Paragraph row, int[] widths, PageStyles styles) {
        this.row = row;
        this.widths = widths;
        this.styles = styles;
        height = PADDING
                + IntStream.range(0, widths.length)
                        .map(column -> withCell(column, layout -> layout.getBounds().height))
                        .max()
                        .orElse(0);
    }

    /** Each column gets what its longest cell needs; if the page is too narrow, the widest columns give way. */
    static int[] columnWidths(List<Paragraph> rows, int pageWidth, PageStyles styles) {
        int[] wanted = new int[rows.getFirst().cells().size()];
        for (Paragraph row : rows) {
            for (int column = 0; column < wanted.length; column++) {
                int text = withLayout(row.cells().get(column), -1, styles, layout -> layout.getBounds().width);
                wanted[column] = Math.max(wanted[column], text + 2 * PADDING + 1);
            }
        }
        int limit = pageWidth;
        while (limit > 4 * PADDING && Arrays.stream(limited(wanted, limit)).sum() > pageWidth) {
            limit--;
        }
        return limited(wanted, limit);
    }

    private static int[] limited(int[] widths, int limit) {
        return Arrays.stream(widths).map(width -> Math.min(width, limit)).toArray();
    }

    @Override
    public int width() {
        return Arrays.stream(widths).sum();
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public void paint(GC gc, int left, int top) {
        gc.setForeground(
                row.kind() == Paragraph.Kind.HEADER_ROW
                        ? styles.palette().muted()
                        : styles.palette().gridLine());
        gc.drawLine(left, top + height - 1, left + width(), top + height - 1);
        gc.setForeground(styles.palette().foreground());
        for (int column = 0; column < widths.length; column++) {
            int x = left + textStart(column);
            withCell(column, layout -> {
                layout.draw(gc, x, top + PADDING / 2);
                return null;
            });
        }
    }

    @Override
    public Optional<String> linkAt(int x, int y) {
        for (int column = 0; column < widths.length; column++) {
            int inCell = x - textStart(column);
            int offset = withCell(column, layout -> {
                int nearest = layout.getOffset(inCell, y - PADDING / 2, null);
                return layout.getBounds(nearest, nearest).contains(inCell, y - PADDING / 2) ? nearest : -1;
            });
            if (offset >= 0) {
                return row.cells().get(column).linkAt(offset);
            }
        }
        return Optional.empty();
    }

    private int textStart(int column) {
        return Arrays.stream(widths, 0, column).sum() + PADDING;
    }

    private <T> T withCell(int column, Function<TextLayout, T> use) {
        return withLayout(row.cells().get(column), Math.max(1, widths[column] - 2 * PADDING), styles, use);
    }

    private static <T> T withLayout(Paragraph cell, int width, PageStyles styles, Function<TextLayout, T> use) {
        TextLayout layout = new TextLayout(Display.getCurrent());
        try {
            layout.setFont(Widgets.font(1, SWT.NORMAL));
            layout.setText(cell.text());
            layout.setWidth(width);
            for (StyleRange range : styles.ranges(cell, 0)) {
                layout.setStyle(range, range.start, range.start + range.length - 1);
            }
            return use.apply(layout);
        } finally {
            layout.dispose();
        }
    }
}
