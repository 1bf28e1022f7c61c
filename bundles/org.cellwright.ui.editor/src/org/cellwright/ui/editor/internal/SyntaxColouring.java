package org.cellwright.ui.editor.internal;

import java.util.List;
import java.util.Map;
import org.cellwright.language.ide.internal.services.Highlight;
import org.cellwright.language.ide.internal.services.Highlight.Style;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.IViewportListener;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;

/** Colours the text. Tokens are found in a job, and only the part near the view is painted, so size does not matter. */
public class SyntaxColouring implements IPresentationReconciler {
    private static final int MARGIN_CHARACTERS = 10_000;
    private static final Map<Style, Integer> ON_LIGHT = Map.of(
            Style.KEYWORD,
            0x7a1fa2,
            Style.BUILT_IN,
            0x0b5cad,
            Style.NUMBER,
            0x0a6b4f,
            Style.UNIT,
            0x8a5200,
            Style.TEXT,
            0xa31515,
            Style.COMMENT,
            0x636b75);
    private static final Map<Style, Integer> ON_DARK = Map.of(
            Style.KEYWORD,
            0xd2a8ff,
            Style.BUILT_IN,
            0x79c0ff,
            Style.NUMBER,
            0x7ee0b8,
            Style.UNIT,
            0xf0c674,
            Style.TEXT,
            0xffa198,
            Style.COMMENT,
            0x9aa4af);

    private final ITextListener changes = event -> refresh();
    private final IViewportListener scrolling = top -> {
        if (this.viewer.getTopIndexStartOffset() < this.paintedFrom
                || this.viewer.getBottomIndexEndOffset() > this.paintedTo) {
            refresh();
        }
    };
    private final Job scanning = Job.createSystem("Colouring a text", (ICoreRunnable) this::scan);
    private ITextViewer viewer;
    private StyledText widget;
    private volatile IDocument document;
    private List<Highlight> highlights = List.of();
    private long stamp = -1;
    private int paintedFrom;
    private int paintedTo;
    private boolean paintedDark;

    @Override
    public void install(ITextViewer shown) {
        viewer = shown;
        widget = shown.getTextWidget();
        viewer.addTextListener(changes);
        viewer.addViewportListener(scrolling);
        // A change of theme shows as a change of the background colour.
        widget.addPaintListener(event -> {
            if (paintedDark != isDark()) {
                paintedDark = isDark();
                Editors.later(widget, this::refresh);
            }
        });
        refresh();
    }

    @Override
    public void uninstall() {
        viewer.removeTextListener(changes);
        viewer.removeViewportListener(scrolling);
        scanning.cancel();
    }

    @Override
    public IPresentationDamager getDamager(String contentType) {
        return null;
    }

    @Override
    public IPresentationRepairer getRepairer(String contentType) {
        return null;
    }

    List<Highlight> highlights(String text) {
        return Highlight.of(text);
    }

    private void refresh() {
        if (document != viewer.getDocument()) {
            document = viewer.getDocument();
            stamp = -1;
        }
        if (document != null && stamp == OpenFile.stamp(document)) {
            paint();
        } else {
            scanning.schedule();
        }
    }

    private void scan(IProgressMonitor monitor) {
        IDocument scanned = document;
        if (scanned != null) {
            long before = OpenFile.stamp(scanned);
            List<Highlight> found = highlights(scanned.get());
            Editors.later(widget, () -> {
                if (scanned == viewer.getDocument() && before == OpenFile.stamp(scanned)) {
                    highlights = found;
                    stamp = before;
                    paint();
                }
            });
        }
    }

    private void paint() {
        paintedDark = isDark();
        paintedFrom = Math.max(0, viewer.getTopIndexStartOffset() - MARGIN_CHARACTERS);
        paintedTo = Math.clamp(
                viewer.getBottomIndexEndOffset() + (long) MARGIN_CHARACTERS, paintedFrom, document.getLength());
        TextPresentation presentation = new TextPresentation(new Region(paintedFrom, paintedTo - paintedFrom), 1000);
        presentation.setDefaultStyleRange(new StyleRange(paintedFrom, paintedTo - paintedFrom, null, null));
        for (Highlight highlight : highlights) {
            int from = Math.max(highlight.offset(), paintedFrom);
            int to = Math.min(highlight.offset() + highlight.length(), paintedTo);
            if (from < to) {
                Integer rgb = (paintedDark ? ON_DARK : ON_LIGHT).get(highlight.style());
                Color colour = rgb == null ? null : new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
                presentation.addStyleRange(new StyleRange(
                        from, to - from, colour, null, highlight.style() == Style.DEFINITION ? SWT.BOLD : SWT.NORMAL));
            }
        }
        viewer.changeTextPresentation(presentation, false);
    }

    private boolean isDark() {
        return widget.getBackground().getRGB().getHSB()[2] < 0.5;
    }
}
