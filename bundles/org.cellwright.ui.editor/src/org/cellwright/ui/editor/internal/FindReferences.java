package org.cellwright.ui.editor.internal;

import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.eclipse.search.ui.NewSearchUI;

/** Lists the mentions of the name at the cursor in the Search view. */
public final class FindReferences extends EditorCommand {
    @Override
    void run(EditorPosition at) {
        Path folder = at.live().folder();
        at.ask(
                "Find References",
                file -> {
                    List<Location> places = file.references(at.offset(), folder);
                    if (places.isEmpty()) {
                        throw new InputException(
                                "there is no name at the cursor",
                                "Put the cursor on the name of a parameter, state or declaration.");
                    }
                    return new References(places, folder);
                },
                NewSearchUI::runQueryInBackground);
    }
}
