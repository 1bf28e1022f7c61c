package org.cellwright.ui.internal.manual;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;

/** A picture, made smaller if the page is narrow. */
record PictureInset(Image image, int pageWidth) implements Inset {
    @Override
    public int width() {
        return Math.min(pageWidth, image.getBounds().width);
    }

    @Override
    public int height() {
        return image.getBounds().height * width() / image.getBounds().width;
    }

    @Override
    public void paint(GC gc, int left, int top) {
        gc.setInterpolation(SWT.HIGH);
        gc.drawImage(image, 0, 0, image.getBounds().width, image.getBounds().height, left, top, width(), height());
    }
}
