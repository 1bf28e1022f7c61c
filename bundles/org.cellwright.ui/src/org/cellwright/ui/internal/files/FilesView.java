package org.cellwright.ui.internal.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.jobs.JobWizard;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.workspace.FileCommands;
import org.cellwright.ui.internal.workspace.FileDragging;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.commands.ActionHandler;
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
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.model.WorkbenchContentProvider;
import org.eclipse.ui.operations.UndoRedoActionGroup;
import org.eclipse.ui.part.ViewPart;

/** The open folders and their files. */
public final class FilesView extends ViewPart {
    public static final String ID = "org.cellwright.ui.files";

    private final Job refresh = Job.createSystem("Look for changed files", LinkedFolders::refresh);
    private final Action rename = Widgets.action("Re&name...", FileCommands::rename);
    private final Action delete = Widgets.action("&Delete...", FileCommands::delete);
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
        FileDragging.install(tree);
        getSite().setSelectionProvider(tree);
        IHandlerService keys = getSite().getService(IHandlerService.class);
        keys.activateHandler(IWorkbenchCommandConstants.FILE_RENAME, new ActionHandler(rename));
        keys.activateHandler(IWorkbenchCommandConstants.EDIT_DELETE, new ActionHandler(delete));
        UndoRedoActionGroup undo = new UndoRedoActionGroup(
                getSite(), ResourcesPlugin.getWorkspace().getAdapter(IUndoContext.class), true);
        undo.fillActionBars(getViewSite().getActionBars());

        MenuManager menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(this::fill);
        tree.getTree().setMenu(menu.createContextMenu(tree.getTree()));
        // Eclipse adds Compare With and Replace With.
        getSite().registerContextMenu(menu, tree);

        Shell shell = getSite().getShell();
        Listener onReturn = event -> refresh.schedule(300);
        shell.addListener(SWT.Activate, onReturn);
        parent.addListener(SWT.Dispose, event -> {
            shell.removeListener(SWT.Activate, onReturn);
            refresh.cancel();
        });
        refresh.schedule(1000);
    }

    public void reveal(IResource resource) {
        if (resource != null) {
            tree.refresh();
            tree.expandToLevel(resource, 1);
            tree.setSelection(new StructuredSelection(resource), true);
        }
    }

    public List<IResource> selected() {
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
        if (files.size() == 1 && (!logs.isEmpty() || FileKind.of(files.getFirst()) == FileKind.MARKUP)) {
            menu.add(Widgets.action("Open as &Text", () -> Opener.edit(files.getFirst(), editor -> {})));
        }
        if (files.size() == 1 && FileKind.of(files.getFirst()) == FileKind.TEXT) {
            menu.add(Widgets.action("Open as &Log", () -> Opener.show(DataView.ID, DataView.class)
                    .open(files.getFirst())));
        }
        if (!logs.isEmpty()) {
            menu.add(Widgets.action("&Fit a Cell to This Data...", "fit", () -> JobWizard.fit(logs)));
        }
        menu.add(new Separator());
        menu.add(Widgets.action("New F&ile...", FileCommands::newFile));
        menu.add(Widgets.action("Ne&w Folder...", FileCommands::newFolder));
        if (!selected().isEmpty() && selected().stream().noneMatch(IResource::isLinked)) {
            if (selected().size() == 1) {
                menu.add(rename);
            }
            menu.add(Widgets.action("&Move...", FileCommands::move));
            menu.add(delete);
        }
        if (files.size() == 1) {
            menu.add(Widgets.action("Local &History", FileCommands::showHistory));
        }
        menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
        menu.add(new Separator());
        menu.add(Widgets.action(
                "Open Fol&der...",
                () -> FileChoice.folder(getSite().getShell(), "Open Folder").ifPresent(Opener::open)));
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

    public static Image icon(IFile file) {
        return switch (FileKind.byName(LinkedFolders.path(file)).orElse(FileKind.TEXT)) {
            case CELL -> Widgets.image("cell");
            case LOG -> Widgets.image("data");
            case MARKUP -> Widgets.image("report");
            case TEXT, DOCUMENT -> PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJ_FILE);
        };
    }

    private static final class Labels extends LabelProvider {
        @Override
        public String getText(Object element) {
            return ((IResource) element).getName();
        }

        @Override
        public Image getImage(Object element) {
            return element instanceof IFile file ? icon(file) : Widgets.image("files");
        }
    }
}
