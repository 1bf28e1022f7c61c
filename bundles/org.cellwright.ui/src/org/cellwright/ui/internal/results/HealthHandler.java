package org.cellwright.ui.internal.results;

import org.cellwright.ui.internal.files.Opener;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;

/** Shows the health of the cell in the editor. */
public final class HealthHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) {
        Opener.show(HealthView.ID, HealthView.class).runCurrentFile();
        return null;
    }
}
