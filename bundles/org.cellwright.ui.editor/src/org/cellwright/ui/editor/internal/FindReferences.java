package org.cellwright.ui.editor.internal;

import java.nio.file.Path;
import java.util.Locale;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;

/** Lists the mentions of the name at the cursor, and opens the chosen one. */
public final class FindReferences extends EditorCommand {
    private static final String TITLE = "Find References";

    @Override
    void run(EditorPosition at) {
        Path folder = at.live().folder();
        at.ask(TITLE, file -> file.references(at.offset(), folder), places -> {
            if (places.isEmpty()) {
                throw new InputException(
                        "there is no name at the cursor",
                        "Put the cursor on the name of a parameter, state or declaration.");
            }
            ElementListSelectionDialog dialog = new ElementListSelectionDialog(
                    at.shell(), LabelProvider.createTextProvider(place -> label(folder, (Location) place)));
            dialog.setTitle(TITLE);
            dialog.setMessage("Choose a place to go to:");
            dialog.setHelpAvailable(false);
            dialog.setElements(places.toArray());
            if (dialog.open() == Window.OK) {
                Editors.reveal(at.page(), (Location) dialog.getFirstResult());
            }
        });
    }

    /** The list is sorted by label, so the numbers are padded with spaces as wide as digits. */
    private static String label(Path folder, Location place) {
        Path file = Path.of(place.file()).normalize();
        return (file.startsWith(folder) ? folder.relativize(file) : file) + "   line "
                + String.format(Locale.ROOT, "%4d", place.line()).replace(' ', '\u2007') + ", column " + place.column();
    }
}
