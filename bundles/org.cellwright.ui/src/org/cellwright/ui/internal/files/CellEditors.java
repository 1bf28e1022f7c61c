package org.cellwright.ui.internal.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchPartSite;
import org.eclipse.ui.PlatformUI;

/** Tells a view which .cell file is in front, and when one is saved, for as long as the view's control lives. */
public final class CellEditors implements IPartListener2 {
    private final Runnable changed;
    private Optional<CellEditor> last = Optional.empty();

    private CellEditors(Runnable changed) {
        this.changed = changed;
    }

    /** The active editor, if it has a .cell file. */
    public static Optional<CellEditor> current() {
        // Events may still arrive after the window has gone.
        if (PlatformUI.getWorkbench().getWorkbenchWindowCount() == 0) {
            return Optional.empty();
        }
        return Optional.ofNullable(Opener.page()).flatMap(page -> CellEditor.of(page.getActiveEditor()));
    }

    static Optional<CellEditor> find(Path file) {
        return all().filter(editor -> editor.path().equals(file)).findFirst();
    }

    public static void saveAll() {
        all().forEach(CellEditor::save);
    }

    private static Stream<CellEditor> all() {
        return Stream.ofNullable(Opener.page())
                .flatMap(page -> Arrays.stream(page.getEditorReferences()))
                .flatMap(reference -> CellEditor.of(reference.getPart(false)).stream());
    }

    /** Calls back soon, if there is a current editor, and then whenever it is another one or none. */
    public static void follow(IWorkbenchPartSite site, Control owner, Runnable changed) {
        CellEditors listener = new CellEditors(() -> {
            if (!owner.isDisposed()) {
                changed.run();
            }
        });
        site.getPage().addPartListener(listener);
        owner.addListener(SWT.Dispose, event -> site.getPage().removePartListener(listener));
        listener.checkActiveEditor();
    }

    /** Calls back on the UI thread when an editor saves a .cell file, or reloads it from disk. */
    public static void onSave(Control owner, Consumer<Path> saved) {
        onDirtyChange(owner, (file, dirty) -> {
            if (!dirty) {
                saved.accept(file);
            }
        });
    }

    /** Calls back on the UI thread when the editor of a .cell file starts or stops to differ from the disk. */
    static void onDirtyChange(Control owner, BiConsumer<Path, Boolean> changed) {
        Display display = owner.getDisplay();
        IFileBufferListener listener = new BufferListener() {
            @Override
            public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {
                BufferListener.fileOf(buffer)
                        .filter(Opener::isCell)
                        .ifPresent(file -> display.asyncExec(() -> {
                            if (!owner.isDisposed()) {
                                changed.accept(file, dirty);
                            }
                        }));
            }

            @Override
            public void bufferContentReplaced(IFileBuffer buffer) {
                dirtyStateChanged(buffer, false);
            }
        };
        FileBuffers.getTextFileBufferManager().addFileBufferListener(listener);
        owner.addListener(
                SWT.Dispose, event -> FileBuffers.getTextFileBufferManager().removeFileBufferListener(listener));
    }

    /** Deferred, because the page updates its active editor only after these events. */
    private void checkActiveEditor() {
        Display.getCurrent().asyncExec(() -> {
            if (!PlatformUI.getWorkbench().isClosing() && !current().equals(last)) {
                last = current();
                changed.run();
            }
        });
    }

    @Override
    public void partActivated(IWorkbenchPartReference part) {
        checkActiveEditor();
    }

    @Override
    public void partBroughtToTop(IWorkbenchPartReference part) {
        checkActiveEditor();
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
        checkActiveEditor();
    }

    @Override
    public void partInputChanged(IWorkbenchPartReference part) {
        checkActiveEditor();
    }
}
