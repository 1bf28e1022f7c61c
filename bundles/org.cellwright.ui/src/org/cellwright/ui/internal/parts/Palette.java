package org.cellwright.ui.internal.parts;

import java.util.Arrays;
import java.util.List;
import org.cellwright.report.internal.charts.Figure;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.widgets.Control;

/** The colours of custom-painted widgets. Curves use the Okabe-Ito palette, which suits colour-blind readers. */
public record Palette(Color foreground, Color muted, Color gridLine, Color accent, List<Color> curves) {
    private static final Palette LIGHT =
            of(0x1f2328, 0x656d76, 0xe2e5e9, 0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9);
    private static final Palette DARK =
            of(0xdfe1e5, 0x9aa1ab, 0x393b40, 0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0xf0e442);
    private static final float[][] DASHES = {null, {7, 4}, {2, 3}};

    /** The palette that suits the background which the theme gave a control. */
    public static Palette of(Control control) {
        return control.getBackground().getRGB().getHSB()[2] < 0.5 ? DARK : LIGHT;
    }

    private static Palette of(int foreground, int muted, int gridLine, int... curves) {
        List<Color> colours = Arrays.stream(curves).mapToObj(Palette::colour).toList();
        return new Palette(colour(foreground), colour(muted), colour(gridLine), colours.getFirst(), colours);
    }

    /** From 0xRRGGBB. */
    public static Color colour(int rgb) {
        return new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
    }

    public Color curve(int index) {
        return index == Figure.Curve.NEUTRAL ? foreground : curves.get(index % curves.size());
    }

    /** After the last colour, the colours repeat with dashed lines. */
    public LineAttributes stroke(int index, float width) {
        float[] dashes = DASHES[Math.max(0, index) / curves.size() % DASHES.length];
        return new LineAttributes(
                width, SWT.CAP_FLAT, SWT.JOIN_BEVEL, dashes == null ? SWT.LINE_SOLID : SWT.LINE_CUSTOM, dashes, 0, 10);
    }
}
