package org.cellwright.ui.internal.chart;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;

/**
 * Divides a view between charts and a second control. That control is under the charts, or beside them if the view is wide,
 * where the charts then have its whole height.
 */
public final class ChartSplit extends SashForm {
    private static final int MIN_CHART_WIDTH = 700;
    private static final double WIDE_ASPECT = 1.4;

    private final int sideWidth;
    private int percentBelow;
    private boolean arranged;

    /**
     * @param sideWidth the pixels that the second control gets beside the charts
     * @param percentBelow its share of the height under them
     */
    public ChartSplit(Composite parent, int sideWidth, int percentBelow) {
        super(parent, SWT.VERTICAL);
        this.sideWidth = sideWidth;
        this.percentBelow = percentBelow;
        addListener(SWT.Resize, event -> arrange());
    }

    /** Where the user has dragged the divider, it stays for as long as this share and the orientation do. */
    public void setPercentBelow(int percent) {
        arranged &= percent == percentBelow;
        percentBelow = percent;
        arrange();
    }

    private void arrange() {
        Point size = getSize();
        boolean wide = size.x >= sideWidth + MIN_CHART_WIDTH && size.x > WIDE_ASPECT * size.y;
        int orientation = wide ? SWT.HORIZONTAL : SWT.VERTICAL;
        if (getWeights().length == 2 && (!arranged || orientation != getOrientation())) {
            arranged = true;
            int share = wide ? 100 * sideWidth / size.x : percentBelow;
            setOrientation(orientation);
            setWeights(100 - share, share);
        }
    }
}
