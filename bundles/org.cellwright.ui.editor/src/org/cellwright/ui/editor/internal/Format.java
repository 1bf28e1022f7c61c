package org.cellwright.ui.editor.internal;

import java.nio.file.Path;
import org.cellwright.language.ide.internal.formatting.Formatter;

/** Lays out the whole file. */
public final class Format extends EditorCommand {
    @Override
    void run(EditorPosition at) {
        Path path = at.live().input().path();
        at.ask("Format", file -> Formatter.edits(file.text(), path), edits -> {
            if (!edits.isEmpty()) {
                Editors.requireEditable(at.editor());
                Editors.apply(at.editor(), edits);
            }
        });
    }
}
