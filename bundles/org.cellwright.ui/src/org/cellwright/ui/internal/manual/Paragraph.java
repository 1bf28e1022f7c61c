package org.cellwright.ui.internal.manual;

import java.util.List;
import java.util.Optional;

/**
 * One line of a page as it is shown: a heading, a paragraph, a line of code, a row of a table or a picture.
 *
 * @param target the anchor of a heading or the address of a picture; empty otherwise
 * @param depth how many lists it is in
 * @param cells those of a row
 */
record Paragraph(Kind kind, String text, List<Span> spans, String target, int depth, List<Paragraph> cells) {
    enum Kind {
        TITLE,
        HEADING,
        SUBHEADING,
        TEXT,
        ITEM,
        CODE,
        HEADER_ROW,
        ROW,
        PICTURE
    }

    /** @param link an address in the manual or on the web; empty for plain text */
    record Span(int start, int length, boolean bold, boolean italic, boolean code, String link) {}

    static Paragraph plain(Kind kind, String text, String link) {
        return new Paragraph(
                kind, text, List.of(new Span(0, text.length(), false, false, false, link)), "", 0, List.of());
    }

    boolean isHeading() {
        return kind == Kind.TITLE || kind == Kind.HEADING || kind == Kind.SUBHEADING;
    }

    boolean isRow() {
        return kind == Kind.ROW || kind == Kind.HEADER_ROW;
    }

    Optional<String> linkAt(int offset) {
        return spans.stream()
                .filter(span -> span.start <= offset && offset < span.start + span.length && !span.link.isEmpty())
                .map(Span::link)
                .findFirst();
    }
}
