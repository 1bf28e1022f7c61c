package org.cellwright.language.ide.internal.lsp;

import java.nio.file.Path;
import org.cellwright.core.Location;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.text.LineIndex;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/** One version of a client's text. The protocol counts UTF-16 code units, as Java does. */
record Document(String uri, Path path, Integer version, String text, LineIndex lines) {
    /** @param version the client's count, or null for a file that is read from disk */
    Document(String uri, Integer version, String text) {
        this(uri, FileUris.toPath(uri), version, text, new LineIndex(text));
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
