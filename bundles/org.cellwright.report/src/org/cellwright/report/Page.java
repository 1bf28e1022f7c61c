package org.cellwright.report;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The frame and the tables that all reports share. A page needs no other file and no script. */
final class Page {
    private Page() {}

    /** @param body HTML; the other two are plain text */
    static String html(String title, String body, String footer) {
        try (InputStream in = Page.class.getResourceAsStream("page.html")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).formatted(escape(title), body, escape(footer));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String notes(Stream<String> notices) {
        return notices.map(notice -> "<p class=\"note\">" + escape(notice) + "</p>\n")
                .collect(Collectors.joining());
    }

    /** @param content HTML */
    static String section(String heading, String content) {
        return "<section>\n<h2>" + escape(heading) + "</h2>\n" + content + "</section>\n";
    }

    static <T> String table(
            List<String> headings, List<T> rows, Function<T, List<String>> cells, Function<T, String> style) {
        return rows.stream()
                .map(row -> "<tr class=\"" + style.apply(row) + "\">" + cells("td", cells.apply(row)) + "</tr>\n")
                .collect(Collectors.joining("", "<table>\n<tr>" + cells("th", headings) + "</tr>\n", "</table>\n"));
    }

    static String charts(String... svgs) {
        return "<div class=\"charts\">\n" + String.join("", svgs) + "</div>\n";
    }

    private static String cells(String tag, List<String> texts) {
        return texts.stream()
                .map(text -> "<" + tag + ">" + escape(text) + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    private static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(text);
    }
}
