package org.cellwright.ui.editor.internal;

/** Opens the definition of the name at the cursor. */
public final class GoToDefinition extends EditorCommand {
    @Override
    void run(EditorPosition at) {
        at.ask(
                "Go to Definition",
                file -> file.definition(at.offset()),
                found -> found.ifPresentOrElse(place -> Editors.reveal(at.page(), place), () -> at.editor()
                        .getEditorSite()
                        .getActionBars()
                        .getStatusLineManager()
                        .setMessage("There is no name with a definition at the cursor.")));
    }
}
