package org.cellwright.ui.internal.workspace;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cellwright.ui.internal.files.LinkedFolders;
import org.cellwright.ui.internal.files.Opener;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSourceEvent;
import org.eclipse.swt.dnd.DragSourceListener;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.dnd.Transfer;

/** Dragging inside the Files view moves files. Files that are dropped on it from elsewhere are opened. */
public final class FileDragging extends DropTargetAdapter implements DragSourceListener {
    private final TreeViewer tree;
    private List<IResource> dragged = List.of();

    private FileDragging(TreeViewer tree) {
        this.tree = tree;
    }

    /** Only copying is offered to other programs, so that none takes a file away. */
    public static void install(TreeViewer tree) {
        FileDragging dragging = new FileDragging(tree);
        Transfer[] files = {FileTransfer.getInstance()};
        tree.addDragSupport(DND.DROP_COPY, files, dragging);
        tree.addDropSupport(DND.DROP_COPY | DND.DROP_DEFAULT, files, dragging);
    }

    @Override
    public void dragStart(DragSourceEvent event) {
        dragged = FileCommands.outermost(tree.getStructuredSelection().stream()
                .map(IResource.class::cast)
                .toList());
        event.doit = !dragged.isEmpty();
    }

    @Override
    public void dragSetData(DragSourceEvent event) {
        event.data =
                dragged.stream().map(LinkedFolders::path).map(Path::toString).toArray(String[]::new);
    }

    @Override
    public void dragFinished(DragSourceEvent event) {
        dragged = List.of();
    }

    @Override
    public void dragOver(DropTargetEvent event) {
        event.feedback = DND.FEEDBACK_SELECT | DND.FEEDBACK_SCROLL | DND.FEEDBACK_EXPAND;
        event.detail =
                dragged.isEmpty() || FolderPrompt.canTake(folderUnder(event), dragged) ? DND.DROP_COPY : DND.DROP_NONE;
    }

    @Override
    public void drop(DropTargetEvent event) {
        if (dragged.isEmpty() && event.data instanceof String[] names) {
            Opener.openAll(Arrays.stream(names).map(Path::of).toList());
        } else if (!dragged.isEmpty() && FolderPrompt.canTake(folderUnder(event), dragged)) {
            FileCommands.move(dragged, folderUnder(event));
        }
    }

    private static IContainer folderUnder(DropTargetEvent event) {
        Object target = event.item == null ? LinkedFolders.project() : event.item.getData();
        return target instanceof IFile file ? file.getParent() : (IContainer) target;
    }
}
