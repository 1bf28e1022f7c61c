package org.cellwright.ui.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.eclipse.core.resources.FileInfoMatcherDescription;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceFilterDescription;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;

/**
 * The folders that the user has open. Each is a link in one project that lives in the workspace, so Eclipse's markers and
 * editors work on the user's files and Eclipse writes no files of its own among them. Call changes from a background job.
 */
public final class LinkedFolders {
    private static final String NAME_FILTER = "org.eclipse.core.resources.regexFilterMatcher";

    private LinkedFolders() {}

    public static IProject project() {
        return ResourcesPlugin.getWorkspace().getRoot().getProject("Files");
    }

    public static Path path(IResource resource) {
        return resource.getLocation().toPath();
    }

    /** The folders and single files that the user has opened. */
    public static List<IResource> roots() {
        return members(project()).filter(IResource::isLinked).toList();
    }

    /** All files of the open folders, as they were last seen. */
    public static List<IFile> files() {
        return roots().stream().flatMap(LinkedFolders::filesIn).toList();
    }

    private static Stream<IFile> filesIn(IResource resource) {
        return resource instanceof IFile file
                ? Stream.of(file)
                : members((IContainer) resource).flatMap(LinkedFolders::filesIn);
    }

    private static Stream<IResource> members(IContainer folder) {
        try {
            return Stream.of(folder.members());
        } catch (CoreException absent) {
            return Stream.empty();
        }
    }

    /** The resource for a folder or a file, which is linked unless an open folder holds it. */
    static synchronized IResource link(Path path) {
        try {
            if (!project().exists()) {
                project().create(null);
            }
            project().open(null);
            for (IResource root : project().members()) {
                if (root.isLinked() && path.startsWith(path(root))) {
                    IResource inside =
                            root instanceof IFolder folder && !path.equals(path(root)) ? member(folder, path) : root;
                    inside.refreshLocal(IResource.DEPTH_ZERO, null);
                    if (inside.exists()) {
                        return inside;
                    }
                }
            }
            return Files.isDirectory(path) ? linkFolder(path) : linkFile(path);
        } catch (CoreException e) {
            throw new InputException(
                    Location.of(path), "cannot open this: " + e.getMessage(), "Check its name and permissions.");
        }
    }

    private static IResource member(IFolder folder, Path path) {
        IPath relative = IPath.fromPath(path(folder).relativize(path));
        return Files.isDirectory(path) ? folder.getFolder(relative) : folder.getFile(relative);
    }

    private static IFolder linkFolder(Path path) throws CoreException {
        IFolder folder = project().getFolder(freeName(path));
        folder.createFilter(
                IResourceFilterDescription.EXCLUDE_ALL
                        | IResourceFilterDescription.FILES
                        | IResourceFilterDescription.FOLDERS
                        | IResourceFilterDescription.INHERITABLE,
                new FileInfoMatcherDescription(NAME_FILTER, "\\..*"),
                IResource.NONE,
                null);
        folder.createLink(IPath.fromPath(path), IResource.BACKGROUND_REFRESH, null);
        folder.refreshLocal(IResource.DEPTH_ONE, null);
        return folder;
    }

    private static IFile linkFile(Path path) throws CoreException {
        IFile file = project().getFile(freeName(path));
        file.createLink(IPath.fromPath(path), IResource.NONE, null);
        return file;
    }

    /** The number is a prefix, because the extension selects the editor. */
    private static String freeName(Path path) {
        String name = path.getFileName() == null ? "root" : path.getFileName().toString();
        String free = name;
        for (int number = 2; project().findMember(free) != null; number++) {
            free = "(" + number + ") " + name;
        }
        return free;
    }

    /** Removes a link, but not the files that it points to. */
    static void unlink(IResource root) {
        try {
            if (root.isLinked()) {
                root.delete(IResource.FORCE, null);
            }
        } catch (CoreException e) {
            throw new InputException("cannot close " + root.getName() + ": " + e.getMessage(), "");
        }
    }

    /** Picks up a change of one file or folder, if it is in an open folder. */
    static void refreshPath(Path path) {
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        try {
            for (IResource resource : Files.isDirectory(path)
                    ? root.findContainersForLocationURI(path.toUri())
                    : root.findFilesForLocationURI(path.toUri())) {
                resource.refreshLocal(IResource.DEPTH_INFINITE, null);
            }
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
    }

    /** Picks up changes that other programs made to the files. */
    public static void refresh(IProgressMonitor monitor) throws CoreException {
        if (project().isOpen()) {
            project().refreshLocal(IResource.DEPTH_INFINITE, monitor);
        }
    }
}
