package org.cellwright.report.internal.html;

import org.cellwright.core.Decimals;

/** A drawing that needs no style sheet. In a page its text takes the page's colour; as a file it is dark on white. */
public final class Svg {
    static final int LINE_HEIGHT = 16;

    private static final double CHARACTER_WIDTH = 7;

    private final String title;
    private final double left;
    private final double top;
    private final double width;
    private final double height;
    private final StringBuilder body = new StringBuilder();

    /** The drawing's edges, in its own coordinates. */
    public Svg(String title, double left, double top, double right, double bottom) {
        this.title = title;
        this.left = left;
        this.top = top;
        width = right - left;
        height = bottom - top;
    }

    public static String number(double value) {
        return Decimals.fixed(value, 1);
    }

    /** Generous, since the font is the reader's. */
    public static double widthOf(String text) {
        return CHARACTER_WIDTH * text.length();
    }

    /** Removes the middle of a text that is too long, because names differ at either end. */
    public static String shortened(String text, int length) {
        int kept = (length - 1) / 2;
        return text.length() <= length
                ? text
                : text.substring(0, kept) + "\u2026" + text.substring(text.length() - kept);
    }

    public Svg add(String markup) {
        body.append(markup).append('\n');
        return this;
    }

    /** @param anchor start, middle or end */
    public Svg text(double x, double middle, String anchor, String text) {
        return text(x, middle, anchor, "", text);
    }

    public Svg text(double x, double middle, String anchor, String attributes, String text) {
        return add("<text x=\"" + number(x) + "\" y=\"" + number(middle + 4) + "\" text-anchor=\"" + anchor + "\""
                + (attributes.isEmpty() ? "" : " " + attributes) + ">" + Markup.escape(text) + "</text>");
    }

    public Svg rule(double fromX, double fromY, double toX, double toY) {
        return line(fromX, fromY, toX, toY, "stroke=\"#888\" stroke-opacity=\"0.3\"");
    }

    public Svg line(double fromX, double fromY, double toX, double toY, String attributes) {
        return add("<path d=\"M" + number(fromX) + " " + number(fromY) + "L" + number(toX) + " " + number(toY) + "\" "
                + attributes + "/>");
    }

    public String inline() {
        return "<svg " + frame() + " role=\"img\" aria-label=\"" + Markup.escape(title) + "\">\n" + body + "</svg>\n";
    }

    public String document() {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" " + frame() + " color=\"#1f2328\">\n"
                + Markup.tag("title", Markup.escape(title))
                + "\n<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"#fff\"/>\n"
                        .formatted(number(left), number(top), number(width), number(height))
                + body + "</svg>\n";
    }

    private String frame() {
        return "width=\"%3$s\" height=\"%4$s\" viewBox=\"%1$s %2$s %3$s %4$s\" font-family=\"sans-serif\" font-size=\"12\" fill=\"currentColor\""
                .formatted(number(left), number(top), number(width), number(height));
    }
}
