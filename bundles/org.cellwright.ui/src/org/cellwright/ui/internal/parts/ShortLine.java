package org.cellwright.ui.internal.parts;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;

/** One line of pale text. What does not fit is cut off at the end, and shown in the tool tip. */
final class ShortLine extends CLabel {
    ShortLine(Composite parent) {
        super(parent, SWT.NONE);
        setMargins(0, 1, 0, 1);
        setFont(Look.font(0.9, SWT.NORMAL));
        Look.wide(Look.quiet(this));
    }

    @Override
    public void setText(String text) {
        super.setText(Look.literal(text));
    }

    @Override
    protected String shortenText(GC gc, String text, int width) {
        int length = Math.min(text.length(), Math.max(0, width / 2));
        while (length > 0 && gc.stringExtent(text.substring(0, length) + "...").x > width) {
            length = Math.max(0, length - 2);
        }
        return text.substring(0, length).stripTrailing() + "...";
    }
}
