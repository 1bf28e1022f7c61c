package org.cellwright.ui.editor.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.language.ide.internal.services.Edit;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.texteditor.ITextEditor;

/** Renames the name at the cursor. Other files that use it are opened and changed, but not saved. */
public final class Rename extends EditorCommand {
    private static final String TITLE = "Rename";

    @Override
    void run(EditorPosition at) {
        at.ask(
                TITLE,
                file -> {
                    Location word = file.renamable(at.offset());
                    return file.text().substring(word.offset(), word.offset() + word.length());
                },
                name -> askForName(at, name));
    }

    private static void askForName(EditorPosition at, String name) {
        InputDialog dialog = new InputDialog(
                at.shell(), TITLE, "New name for '" + name + "':", name, typed -> typed.isBlank() ? "" : null);
        if (dialog.open() == Window.OK) {
            String newName = dialog.getValue().strip();
            Path folder = at.live().folder();
            at.ask(TITLE, file -> file.rename(at.offset(), newName, folder), edits -> apply(at, name, edits));
        }
    }

    /** Every file is checked before any is changed. */
    private static void apply(EditorPosition at, String name, Map<Path, List<Edit>> edits) {
        Map<ITextEditor, List<Edit>> ready = new LinkedHashMap<>();
        edits.forEach((path, own) -> {
            ITextEditor editor = Editors.open(at.page(), path, false);
            Editors.requireEditable(editor);
            String text = Editors.document(editor).get();
            if (!own.stream().allMatch(edit -> text.startsWith(name, edit.offset()))) {
                throw new InputException(editor.getTitle() + " has changed meanwhile", "Try again.");
            }
            ready.put(editor, own);
        });
        ready.forEach(Editors::apply);
        at.page().activate(at.editor());
    }
}
