package org.cellwright.ui.internal.workspace;

import java.util.Arrays;
import java.util.Locale;
import org.cellwright.ui.internal.files.FilesView;
import org.cellwright.ui.internal.files.LinkedFolders;
import org.cellwright.ui.internal.files.Opener;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.eclipse.ui.dialogs.FilteredList;

/** Opens any file of the open folders by parts of its name. */
public final class QuickOpen extends ElementListSelectionDialog {
    private QuickOpen() {
        super(
                FileCommands.shell(),
                LabelProvider.createTextImageProvider(
                        file -> label((IFile) file), file -> FilesView.icon((IFile) file)));
    }

    /** Returns at once. */
    public static void show() {
        QuickOpen dialog = new QuickOpen();
        dialog.setTitle("Go to File");
        dialog.setMessage("Type parts of the name or the folder:");
        dialog.setEmptyListMessage("No folder is open.");
        dialog.setEmptySelectionMessage("No file matches.");
        dialog.setElements(LinkedFolders.files().toArray());
        dialog.setSize(80, 18);
        dialog.setBlockOnOpen(false);
        dialog.open();
    }

    private static String label(IFile file) {
        return file.getName()
                + (file.isLinked() ? "" : "   in " + file.getParent().getProjectRelativePath());
    }

    @Override
    protected FilteredList createFilteredList(Composite parent) {
        FilteredList list = super.createFilteredList(parent);
        list.setFilterMatcher(new FilteredList.FilterMatcher() {
            private String[] parts = {};

            @Override
            public void setFilter(String pattern, boolean ignoreCase, boolean ignoreWildCards) {
                parts = pattern.toLowerCase(Locale.ROOT).split("[\\s*]+");
            }

            @Override
            public boolean match(Object file) {
                String path = ((IFile) file).getProjectRelativePath().toString().toLowerCase(Locale.ROOT);
                return Arrays.stream(parts).allMatch(path::contains);
            }
        });
        return list;
    }

    @Override
    protected void okPressed() {
        super.okPressed();
        if (getFirstResult() instanceof IFile file) {
            Opener.open(LinkedFolders.path(file));
        }
    }
}
