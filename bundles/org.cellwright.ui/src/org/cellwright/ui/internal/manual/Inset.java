package org.cellwright.ui.internal.manual;

import java.util.Optional;
import org.eclipse.swt.graphics.GC;

/** A picture or a row of a table, which is painted in the room that one character keeps free in the text. */
interface Inset {
    int width();

    int height();

    void paint(GC gc, int left, int top);

    /** @param x counted from the inset's own corner, as is y */
    default Optional<String> linkAt(int x, int y) {
        return Optional.empty();
    }
}
