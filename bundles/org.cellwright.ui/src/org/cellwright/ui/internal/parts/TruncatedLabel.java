package org.cellwright.ui.internal.parts;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;

/** One line of muted text. What does not fit is cut off at the end, and shown in the tool tip. */
final class TruncatedLabel extends CLabel {
    TruncatedLabel(Composite parent) {
        super(parent, SWT.NONE);
        setMargins(0, 1, 0, 1);
        setFont(Widgets.font(0.9, SWT.NORMAL));
        Widgets.fillWidth(Widgets.muted(this));
    }

    @Override
    public void setText(String text) {
        super.setText(Widgets.escapeMnemonics(text));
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
