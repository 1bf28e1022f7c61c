package org.cellwright.ui.internal.app;

import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** A large button with an icon, a title and a line of explanation. */
final class WelcomeCard extends Canvas {
    private static final int PADDING = 16;
    private static final int ICON = 32;

    private final String title;
    private final String detail;
    private final Image icon;
    private boolean hovered;

    WelcomeCard(Composite parent, String iconName, String title, String detail, Runnable action) {
        super(parent, SWT.DOUBLE_BUFFERED);
        this.title = title;
        this.detail = detail;
        // The icons are drawn 16 pixels wide, and are vectors.
        icon = new Image(
                getDisplay(), (ImageDataProvider) zoom -> Widgets.icon(iconName).getImageData(zoom * ICON / 16));
        setToolTipText(title);
        setCursor(getDisplay().getSystemCursor(SWT.CURSOR_HAND));
        getAccessible()
                .addAccessibleListener(
                        AccessibleListener.getNameAdapter(event -> event.result = title + ". " + detail));
        addPaintListener(event -> paint(event.gc));
        addListener(SWT.Dispose, event -> icon.dispose());
        addListener(SWT.Traverse, event -> event.doit = event.detail != SWT.TRAVERSE_RETURN);
        for (int type : new int[] {SWT.MouseEnter, SWT.MouseExit, SWT.FocusIn, SWT.FocusOut}) {
            addListener(type, event -> {
                hovered = type == SWT.MouseEnter || hovered && type != SWT.MouseExit;
                redraw();
            });
        }
        addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && getClientArea().contains(event.x, event.y)) {
                action.run();
            }
        });
        addListener(SWT.KeyDown, event -> {
            if (event.character == SWT.CR || event.character == SWT.SPACE) {
                action.run();
            }
        });
    }

    @Override
    public Point computeSize(int widthHint, int heightHint, boolean changed) {
        GC gc = new GC(this);
        gc.setFont(Widgets.font(1, SWT.NORMAL));
        Point text = gc.textExtent(detail);
        int line = gc.getFontMetrics().getHeight();
        gc.dispose();
        return new Point(text.x + ICON + 3 * PADDING, text.y + line + 4 + 2 * PADDING);
    }

    private void paint(GC gc) {
        Palette palette = Palette.of(this);
        Point size = getSize();
        gc.setAntialias(SWT.ON);
        gc.setBackground(palette.accent());
        gc.setAlpha(hovered ? 24 : 6);
        gc.fillRoundRectangle(0, 0, size.x - 1, size.y - 1, 14, 14);
        gc.setAlpha(255);
        gc.setForeground(hovered || isFocusControl() ? palette.accent() : palette.gridLine());
        gc.drawRoundRectangle(0, 0, size.x - 1, size.y - 1, 14, 14);
        gc.drawImage(icon, PADDING, (size.y - ICON) / 2);
        gc.setFont(Widgets.font(1.1, SWT.BOLD));
        gc.setForeground(palette.foreground());
        gc.drawString(title, ICON + 2 * PADDING, PADDING - 2, true);
        int below = PADDING + 2 + gc.getFontMetrics().getHeight();
        gc.setFont(Widgets.font(1, SWT.NORMAL));
        gc.setForeground(palette.muted());
        gc.drawText(detail, ICON + 2 * PADDING, below, true);
    }
}
