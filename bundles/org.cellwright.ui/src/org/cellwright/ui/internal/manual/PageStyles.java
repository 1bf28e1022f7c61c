package org.cellwright.ui.internal.manual;

import java.util.List;
import org.cellwright.ui.internal.manual.Paragraph.Kind;
import org.cellwright.ui.internal.manual.Paragraph.Span;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Control;

/** The fonts and colours of a page in the theme of its control. */
record PageStyles(Palette palette, Color shade) {
    private static final int SHADE_STEP = 11;

    static PageStyles of(Control control) {
        Color paper = control.getBackground();
        int step = paper.getRGB().getHSB()[2] < 0.5 ? SHADE_STEP : -SHADE_STEP;
        return new PageStyles(
                Palette.of(control),
                new Color(
                        Math.clamp(paper.getRed() + step, 0, 255),
                        Math.clamp(paper.getGreen() + step, 0, 255),
                        Math.clamp(paper.getBlue() + step, 0, 255)));
    }

    /** @param offset where the paragraph starts in the text that is styled */
    List<StyleRange> ranges(Paragraph paragraph, int offset) {
        return paragraph.spans().stream()
                .filter(span -> span.length() > 0)
                .map(span -> range(paragraph, span, offset))
                .toList();
    }

    private StyleRange range(Paragraph paragraph, Span span, int offset) {
        StyleRange range = new StyleRange(offset + span.start(), span.length(), null, null);
        range.font = font(paragraph, span);
        if (span.code() && paragraph.kind() != Kind.CODE && !paragraph.isHeading()) {
            range.background = shade;
        }
        if (!span.link().isEmpty()) {
            range.foreground = palette.accent();
            range.underline = true;
        }
        return range;
    }

    private static Font font(Paragraph paragraph, Span span) {
        return switch (paragraph.kind()) {
            case TITLE -> Widgets.font(1.8, SWT.BOLD);
            case HEADING -> Widgets.font(1.4, SWT.BOLD);
            case SUBHEADING -> Widgets.font(1.15, SWT.BOLD);
            default ->
                span.code()
                        ? JFaceResources.getTextFont()
                        : Widgets.font(
                                1,
                                (span.bold() || paragraph.kind() == Kind.HEADER_ROW ? SWT.BOLD : 0)
                                        | (span.italic() ? SWT.ITALIC : 0));
        };
    }
}
