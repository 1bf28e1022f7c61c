package org.cellwright.report.internal.html;

import com.google.common.html.HtmlEscapers;

/** What HTML and SVG have in common. */
public final class Markup {
    private Markup() {}

    /**
     * Escapes text for an element or an attribute. Control characters become spaces, because XML cannot hold most of
     * them.
     */
    public static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(text.replaceAll("[\\p{Cc}\\p{Cs}\\ufffe\\uffff]", " "));
    }

    /** @param content markup */
    public static String tag(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }
}
