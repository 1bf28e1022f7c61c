package org.cellwright.report.internal.schematic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cellwright.core.Decimals;
import org.cellwright.model.Element;

/** Prints a schematic as SVG, with a group for each element. */
final class SchematicSvg {
    private static final String INK = "#1f2328";
    private static final String MUTED_INK = "#656d76";

    private SchematicSvg() {}

    static String of(Schematic schematic) {
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s"
                    fill="none" stroke="%3$s" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round"
                    font-family="sans-serif" font-size="%4$s" text-anchor="middle">
                  <title>%5$s</title>
                  <rect width="%1$s" height="%2$s" fill="#fff" stroke="none"/>
                """.formatted(
                        number(schematic.width()),
                        number(schematic.height()),
                        INK,
                        number(Stroke.Text.SIZE),
                        escape(schematic.name())));
        appendGroup(svg, "wiring", schematic.wiring());
        for (Schematic.Symbol symbol : schematic.symbols()) {
            appendGroup(
                    svg,
                    symbol.element() instanceof Element element
                            ? element.getKind().getName().toLowerCase(Locale.ROOT)
                            : "part",
                    symbol.marks());
        }
        return svg.append("</svg>\n").toString();
    }

    private static void appendGroup(StringBuilder svg, String kind, List<Stroke> strokes) {
        svg.append("  <g class=\"").append(kind).append("\">\n");
        strokes.forEach(stroke -> svg.append("    ").append(tag(stroke)).append('\n'));
        svg.append("  </g>\n");
    }

    private static String tag(Stroke stroke) {
        return switch (stroke) {
            case Stroke.Line line ->
                "<path d=\"M%s\"/>"
                        .formatted(Arrays.stream(line.points())
                                .mapToObj(SchematicSvg::number)
                                .collect(Collectors.joining(" ")));
            case Stroke.Circle circle ->
                "<circle cx=\"%s\" cy=\"%s\" r=\"%s\" fill=\"%s\"/>"
                        .formatted(
                                number(circle.x()),
                                number(circle.y()),
                                number(circle.radius()),
                                circle.filled() ? INK : "none");
            // Not every program knows dominant-baseline, so the baseline is lowered here.
            case Stroke.Text text ->
                "<text x=\"%s\" y=\"%s\" stroke=\"none\" fill=\"%s\">%s</text>"
                        .formatted(
                                number(text.x()),
                                number(text.y() + 0.35 * Stroke.Text.SIZE),
                                text.quiet() ? MUTED_INK : INK,
                                escape(text.text()));
        };
    }

    private static String number(double value) {
        return Decimals.significant(value, 7);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cc}", " ");
    }
}
