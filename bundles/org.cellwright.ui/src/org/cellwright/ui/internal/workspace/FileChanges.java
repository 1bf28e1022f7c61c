package org.cellwright.ui.internal.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.language.ide.internal.fixes.FileMoves;
import org.cellwright.ui.internal.files.LinkedFolders;
import org.cellwright.ui.internal.files.Opener;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.PerformChangeOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.TextFileChange;
import org.eclipse.ltk.core.refactoring.resource.DeleteResourceChange;
import org.eclipse.ltk.core.refactoring.resource.MoveResourceChange;
import org.eclipse.ltk.core.refactoring.resource.RenameResourceChange;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;

/** Renames, moves and deletes, each as one step for Undo. Call these from a background job. */
final class FileChanges {
    private FileChanges() {}

    static void rename(IResource resource, String name) throws CoreException {
        Path path = LinkedFolders.path(resource);
        CompositeChange all = pathUpdates("Rename " + resource.getName(), Map.of(path, path.resolveSibling(name)));
        all.add(new RenameResourceChange(resource.getFullPath(), name));
        perform(all, true);
    }

    static void move(List<IResource> resources, IContainer folder) throws CoreException {
        Map<Path, Path> destinations = new HashMap<>();
        for (IResource resource : resources) {
            Path destination = LinkedFolders.path(folder).resolve(resource.getName());
            if (destinations.containsValue(destination)) {
                throw new InputException("two of these are named " + resource.getName(), "Rename one first.");
            }
            destinations.put(LinkedFolders.path(resource), destination);
        }
        CompositeChange all = pathUpdates("Move " + describe(resources), destinations);
        resources.forEach(resource -> all.add(new MoveResourceChange(resource, folder)));
        perform(all, true);
    }

    static void delete(List<IResource> resources) throws CoreException {
        CompositeChange all = new CompositeChange("Delete " + describe(resources));
        for (IResource resource : resources) {
            resource.refreshLocal(IResource.DEPTH_INFINITE, null);
            all.add(new DeleteResourceChange(resource.getFullPath(), true));
        }
        perform(all, canRestore(resources));
    }

    static String describe(List<IResource> resources) {
        return resources.size() == 1 ? resources.getFirst().getName() : resources.size() + " items";
    }

    /** The local history keeps neither large files, nor hidden ones, nor symbolic links. */
    static boolean canRestore(List<IResource> resources) {
        long limit = ResourcesPlugin.getWorkspace().getDescription().getMaxFileStateSize();
        for (IResource resource : resources) {
            try (Stream<Path> lost = Files.find(
                    LinkedFolders.path(resource),
                    Integer.MAX_VALUE,
                    (Path path, BasicFileAttributes file) -> file.size() > limit
                            || file.isSymbolicLink()
                            || path.getFileName().toString().startsWith("."))) {
                if (lost.findAny().isPresent()) {
                    return false;
                }
            } catch (IOException | UncheckedIOException unreadable) {
                return false;
            }
        }
        return true;
    }

    /** The other .cell files that name any of these. */
    static List<IFile> usersOf(List<IResource> resources) throws CoreException {
        List<Path> paths = resources.stream().map(LinkedFolders::path).toList();
        List<IFile> users = new ArrayList<>();
        for (IFile file : cellFiles()) {
            Path own = LinkedFolders.path(file);
            if (paths.stream().noneMatch(own::startsWith)
                    && FileMoves.filesNamedIn(text(file), own).stream()
                            .anyMatch(named -> paths.stream().anyMatch(named::startsWith))) {
                users.add(file);
            }
        }
        return users;
    }

    /** Files that change are saved, so that the command line finds the new paths too. */
    private static CompositeChange pathUpdates(String name, Map<Path, Path> destinations) throws CoreException {
        destinations.forEach(FileChanges::requireFree);
        FileMoves moves = new FileMoves(destinations);
        CompositeChange all = new CompositeChange(name);
        for (IFile file : cellFiles()) {
            MultiTextEdit edits = new MultiTextEdit();
            moves.edits(text(file), LinkedFolders.path(file))
                    .forEach(edit -> edits.addChild(new ReplaceEdit(edit.offset(), edit.length(), edit.text())));
            if (edits.hasChildren()) {
                if (file.isReadOnly()) {
                    throw new InputException(
                            Location.of(LinkedFolders.path(file)),
                            "a path in this file would have to change, but the file is read-only",
                            "Make it writable first.");
                }
                TextFileChange change = new TextFileChange(file.getName(), file);
                change.setEdit(edits);
                change.setSaveMode(TextFileChange.FORCE_SAVE);
                all.add(change);
            }
        }
        return all;
    }

    private static void requireFree(Path from, Path to) {
        // Where the file system ignores case, a name that differs in case only leads to the same file.
        boolean onlyCase = from.resolveSibling(to.getFileName()).equals(to)
                && from.getFileName()
                        .toString()
                        .equalsIgnoreCase(to.getFileName().toString())
                && Stream.of(String.valueOf(to.getFileName()))
                        .noneMatch(List.of(to.getParent().toFile().list())::contains);
        if (!onlyCase && Files.exists(to, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(Location.of(to), "this already exists", "Choose another name or folder.");
        } else if (!onlyCase && to.startsWith(from)) {
            throw new InputException(Location.of(from), "a folder cannot be moved into itself", "");
        }
    }

    /** A file in two open folders counts once, as the one that an editor shows. */
    private static Collection<IFile> cellFiles() throws CoreException {
        LinkedFolders.refresh(null);
        Map<Path, IFile> files = new LinkedHashMap<>();
        for (IFile file : LinkedFolders.files()) {
            Path path = LinkedFolders.path(file);
            if (Opener.isCell(path) && Files.isReadable(path)) {
                files.merge(path, file, (first, second) -> isOpen(first) ? first : second);
            }
        }
        return files.values();
    }

    private static boolean isOpen(IFile file) {
        return FileBuffers.getTextFileBufferManager().getFileBuffer(file.getFullPath(), LocationKind.IFILE) != null;
    }

    /** With any changes that an editor has not saved. */
    private static String text(IFile file) throws CoreException {
        return new TextFileChange(file.getName(), file).getCurrentContent(new NullProgressMonitor());
    }

    private static void perform(Change change, boolean undoable) throws CoreException {
        change.initializeValidationData(new NullProgressMonitor());
        PerformChangeOperation operation = new PerformChangeOperation(change);
        if (undoable) {
            operation.setUndoManager(RefactoringCore.getUndoManager(), change.getName());
        }
        ResourcesPlugin.getWorkspace().run(operation, null);
        if (!operation.changeExecuted()) {
            throw new InputException(
                    operation.getValidationStatus().getMessageMatchingSeverity(RefactoringStatus.FATAL), "");
        }
    }
}
