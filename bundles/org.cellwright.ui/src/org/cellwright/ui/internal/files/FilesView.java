package org.cellwright.ui.internal.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cellwright.ui.internal.jobs.JobWizard;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.jface.viewers.ViewerFilter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.model.WorkbenchContentProvider;
import org.eclipse.ui.part.ViewPart;

/** The open folders and their files. */
public final class FilesView extends ViewPart {
    public static final String ID = "org.cellwright.ui.files";

    private final Job refresh = Job.createSystem("Look for changed files", LinkedFolders::refresh);
    private TreeViewer tree;

    @Override
    public void createPartControl(Composite parent) {
        tree = new TreeViewer(Widgets.page(parent), SWT.MULTI | SWT.H_SCROLL | SWT.V_SCROLL);
        Widgets.fillSpace(tree.getTree());
        tree.setContentProvider(new WorkbenchContentProvider());
        tree.setLabelProvider(new Labels());
        tree.setComparator(new ViewerComparator(String.CASE_INSENSITIVE_ORDER) {
            @Override
            public int category(Object element) {
                return element instanceof IFile file ? (Opener.isCell(LinkedFolders.path(file)) ? 1 : 2) : 0;
            }
        });
        // Directly in the project are the links, and Eclipse's own files.
        tree.addFilter(new ViewerFilter() {
            @Override
            public boolean select(Viewer viewer, Object above, Object element) {
                return element instanceof IResource resource
                        && (resource.isLinked() || !(resource.getParent() instanceof IProject));
            }
        });
        tree.setAutoExpandLevel(2);
        tree.setInput(LinkedFolders.project());
        CellEditors.follow(getSite(), parent, () -> CellEditors.current()
                .ifPresent(editor -> FileChoice.startIn(editor.path().getParent())));
        tree.addOpenListener(event -> selected().forEach(this::open));
        FileChoice.acceptDrops(tree.getTree(), Opener::openAll);

        MenuManager menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(this::fill);
        tree.getTree().setMenu(menu.createContextMenu(tree.getTree()));

        Shell shell = getSite().getShell();
        Listener onReturn = event -> refresh.schedule(300);
        shell.addListener(SWT.Activate, onReturn);
        parent.addListener(SWT.Dispose, event -> {
            shell.removeListener(SWT.Activate, onReturn);
            refresh.cancel();
        });
        refresh.schedule(1000);
    }

    void reveal(IResource resource) {
        if (resource != null) {
            tree.refresh();
            tree.expandToLevel(resource, 1);
            tree.setSelection(new StructuredSelection(resource), true);
        }
    }

    private List<IResource> selected() {
        return tree.getStructuredSelection().stream().map(IResource.class::cast).toList();
    }

    private void open(IResource resource) {
        if (resource instanceof IFile) {
            Opener.open(LinkedFolders.path(resource));
        } else {
            tree.setExpandedState(resource, !tree.getExpandedState(resource));
        }
    }

    private void fill(IMenuManager menu) {
        List<Path> files = selected().stream()
                .filter(IFile.class::isInstance)
                .map(LinkedFolders::path)
                .toList();
        List<Path> logs = files.stream().filter(Opener::isLog).toList();
        if (!files.isEmpty()) {
            menu.add(Widgets.action("&Open", () -> Opener.openAll(files)));
        }
        if (logs.size() == 1) {
            menu.add(Widgets.action("Open as &Text", () -> Opener.edit(logs.getFirst(), editor -> {})));
        }
        if (!logs.isEmpty()) {
            menu.add(Widgets.action("&Fit a Cell to This Data...", "fit", () -> JobWizard.fit(logs)));
        }
        menu.add(new Separator());
        menu.add(Widgets.action(
                "Open Fol&der...", "files", () -> FileChoice.folder(getSite().getShell(), "Open Folder")
                        .ifPresent(Opener::open)));
        menu.add(Widgets.action("&Refresh", refresh::schedule));
        List<IResource> roots = selected().stream().filter(IResource::isLinked).toList();
        if (!roots.isEmpty()) {
            menu.add(Widgets.action("&Close (keeps the files)", () -> close(roots)));
        }
    }

    private void close(List<IResource> roots) {
        IEditorReference[] editors = Arrays.stream(getSite().getPage().getEditorReferences())
                .filter(reference -> reference.getEditor(true) != null
                        && reference.getEditor(true).getEditorInput() instanceof IFileEditorInput input
                        && roots.stream().anyMatch(root -> root.contains(input.getFile())))
                .toArray(IEditorReference[]::new);
        if (getSite().getPage().closeEditors(editors, true)) {
            Task.start(
                    "Close",
                    progress -> {
                        roots.forEach(LinkedFolders::unlink);
                        return roots;
                    },
                    (List<IResource> closed) -> {});
        }
    }

    @Override
    public void setFocus() {
        tree.getTree().setFocus();
    }

    private static final class Labels extends LabelProvider {
        @Override
        public String getText(Object element) {
            return ((IResource) element).getName();
        }

        @Override
        public Image getImage(Object element) {
            if (!(element instanceof IFile file)) {
                return Widgets.image("files");
            }
            Path path = LinkedFolders.path(file);
            return Opener.isLog(path) || Opener.isCell(path)
                    ? Widgets.image(Opener.isCell(path) ? "cell" : "data")
                    : PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJ_FILE);
        }
    }
}
