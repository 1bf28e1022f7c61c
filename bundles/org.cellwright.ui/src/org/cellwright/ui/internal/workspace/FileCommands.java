package org.cellwright.ui.internal.workspace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.ui.internal.files.FilesView;
import org.cellwright.ui.internal.files.LinkedFolders;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.wizards.ProjectWizard;
import org.cellwright.ui.internal.wizards.Wizards;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.team.ui.TeamUI;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IWorkbenchPage;

/** The commands on files. They act on the selection of the Files view while that is active, or else on the editor's file. */
public final class FileCommands {
    private static final int MOST_USERS_LISTED = 8;

    private interface Work<T> {
        T run() throws CoreException;
    }

    private FileCommands() {}

    public static void newFile() {
        inFolder(folder -> NamePrompt.ask(
                "New File",
                "Name of the new file in " + folder.getName() + ":",
                ".cell",
                folder,
                name -> start(
                        "New File",
                        () -> {
                            IFile file = folder.getFile(IPath.fromOSString(name));
                            file.create(new byte[0], IResource.NONE, null);
                            return file;
                        },
                        file -> Opener.edit(LinkedFolders.path(file), editor -> reveal(file)))));
    }

    public static void newFolder() {
        inFolder(folder -> NamePrompt.ask(
                "New Folder",
                "Name of the new folder in " + folder.getName() + ":",
                "",
                folder,
                name -> start(
                        "New Folder",
                        () -> {
                            IFolder inner = folder.getFolder(IPath.fromOSString(name));
                            inner.create(false, true, null);
                            return inner;
                        },
                        FileCommands::reveal)));
    }

    public static void rename() {
        withChangeable("Rename", resources -> {
            IResource resource = resources.getFirst();
            IContainer folder = resource.getParent();
            NamePrompt.ask("Rename", "New name for " + resource.getName() + ":", resource.getName(), folder, name -> {
                if (save(List.of(resource))) {
                    start(
                            "Rename",
                            () -> {
                                FileChanges.rename(resource, name);
                                return folder.findMember(name);
                            },
                            FileCommands::reveal);
                }
            });
        });
    }

    public static void move() {
        withChangeable("Move", resources -> FolderPrompt.ask(resources, folder -> move(resources, folder)));
    }

    static void move(List<IResource> resources, IContainer folder) {
        if (save(resources)) {
            start(
                    "Move",
                    () -> {
                        FileChanges.move(resources, folder);
                        return folder.findMember(resources.getFirst().getName());
                    },
                    FileCommands::reveal);
        }
    }

    public static void delete() {
        withChangeable(
                "Delete",
                resources -> start("Delete", () -> deleteQuestion(resources), question -> {
                    MessageDialog dialog =
                            new MessageDialog(
                                    shell(),
                                    "Delete",
                                    null,
                                    Widgets.escapeMnemonics(question),
                                    MessageDialog.WARNING,
                                    1,
                                    "&Delete",
                                    "Cancel") {
                                @Override
                                protected void buttonPressed(int button) {
                                    super.buttonPressed(button);
                                    if (button == 0
                                            && editorsOf(resources).stream().allMatch(editor -> Opener.page()
                                                    .closeEditor(editor, true))) {
                                        start(
                                                "Delete",
                                                () -> {
                                                    FileChanges.delete(resources);
                                                    return resources;
                                                },
                                                deleted -> {});
                                    }
                                }
                            };
                    dialog.setBlockOnOpen(false);
                    dialog.open();
                }));
    }

    public static void showHistory() {
        selection().stream()
                .filter(IFile.class::isInstance)
                .findFirst()
                .ifPresentOrElse(
                        file -> {
                            Opener.enterModelling();
                            TeamUI.showHistoryFor(Opener.page(), file, null);
                        },
                        () -> Task.showMessage(
                                "Local History", "Open or select a file first.", MessageDialog.INFORMATION));
    }

