package org.cellwright.core;

/**
 * An error or a warning about the user's input.
 *
 * @param message the cause
 * @param remedy what to do about it; empty if the cause says it all
 * @param sourceLine the text of the line at the location, or empty
 */
public record Problem(Severity severity, Location location, String message, String remedy, String sourceLine) {
    public enum Severity {
        ERROR,
        WARNING
    }

    private static final int MAX_EXCERPT_WIDTH = 160;

    public static Problem error(Location location, String message, String remedy) {
        return new Problem(Severity.ERROR, location == null ? Location.NOWHERE : location, message, remedy, "");
    }

    public static Problem warning(Location location, String message, String remedy) {
        return new Problem(Severity.WARNING, location == null ? Location.NOWHERE : location, message, remedy, "");
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    public Problem withSourceLine(String text) {
        return new Problem(severity, location, message, remedy, text);
    }

    /** The problem as a compiler prints it: place and cause, the line with a caret, then the remedy. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        if (!location.file().isEmpty()) {
            text.append(location).append(": ");
        }
        text.append(isError() ? "error: " : "warning: ").append(message);
        if (!sourceLine.isEmpty() && location.column() > 0) {
            appendExcerpt(text);
        }
        if (!remedy.isEmpty()) {
            text.append("\n  ").append(remedy);
        }
        return text.toString();
    }

    private void appendExcerpt(StringBuilder text) {
        int at = Math.min(location.column() - 1, sourceLine.length());
        int from = sourceLine.length() > MAX_EXCERPT_WIDTH ? Math.max(0, at - MAX_EXCERPT_WIDTH / 2) : 0;
        int to = Math.min(sourceLine.length(), from + MAX_EXCERPT_WIDTH);
        // Tabs stay tabs, so that the caret lines up at any tab width.
        String indent = sourceLine.substring(from, at).replaceAll("[^\t]", " ");
        int width = Math.max(1, Math.min(location.length(), to - at));
        text.append("\n    ").append(sourceLine.substring(from, to).replaceAll("[\\p{Cc}&&[^\t]]", "?"));
        text.append("\n    ").append(indent).append("^".repeat(width));
    }
}
