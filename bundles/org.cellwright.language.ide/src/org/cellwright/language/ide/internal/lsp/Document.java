package org.cellwright.language.ide.internal.lsp;

import java.net.URI;
import java.nio.file.Path;
import org.cellwright.core.Location;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.text.LineIndex;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/** One version of a client's text. The protocol counts UTF-16 code units, as Java does. */
record Document(String uri, Path path, String text, LineIndex lines) {
    Document(String uri, String text) {
        this(uri, pathOf(uri), text, new LineIndex(text));
    }

    /** A text that was never saved has no path, so it gets one in the working folder. */
    static Path pathOf(String uri) {
        try {
            if (uri.startsWith("file:")) {
                return Path.of(URI.create(URI.create(uri.replace(" ", "%20")).toASCIIString()))
                        .normalize();
            }
        } catch (IllegalArgumentException notLocal) {
            return unsaved(uri);
        }
        return unsaved(uri);
    }

    private static Path unsaved(String uri) {
        return Path.of(uri.replaceAll("\\W", "_")).toAbsolutePath();
    }

    int offset(Position position) {
        int line = Math.clamp(position.getLine() + 1L, 1, Integer.MAX_VALUE - 1);
        return Math.clamp(lines.start(line) + (long) position.getCharacter(), lines.start(line), lines.end(line));
    }

    Position position(int offset) {
        int line = lines.lineAt(offset);
        return new Position(line - 1, offset - lines.start(line));
    }

    Range range(Location at) {
        return new Range(position(at.offset()), position(at.offset() + at.length()));
    }

    TextEdit edit(Edit edit) {
        return new TextEdit(new Range(position(edit.offset()), position(edit.offset() + edit.length())), edit.text());
    }
}
