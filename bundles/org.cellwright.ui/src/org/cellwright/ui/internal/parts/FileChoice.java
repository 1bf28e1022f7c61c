package org.cellwright.ui.internal.parts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.DropTargetListener;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/** Asks for files with the system's own dialogs, starting where the user last was. */
public final class FileChoice {
    private static Path lastFolder = Path.of("").toAbsolutePath();

    private FileChoice() {}

    public static Path lastFolder() {
        return lastFolder;
    }

    public static void startIn(Path folder) {
        lastFolder = folder;
    }

    /** A path as the user typed it: absolute, relative to a folder, or starting with a tilde for the home folder. */
    public static Path resolve(Path folder, String typed) {
        return (typed.startsWith("~/")
                        ? Path.of(System.getProperty("user.home"), typed.substring(2))
                        : folder.resolve(typed))
                .normalize();
    }

    /** A path that does not exist yet: the name, followed by a number if necessary. */
    public static Path unused(Path folder, String name, String extension) {
        Path free = folder.resolve(name + extension);
        for (int number = 2; Files.exists(free); number++) {
            free = folder.resolve(name + "-" + number + extension);
        }
        return free;
    }

    /** Empty if the user cancels. */
    public static List<Path> toOpen(Shell shell, String title, boolean several) {
        FileDialog dialog = dialog(shell, title, SWT.OPEN | (several ? SWT.MULTI : SWT.SINGLE));
        if (dialog.open() == null) {
            return List.of();
        }
        lastFolder = Path.of(dialog.getFilterPath());
        return Arrays.stream(dialog.getFileNames()).map(lastFolder::resolve).toList();
    }

    public static Optional<Path> toWrite(Shell shell, String title, String name, String extension) {
        FileDialog dialog = dialog(shell, title, SWT.SAVE);
        dialog.setFileName(name.replaceAll("[^\\p{L}\\p{N}_.-]+", "-") + "." + extension);
        dialog.setFilterExtensions("*." + extension);
        dialog.setOverwrite(true);
        Optional<Path> file = Optional.ofNullable(dialog.open()).map(Path::of);
        file.ifPresent(chosen -> lastFolder = chosen.getParent());
        return file;
    }

    public static Optional<Path> folder(Shell shell, String title) {
        DirectoryDialog dialog = new DirectoryDialog(shell);
        dialog.setText(title);
        dialog.setFilterPath(lastFolder.toString());
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }

    private static FileDialog dialog(Shell shell, String title, int style) {
        FileDialog dialog = new FileDialog(shell, style);
        dialog.setText(title);
        dialog.setFilterPath(lastFolder.toString());
        return dialog;
    }

    /** Lets files be dropped on a control. */
    public static void acceptDrops(Control control, Consumer<List<Path>> receiver) {
        DropTarget target = new DropTarget(control, DND.DROP_COPY | DND.DROP_DEFAULT);
        target.setTransfer(FileTransfer.getInstance());
        target.addDropListener(dropListener(receiver));
    }

    public static DropTargetListener dropListener(Consumer<List<Path>> receiver) {
        return new DropTargetAdapter() {
            @Override
            public void dragOver(DropTargetEvent event) {
                // Never a move, after which the source would delete its file.
                event.detail = DND.DROP_COPY;
            }

            @Override
            public void drop(DropTargetEvent event) {
                event.detail = DND.DROP_COPY;
                if (event.data instanceof String[] names) {
                    receiver.accept(Arrays.stream(names).map(Path::of).toList());
                }
            }
        };
    }
}
