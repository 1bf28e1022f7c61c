package org.cellwright.language.ide.internal.services;

import java.util.Comparator;
import java.util.List;

/** A replacement of part of a text. */
public record Edit(int offset, int length, String text) {
    /** The text after edits that do not overlap, whose offsets all count in the original. */
    public static String apply(String original, List<Edit> edits) {
        StringBuilder changed = new StringBuilder();
        int done = 0;
        for (Edit edit :
                edits.stream().sorted(Comparator.comparingInt(Edit::offset)).toList()) {
            changed.append(original, done, edit.offset).append(edit.text);
            done = edit.offset + edit.length;
        }
        return changed.append(original, done, original.length()).toString();
    }
}
