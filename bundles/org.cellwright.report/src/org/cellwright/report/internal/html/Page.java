package org.cellwright.report.internal.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Diagnostic;

/** The frame and the tables that all reports share. A page needs no other file and no script. */
public final class Page {
    private Page() {}

    /** @param body HTML; the other two are plain text */
    public static String html(String title, String body, String footer) {
        try (InputStream in = Page.class.getResourceAsStream("page.html")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .formatted(Markup.escape(title), body, Markup.escape(footer.replace('\n', ' ')));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String notes(Stream<String> notices) {
        return notices.map(notice -> paragraph("note", notice)).collect(Collectors.joining());
    }

    public static String warnings(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .map(diagnostic -> paragraph("warning", "Warning: " + diagnostic.message()))
                .collect(Collectors.joining());
    }

    public static String paragraph(String style, String text) {
        return "<p class=\"" + style + "\">" + Markup.escape(text) + "</p>\n";
    }

    public static String heading(String text) {
        return Markup.tag("h2", Markup.escape(text)) + "\n";
    }

    /** @param content HTML */
    public static String section(String heading, String content) {
        return "<section>\n" + heading(heading) + content + "</section>\n";
    }

    /** @param content HTML */
    public static String subsection(String id, String heading, String content) {
        return "<section id=\"" + id + "\">\n" + Markup.tag("h3", Markup.escape(heading)) + "\n" + content
                + "</section>\n";
    }

    public static <T> String table(List<String> headings, List<T> rows, Function<T, List<String>> texts) {
        return table(headings, rows.stream().map(row -> cells("td", texts.apply(row))));
    }

    /** @param rows the cells of each, as HTML */
    public static String table(Collection<String> headings, Stream<String> rows) {
        return division(
                "wide",
                Stream.concat(Stream.of(cells("th", headings)), rows)
                        .map(row -> Markup.tag("tr", row) + "\n")
                        .collect(Collectors.joining("", "<table>\n", "</table>\n")));
    }

    /** The meanings of a table's headings. */
    public static String legend(Map<String, String> meanings) {
        return meanings.entrySet().stream()
                .map(entry -> Markup.tag("dt", Markup.escape(entry.getKey()))
                        + Markup.tag("dd", Markup.escape(entry.getValue())))
                .collect(Collectors.joining("\n", "<dl class=\"quiet\">\n", "\n</dl>\n"));
    }

    public static String cells(String tag, Collection<String> texts) {
        return texts.stream().map(text -> Markup.tag(tag, Markup.escape(text))).collect(Collectors.joining());
    }

    public static String charts(Svg... charts) {
        return division("charts", Stream.of(charts).map(Svg::inline).collect(Collectors.joining()));
    }

    public static String division(String style, String content) {
        return "<div class=\"" + style + "\">\n" + content + "</div>\n";
    }
}
