package org.cellwright.ui.internal.manual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.ui.internal.manual.Paragraph.Kind;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;

/** Shows a page as text that wraps and can be copied. Each paragraph is one line of the widget. */
final class PageText {
    private static final String INSET_CHARACTER = "\ufffc";
    private static final int MARGIN = 16;
    private static final int INDENT = 16;
    private static final int RESIZE_PAUSE_MILLISECONDS = 60;

    private final StyledText text;
    private final LocalResourceManager pictures;
    private final Map<Integer, Inset> insets = new HashMap<>();
    private final Runnable restyle = this::restyle;
    private List<Paragraph> page = List.of();
    private PageStyles styles;
    private int styledWidth;
    /** The line that a link led to. It stays on top through new layouts, until the user scrolls. */
    private int pinnedLine = -1;

    PageText(Composite parent, Consumer<String> follow) {
        text = Widgets.fillSpace(new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL));
        text.setMargins(MARGIN, 0, MARGIN, 0);
        text.setFont(Widgets.font(1, SWT.NORMAL));
        pictures = new LocalResourceManager(JFaceResources.getResources(), text);
        text.addPaintObjectListener(event -> {
            if (event.style.data instanceof Inset inset) {
                inset.paint(event.gc, event.x, event.y + event.ascent - inset.height());
            }
        });
        // Both a new width and a new theme show when the widget is painted.
        text.addListener(SWT.Paint, event -> {
            if (styledWidth != width() || !PageStyles.of(text).equals(styles)) {
                text.getDisplay().timerExec(RESIZE_PAUSE_MILLISECONDS, restyle);
            }
        });
        text.addListener(
                SWT.MouseMove,
                event -> text.setCursor(text.getDisplay()
                        .getSystemCursor(linkAt(event.x, event.y).isPresent() ? SWT.CURSOR_HAND : SWT.CURSOR_IBEAM)));
        text.addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && text.getSelectionCount() == 0) {
                linkAt(event.x, event.y).ifPresent(follow);
            }
        });
        text.addListener(SWT.MouseWheel, event -> pinnedLine = -1);
        text.addListener(SWT.KeyDown, event -> pinnedLine = -1);
        text.getVerticalBar().addListener(SWT.Selection, event -> pinnedLine = -1);
        text.addTraverseListener(event -> {
            if (event.detail == SWT.TRAVERSE_RETURN) {
                linkAtCaret().ifPresent(follow);
            }
        });
    }

    StyledText control() {
        return text;
    }

    void show(List<Paragraph> paragraphs) {
        page = paragraphs;
        pinnedLine = 0;
        text.setText(page.stream()
                .map(line -> line.isRow() || isPicture(line) ? INSET_CHARACTER : line.text())
                .collect(Collectors.joining("\n", "", "\n")));
        restyle();
    }

    /** The line of a heading, or the first if there is no such anchor. */
    int lineOf(String anchor) {
        return IntStream.range(0, page.size())
                .filter(line ->
                        page.get(line).isHeading() && page.get(line).target().equals(anchor))
                .findFirst()
                .orElse(0);
    }

    void scrollTo(int line) {
        text.setCaretOffset(text.getOffsetAtLine(line));
        pinnedLine = line;
        putOnTop(line);
    }

    int topLine() {
        return pinnedLine >= 0 ? pinnedLine : text.getLineIndex(0);
    }

    /** The widget's own setTopIndex misses where lines differ in height. */
    private void putOnTop(int line) {
        text.setTopPixel(0);
        text.setTopPixel(text.getLinePixel(line));
    }

    private static boolean isPicture(Paragraph line) {
        return line.kind() == Kind.PICTURE
                && ManualPages.resource(line.target()).isPresent()
                && !line.target().isEmpty();
    }

    private int width() {
        return Math.max(200, text.getClientArea().width - 2 * MARGIN - 2);
    }

    private void restyle() {
        if (text.isDisposed()) {
            return;
        }
        styles = PageStyles.of(text);
        styledWidth = width();
        int top = topLine();
        makeInsets();
        // Each change to a line measures all that lie above the view again.
        text.setTopPixel(0);
        List<StyleRange> ranges = new ArrayList<>();
        for (int line = 0; line < page.size(); line++) {
            Paragraph paragraph = page.get(line);
            int offset = text.getOffsetAtLine(line);
            ranges.addAll(
                    insets.containsKey(line)
                            ? List.of(room(insets.get(line), offset))
                            : styles.ranges(paragraph, offset));
            int indent = paragraph.depth() * INDENT;
            text.setLineWrapIndent(line, 1, indent);
            text.setLineIndent(line, 1, paragraph.kind() == Kind.ITEM ? Math.max(0, indent - INDENT) : indent);
            text.setLineBackground(line, 1, paragraph.kind() == Kind.CODE ? styles.shade() : null);
            text.setLineVerticalIndent(line, spaceAbove(line));
        }
        text.setStyleRanges(ranges.toArray(StyleRange[]::new));
        putOnTop(top);
    }

    private void makeInsets() {
        insets.clear();
        int[] columns = {};
        for (int line = 0; line < page.size(); line++) {
            Paragraph paragraph = page.get(line);
            if (paragraph.kind() == Kind.HEADER_ROW) {
                List<Paragraph> table = page.stream()
                        .skip(line)
                        .takeWhile(row -> row == paragraph || row.kind() == Kind.ROW)
                        .toList();
                columns = RowInset.columnWidths(table, styledWidth, styles);
            }
            if (paragraph.isRow()) {
                insets.put(line, new RowInset(paragraph, columns, styles));
            } else if (isPicture(paragraph)) {
                ImageDescriptor picture = ImageDescriptor.createFromURL(
                        ManualPages.resource(paragraph.target()).orElseThrow());
                insets.put(line, new PictureInset(pictures.createImageWithDefault(picture), styledWidth));
            }
        }
    }

    private static StyleRange room(Inset inset, int offset) {
        StyleRange room = new StyleRange(offset, 1, null, null);
        room.metrics = new GlyphMetrics(inset.height(), 0, inset.width());
        room.data = inset;
        return room;
    }

    /** In pixels. */
    private int spaceAbove(int line) {
        Kind kind = page.get(line).kind();
        return switch (kind) {
            case HEADING, SUBHEADING -> 18;
            case ROW -> 0;
            case ITEM -> 3;
            default -> kind == Kind.CODE && line > 0 && page.get(line - 1).kind() == Kind.CODE ? 0 : 9;
        };
    }

    private Optional<String> linkAt(int x, int y) {
        int line = text.getLineIndex(y);
        if (line >= page.size()) {
            return Optional.empty();
        } else if (insets.containsKey(line)) {
            return insets.get(line).linkAt(x - MARGIN, y - text.getLinePixel(line) - spaceAbove(line));
        }
        int offset = text.getOffsetAtPoint(new Point(x, y));
        return offset < 0 ? Optional.empty() : page.get(line).linkAt(offset - text.getOffsetAtLine(line));
    }

    /** In a row of a table, this is its first link. */
    private Optional<String> linkAtCaret() {
        int line = text.getLineAtOffset(text.getCaretOffset());
        if (line >= page.size()) {
            return Optional.empty();
        }
        return page.get(line)
                .linkAt(text.getCaretOffset() - text.getOffsetAtLine(line))
                .or(() -> page.get(line).cells().stream()
                        .flatMap(cell -> cell.spans().stream())
                        .map(Paragraph.Span::link)
                        .filter(link -> !link.isEmpty())
                        .findFirst());
    }
}
