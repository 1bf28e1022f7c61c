package org.cellwright.ui.internal.workspace;

import java.util.List;
import java.util.function.Consumer;
import org.cellwright.ui.internal.files.LinkedFolders;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.jface.viewers.ViewerFilter;
import org.eclipse.ui.dialogs.ElementTreeSelectionDialog;
import org.eclipse.ui.model.WorkbenchContentProvider;

/** Asks for the open folder into which to move files. */
final class FolderPrompt extends ElementTreeSelectionDialog {
    private final Consumer<IContainer> chosen;

    private FolderPrompt(Consumer<IContainer> chosen) {
        super(
                FileCommands.shell(),
                LabelProvider.createTextImageProvider(
                        folder -> ((IResource) folder).getName(), folder -> Widgets.image("files")),
                new WorkbenchContentProvider());
        this.chosen = chosen;
    }

    /** Returns at once. */
    static void ask(List<IResource> moved, Consumer<IContainer> chosen) {
        FolderPrompt prompt = new FolderPrompt(chosen);
        prompt.setTitle("Move");
        prompt.setMessage("Move " + Widgets.escapeMnemonics(FileChanges.describe(moved)) + " to:");
        prompt.setInput(LinkedFolders.project());
        prompt.setAllowMultiple(false);
        prompt.setComparator(new ViewerComparator(String.CASE_INSENSITIVE_ORDER));
        prompt.addFilter(new ViewerFilter() {
            @Override
            public boolean select(Viewer viewer, Object parent, Object element) {
                return element instanceof IFolder folder
                        && (folder.isLinked() || !(folder.getParent() instanceof IProject));
            }
        });
        prompt.setValidator(selection -> selection.length == 1 && canTake((IContainer) selection[0], moved)
                ? Status.info("")
                : Status.error(""));
        prompt.setInitialSelection(moved.getFirst().getParent());
        prompt.setBlockOnOpen(false);
        prompt.open();
        prompt.getTreeViewer().expandToLevel(moved.getFirst().getParent(), 1);
    }

    static boolean canTake(IContainer folder, List<IResource> moved) {
        return folder instanceof IFolder
                && moved.stream()
                        .noneMatch(resource -> resource.isLinked()
                                || resource.contains(folder)
                                || resource.getParent().equals(folder));
    }

    @Override
    protected void okPressed() {
        super.okPressed();
        chosen.accept((IContainer) getFirstResult());
    }
}