    private static String deleteQuestion(List<IResource> resources) throws CoreException {
        List<IFile> users = FileChanges.usersOf(resources);
        String names =
                users.stream().limit(MOST_USERS_LISTED).map(IFile::getName).collect(Collectors.joining(", "))
                        + (users.size() > MOST_USERS_LISTED
                                ? " and " + (users.size() - MOST_USERS_LISTED) + " more"
                                : "");
        return "Delete " + FileChanges.describe(resources) + " from the disk?\n\n"
                + (users.isEmpty() ? "" : "Still needed by: " + names + ".\n\n")
                + (FileChanges.canRestore(resources)
                        ? "Undo in the Files view restores what you delete."
                        : "This cannot be undone: no copy is kept of large files, hidden files and links.");
    }

    /** Without those that lie in another of the list, which takes them along. */
    static List<IResource> outermost(List<IResource> resources) {
        return resources.stream()
                .filter(inner -> resources.stream().noneMatch(outer -> !outer.equals(inner) && outer.contains(inner)))
                .toList();
    }

    private static List<IResource> selection() {
        IWorkbenchPage page = Opener.page();
        List<IResource> inView = page.findView(FilesView.ID) instanceof FilesView view ? view.selected() : List.of();
        return !(page.getActivePart() instanceof FilesView)
                        && fileOf(page.getActiveEditor()).isPresent()
                ? List.of(fileOf(page.getActiveEditor()).orElseThrow())
                : inView;
    }

    /** The top entries of the Files view are links, so a change to one would not reach the disk. */
    private static void withChangeable(String title, Consumer<List<IResource>> command) {
        List<IResource> resources = outermost(selection());
        if (resources.isEmpty() || resources.stream().anyMatch(IResource::isLinked)) {
            Task.showMessage(
                    title,
                    "Select a file or folder inside an open folder first. To change a top entry of the Files view, open the folder that holds it.",
                    MessageDialog.INFORMATION);
        } else {
            command.accept(resources);
        }
    }

    private static void inFolder(Consumer<IContainer> command) {
        Stream.concat(
                        selection().stream()
                                .map(resource -> resource instanceof IFile ? resource.getParent() : resource),
                        LinkedFolders.roots().stream())
                .filter(IFolder.class::isInstance)
                .map(IContainer.class::cast)
                .findFirst()
                .ifPresentOrElse(command, () -> Wizards.open(new ProjectWizard()));
    }

    private static boolean save(List<IResource> resources) {
        return editorsOf(resources).stream()
                .allMatch(editor -> !editor.isDirty() || Opener.page().saveEditor(editor, false));
    }

    /** This also wakes the editors of an earlier start, which would not follow their files otherwise. */
    private static List<IEditorPart> editorsOf(List<IResource> resources) {
        return Arrays.stream(Opener.page().getEditorReferences())
                .map(reference -> reference.getEditor(true))
                .filter(editor -> fileOf(editor)
                        .map(LinkedFolders::path)
                        .filter(file ->
                                resources.stream().map(LinkedFolders::path).anyMatch(file::startsWith))
                        .isPresent())
                .toList();
    }

    private static Optional<IFile> fileOf(IEditorPart editor) {
        return editor != null
                        && editor.getEditorInput() instanceof IFileEditorInput input
                        && input.getFile().exists()
                ? Optional.of(input.getFile())
                : Optional.empty();
    }

    private static void reveal(IResource resource) {
        if (Opener.page().findView(FilesView.ID) instanceof FilesView view) {
            view.reveal(resource);
        }
    }

    static Shell shell() {
        return Opener.page().getWorkbenchWindow().getShell();
    }

    private static <T> void start(String title, Work<T> work, Consumer<T> done) {
        Task.start(
                title,
                progress -> {
                    try {
                        return work.run();
                    } catch (CoreException e) {
                        throw new InputException(
                                e.getMessage(), "Check the permissions, and that no other program has the file open.");
                    }
                },
                done);
    }
}
