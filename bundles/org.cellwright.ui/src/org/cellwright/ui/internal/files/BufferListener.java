package org.cellwright.ui.internal.files;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.runtime.IPath;

/** A listener to the text buffers of editors, whose methods do nothing unless they are overridden. */
interface BufferListener extends IFileBufferListener {
    /** The file of a buffer, if it is on a local disk. */
    static Optional<Path> fileOf(IFileBuffer buffer) {
        return Optional.ofNullable(buffer.getFileStore())
                .map(IFileStore::toURI)
                .filter(uri -> "file".equals(uri.getScheme()))
                .map(Path::of);
    }

    @Override
    default void bufferCreated(IFileBuffer buffer) {}

    @Override
    default void bufferDisposed(IFileBuffer buffer) {}

    @Override
    default void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

    @Override
    default void bufferContentReplaced(IFileBuffer buffer) {}

    @Override
    default void stateChanging(IFileBuffer buffer) {}

    @Override
    default void stateValidationChanged(IFileBuffer buffer, boolean validated) {}

    @Override
    default void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

    @Override
    default void underlyingFileDeleted(IFileBuffer buffer) {}

    @Override
    default void stateChangeFailed(IFileBuffer buffer) {}
}
