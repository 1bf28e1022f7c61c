package org.cellwright.language.ide.tests;

import java.nio.file.Path;
import java.util.List;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.cellwright.language.ide.internal.services.OpenTexts;

/** A text in which a dollar sign marks the cursor. */
record Marked(EditedFile file, int offset) {
    static Marked of(String text) {
        return of(text, Path.of("test.cell"));
    }

    static Marked of(String text, Path path) {
        return new Marked(new EditedFile(text.replace("$", ""), path, OpenTexts.NONE), text.indexOf('$'));
    }

    List<String> labels() {
        return file.completions(offset).stream().map(Completion::label).toList();
    }

    /** The text after the first completion is accepted. */
    String completed() {
        return Edit.apply(
                file.text(), List.of(file.completions(offset).getFirst().edit()));
    }

    /** The hover's heading and paragraphs, joined by bars. */
    String hover() {
        return file.explanation(offset)
                .map(shown -> shown.heading() + " | " + String.join(" | ", shown.help()))
                .orElse("");
    }
}
