package org.cellwright.ui.editor.internal;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cellwright.language.ide.internal.services.Edit;
import org.eclipse.jface.text.ITextSelection;

/** Makes the selected lines comments, or code again if they all are. */
public final class ToggleComment extends EditorCommand {
    private static final Pattern LINE = Pattern.compile("(?m)^(\\h*+)(?=\\S)(// ?)?");

    @Override
    void run(EditorPosition at) {
        ITextSelection selection =
                (ITextSelection) at.editor().getSelectionProvider().getSelection();
        String text = Editors.document(at.editor()).get();
        int from = text.lastIndexOf('\n', selection.getOffset() - 1) + 1;
        int to = text.indexOf('\n', selection.getOffset() + Math.max(0, selection.getLength() - 1));
        List<MatchResult> lines = LINE.matcher(text)
                .region(from, to < 0 ? text.length() : to)
                .results()
                .toList();
        boolean commented = lines.stream().allMatch(line -> line.group(2) != null);
        int indent =
                lines.stream().mapToInt(line -> line.group(1).length()).min().orElse(0);
        at.attempt("Toggle Comment", () -> {
            Editors.requireEditable(at.editor());
            Editors.apply(
                    at.editor(),
                    lines.stream()
                            .map(line -> commented
                                    ? new Edit(line.start(2), line.group(2).length(), "")
                                    : new Edit(line.start() + indent, 0, "// "))
                            .toList());
        });
    }
}
