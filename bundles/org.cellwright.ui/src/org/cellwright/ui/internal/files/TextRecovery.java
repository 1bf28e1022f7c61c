package org.cellwright.ui.internal.files;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocument;

/**
 * Keeps a copy of every editor's unsaved text in a folder, and restores the copies that a crash left there. A copy holds the
 * path of its file on the first line, and then the text. It is deleted when its editor is saved or closed.
 */
public final class TextRecovery implements BufferListener, AutoCloseable {
    private static final String TITLE = "Unsaved Text";
    private static final String EXTENSION = ".txt";
    private static final int DELAY_MILLIS = 300;

    private final Path folder;

    /** The text to write for each file; empty to delete the copy. */
    private final Map<Path, Optional<String>> pending = new ConcurrentHashMap<>();

    private final Job writer = Job.createSystem("Back up unsaved text", (IProgressMonitor monitor) -> flush());

    /** Starts to watch the editors that are opened from now on. */
    public TextRecovery(Path folder) {
        this.folder = folder;
        FileBuffers.getTextFileBufferManager().addFileBufferListener(this);
    }

    @Override
    public void bufferCreated(IFileBuffer buffer) {
        if (buffer instanceof ITextFileBuffer text) {
            text.getDocument().addDocumentListener(new EditListener(() -> update(buffer, buffer.isDirty())));
        }
    }

    @Override
    public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {
        update(buffer, dirty);
    }

    @Override
    public void bufferDisposed(IFileBuffer buffer) {
        if (buffer.isDirty()) {
            update(buffer, false);
        }
    }

    private void update(IFileBuffer buffer, boolean keep) {
        if (buffer instanceof ITextFileBuffer text) {
            BufferListener.fileOf(buffer).ifPresent(file -> {
                pending.put(file, keep ? Optional.of(text.getDocument().get()) : Optional.empty());
                writer.schedule(keep ? DELAY_MILLIS : 0);
            });
        }
    }

    private synchronized void flush() {
        for (Path file : pending.keySet()) {
            Optional<String> text = pending.remove(file);
            Path copy = folder.resolve(
                    UUID.nameUUIDFromBytes(file.toString().getBytes(StandardCharsets.UTF_8)) + EXTENSION);
            try {
                if (text.isPresent()) {
                    AtomicFile.writeText(copy, file.toUri() + "\n" + text.get());
                } else {
                    Files.deleteIfExists(copy);
                }
            } catch (IOException | InputException e) {
                ILog.get().warn("Cannot back up the unsaved text of " + file, e);
            }
        }
    }

    /** Opens each file that has a copy, and puts the copy into its editor as one unsaved edit. */
    public void restore() {
        File[] copies = folder.toFile().listFiles((parent, name) -> name.endsWith(EXTENSION));
        for (File copy : copies == null ? new File[0] : copies) {
            try {
                String[] parts = Files.readString(copy.toPath()).split("\n", 2);
                restore(copy.toPath(), Path.of(URI.create(parts[0])), parts[parts.length - 1]);
            } catch (IOException | IllegalArgumentException e) {
                ILog.get().warn("Cannot restore the unsaved text in " + copy, e);
            }
        }
    }

    private void restore(Path copy, Path file, String text) throws IOException {
        if (!Files.isRegularFile(file)) {
            Path orphan = Files.move(
                    copy,
                    copy.resolveSibling(copy.getFileName() + "-" + file.getFileName() + ".recovered"),
                    StandardCopyOption.REPLACE_EXISTING);
            Task.showMessage(
                    TITLE, file + " no longer exists. Its unsaved text is in " + orphan + ".", MessageDialog.WARNING);
            return;
        }
        Opener.edit(file, editor -> {
            IDocument document = editor.getDocumentProvider().getDocument(editor.getEditorInput());
            if (document.get().equals(text)) {
                pending.put(file, Optional.empty());
                writer.schedule();
            } else {
                document.set(text);
                Task.showMessage(
                        TITLE,
                        "Cellwright ended before " + file.getFileName()
                                + " was saved. The editor has the unsaved text again. Edit > Undo returns to the text on disk.",
                        MessageDialog.INFORMATION);
            }
        });
    }

    /** Stops watching, and writes what is pending. */
    @Override
    public void close() {
        FileBuffers.getTextFileBufferManager().removeFileBufferListener(this);
        writer.cancel();
        flush();
    }
}
