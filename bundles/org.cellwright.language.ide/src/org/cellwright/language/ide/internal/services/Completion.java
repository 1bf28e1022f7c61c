package org.cellwright.language.ide.internal.services;

/**
 * Something that could be typed.
 *
 * @param edit what typing it does
 * @param detail a few words to show beside the label, such as a unit; may be empty
 * @param help a sentence or two; may be empty
 */
public record Completion(String label, Kind kind, Edit edit, String detail, String help) {
    public enum Kind {
        VARIABLE,
        DECLARATION,
        OPTION,
        VALUE,
        FUNCTION,
        UNIT,
        FILE,
        KEYWORD
    }
}
