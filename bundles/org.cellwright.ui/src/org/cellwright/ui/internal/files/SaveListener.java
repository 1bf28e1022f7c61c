package org.cellwright.ui.internal.files;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.runtime.IPath;

/** Reports when an editor saves a .cell file, or reloads one that changed on disk. */
record SaveListener(Consumer<Path> saved) implements IFileBufferListener {
    @Override
    public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {
        if (!dirty
                && buffer.getFileStore() != null
                && "file".equals(buffer.getFileStore().toURI().getScheme())) {
            Optional.of(Path.of(buffer.getFileStore().toURI()))
                    .filter(Opener::isCell)
                    .ifPresent(saved);
        }
    }

    @Override
    public void bufferContentReplaced(IFileBuffer buffer) {
        dirtyStateChanged(buffer, false);
    }

    @Override
    public void bufferCreated(IFileBuffer buffer) {}

    @Override
    public void bufferDisposed(IFileBuffer buffer) {}

    @Override
    public void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

    @Override
    public void stateChanging(IFileBuffer buffer) {}

    @Override
    public void stateValidationChanged(IFileBuffer buffer, boolean validated) {}

    @Override
    public void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

    @Override
    public void underlyingFileDeleted(IFileBuffer buffer) {}

    @Override
    public void stateChangeFailed(IFileBuffer buffer) {}
}
