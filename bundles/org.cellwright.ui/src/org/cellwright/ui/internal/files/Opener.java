package org.cellwright.ui.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** Opens a path in the right place: a folder in Files, a log in Data, text in an editor, and a document in its own program. */
public final class Opener {
    public static final String PERSPECTIVE = "org.cellwright.ui.modelling";

    private static final String EDITOR = "org.eclipse.ui.genericeditor.GenericEditor";

    private Opener() {}

    public static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    public static boolean isCell(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".cell");
    }

    public static boolean isLog(Path file) {
        return FileKind.of(file) == FileKind.LOG;
    }

    public static void openAll(List<Path> paths) {
        paths.forEach(Opener::open);
    }

    public static void open(Path path) {
        if (Files.isDirectory(path)) {
            openFolder(path);
        } else if (isLog(path)) {
            show(DataView.ID, DataView.class).open(path);
        } else if (FileKind.of(path) == FileKind.MARKUP || FileKind.of(path) == FileKind.DOCUMENT) {
            openOutside(path);
        } else {
            edit(path, editor -> {});
        }
    }

    /** Without a program for it, a web page still opens as text. */
    private static void openOutside(Path file) {
        if (Program.launch(file.toString())) {
            return;
        }
        if (FileKind.of(file) == FileKind.MARKUP) {
            edit(file, editor -> {});
        } else {
            Task.showMessage(
                    "Open " + file.getFileName(),
                    "This computer has no program for this kind of file.",
                    MessageDialog.INFORMATION);
        }
    }

    /** Makes Files and the editors show what a job has written. Call this in the background. */
    public static void refresh(Path written) {
        LinkedFolders.refreshPath(written);
    }

    /** Opens the folder's first .cell file too, unless the user is already editing one of its files. */
    private static void openFolder(Path folder) {
        record Opened(IResource resource, Optional<Path> firstCell) {}
        FileChoice.startIn(folder);
        Task.start(
                "Open " + folder,
                progress -> {
                    try (Stream<Path> files = Files.list(folder)) {
                        return new Opened(
                                LinkedFolders.link(folder),
                                files.filter(Opener::isCell)
                                        .filter(Files::isRegularFile)
                                        .sorted()
                                        .findFirst());
                    } catch (IOException e) {
                        throw new InputException(
                                Location.of(folder), "cannot list this folder", "Check its permissions.");
                    }
                },
                (Opened opened) -> {
                    show(FilesView.ID, FilesView.class).reveal(opened.resource());
                    if (CellEditors.current()
                            .filter(editor -> editor.path().startsWith(folder))
                            .isEmpty()) {
                        opened.firstCell().ifPresent(Opener::open);
                    }
                });
    }

    /** Opens a file that was just written, and the folder that it belongs to. */
    public static void editIn(Path folder, Path file, Consumer<ITextEditor> then) {
        Task.start(
                "Open " + folder,
                progress -> LinkedFolders.link(folder),
                (IResource linked) -> edit(file, editor -> {
                    FileChoice.startIn(folder);
                    if (page().findView(FilesView.ID) instanceof FilesView files) {
                        files.reveal(editor.getEditorInput().getAdapter(IFile.class));
                    }
                    then.accept(editor);
                }));
    }

    public static void edit(Path file, Consumer<ITextEditor> then) {
        Optional<CellEditor> open = CellEditors.find(file);
        if (open.isPresent()) {
            enterModelling();
            page().activate(open.get().part());
            then.accept(open.get().part());
            return;
        }
        Task.start("Open " + file.getFileName(), progress -> LinkedFolders.link(file), (IResource resource) -> {
            enterModelling();
            try {
                if (IDE.openEditor(page(), (IFile) resource, EDITOR) instanceof ITextEditor editor) {
                    then.accept(editor);
                }
            } catch (PartInitException e) {
                ILog.get().log(e.getStatus());
            }
        });
    }

    /** Selects the text at a location. The library's cells are in no file, and have nothing to show. */
    public static void reveal(Location location) {
        fileOf(location)
                .ifPresent(file -> edit(file, editor -> {
                    IDocument text = editor.getDocumentProvider().getDocument(editor.getEditorInput());
                    try {
                        int offset = location.column() > 0
                                ? location.offset()
                                : text.getLineOffset(Math.max(0, location.line() - 1));
                        editor.selectAndReveal(
                                offset, Math.min(location.length(), text.getLineLength(text.getLineOfOffset(offset))));
                    } catch (BadLocationException e) {
                        // The text has become shorter since.
                        editor.selectAndReveal(text.getLength(), 0);
                    }
                }));
    }

    public static Optional<Path> fileOf(Location location) {
        try {
            return Optional.of(Path.of(location.file())).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** @param id may end in a colon and a secondary id */
    public static <T extends IViewPart> T show(String id, Class<T> type) {
        enterModelling();
        try {
            String[] parts = id.split(":", 2);
            return type.cast(
                    page().showView(parts[0], parts.length > 1 ? parts[1] : null, IWorkbenchPage.VIEW_ACTIVATE));
        } catch (PartInitException e) {
            throw new IllegalStateException("cannot open the view " + id, e);
        }
    }

    public static void enterModelling() {
        enter(PERSPECTIVE);
    }

    public static void enter(String perspective) {
        if (!page().getPerspective().getId().equals(perspective)) {
            page().setPerspective(
                            PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(perspective));
        }
    }
}
