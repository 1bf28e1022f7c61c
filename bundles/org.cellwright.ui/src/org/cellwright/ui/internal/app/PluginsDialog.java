package org.cellwright.ui.internal.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.internal.Plugin;
import org.cellwright.extensions.internal.Plugins;
import org.cellwright.extensions.internal.UserFolder;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.PlatformUI;

/** Lists the plug-ins with their contributions and warnings, and adds and removes the user's own. */
final class PluginsDialog extends Dialog {
    private static final int ADD = IDialogConstants.CLIENT_ID;
    private static final int REMOVE = ADD + 1;

    /** What the next start will change, by jar. A plug-in that is in use cannot be unloaded. */
    private static final Map<Path, String> PENDING = new HashMap<>();

    private static PluginsDialog current;

    private Table table;
    private Text details;

    private PluginsDialog(Shell parent) {
        super(parent);
        setShellStyle(SWT.DIALOG_TRIM | SWT.RESIZE);
        setBlockOnOpen(false);
    }

    static void show(Shell parent) {
        if (current == null || current.getShell() == null) {
            current = new PluginsDialog(parent);
        }
        current.open();
        current.refresh(Plugins.warnings().stream()
                .map(warning -> warning.location().file())
                .reduce("", (a, b) -> b));
    }

    /** A user who starts the workbench from a desktop does not see the warnings that the command line prints. */
    static void showOnWarnings() {
        Display display = Display.getCurrent();
        Runnable showing = () -> Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
                .findFirst()
                .ifPresent(window -> show(window.getShell()));
        display.disposeExec(Plugins.listen(warning -> display.asyncExec(showing)));
        if (Plugins.all().stream().anyMatch(plugin -> !warnings(plugin).isEmpty())) {
            display.asyncExec(showing);
        }
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        getShell().setText("Plug-ins");
        Composite area = (Composite) super.createDialogArea(parent);
        GridDataFactory.fillDefaults()
                .hint(720, SWT.DEFAULT)
                .applyTo(Widgets.note(
                        area,
                        Widgets.escapeMnemonics(
                                "Plug-ins add models, estimators, importers, code targets and protocols. They run with your"
                                        + " rights, so add only those that you trust. Yours are kept in "
                                        + UserFolder.path() + ".")));
        table = new Table(area, SWT.BORDER | SWT.FULL_SELECTION | SWT.SINGLE);
        table.setHeaderVisible(true);
        Stream.of("Plug-in", "Version", "File", "State")
                .forEach(heading -> new TableColumn(table, SWT.NONE).setText(heading));
        GridDataFactory.fillDefaults().grab(true, true).hint(720, 150).applyTo(table);
        table.addListener(SWT.Selection, event -> describeSelection());
        details = new Text(area, SWT.BORDER | SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).hint(720, 190).applyTo(details);
        FileChoice.acceptDrops(table, this::add);
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, ADD, "&Add...", false);
        createButton(parent, REMOVE, "&Remove", false);
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CLOSE_LABEL, true);
    }

    @Override
    protected void buttonPressed(int id) {
        switch (id) {
            case ADD -> add(FileChoice.toOpen(getShell(), "Add a Plug-in's Jar", true));
            case REMOVE -> selection().ifPresent(this::remove);
            default -> close();
        }
    }

    private void add(List<Path> jars) {
        List<Path> fresh = new ArrayList<>();
        Path last = Path.of("");
        for (Path jar : jars) {
            try {
                UserFolder.Added added = UserFolder.add(jar);
                Optional<Plugin> replaced = added.inUse();
                last = added.jar();
                if (replaced.isEmpty()) {
                    fresh.add(last);
                } else {
                    last = replaced.get().jar();
                    PENDING.put(
                            last,
                            isInUserFolder(replaced.get())
                                    ? "Replaced at the next start"
                                    : "In use; added for later starts");
                }
            } catch (InputException e) {
                Task.showMessage("Plug-ins", e.getMessage(), MessageDialog.ERROR);
            }
        }
        fresh.forEach(PENDING::remove);
        Plugins.load(fresh);
        if (!fresh.isEmpty()) {
            checkOpenFiles();
        }
        refresh(last.toString());
    }

    /** A new plug-in may define a name that was unknown. Touching a file validates it again, without changing it. */
    private static void checkOpenFiles() {
        for (IEditorReference editor : Opener.page().getEditorReferences()) {
            try {
                if (editor.getEditorInput() instanceof IFileEditorInput input) {
                    input.getFile().touch(null);
                }
            } catch (CoreException e) {
                ILog.get().log(e.getStatus());
            }
        }
    }

    private void remove(Plugin plugin) {
        if (MessageDialog.openConfirm(
                getShell(), "Plug-ins", Widgets.escapeMnemonics("Delete " + plugin.jar() + "?"))) {
            try {
                Files.deleteIfExists(plugin.jar());
                PENDING.put(plugin.jar(), plugin.loaded() ? "Removed at the next start" : "Deleted");
            } catch (IOException e) {
                Task.showMessage(
                        "Plug-ins", InputException.cannotWrite(plugin.jar(), e).getMessage(), MessageDialog.ERROR);
            }
            refresh(plugin.jar().toString());
        }
    }

    private void refresh(String selected) {
        table.removeAll();
        for (Plugin plugin : Plugins.all()) {
            String state =
                    !plugin.loaded() ? "Not loaded" : warnings(plugin).isEmpty() ? "In use" : "In use, with warnings";
            TableItem row = new TableItem(table, SWT.NONE);
            row.setData(plugin);
            row.setText(new String[] {
                plugin.name(),
                plugin.version(),
                plugin.jar().getFileName().toString(),
                PENDING.getOrDefault(plugin.jar(), state)
            });
            if (table.getItemCount() == 1 || plugin.jar().toString().equals(selected)) {
                table.setSelection(row);
            }
        }
        Stream.of(table.getColumns()).forEach(TableColumn::pack);
        describeSelection();
    }

    private void describeSelection() {
        details.setText(selection().map(PluginsDialog::describe).orElse("There are no plug-ins yet."));
        getButton(REMOVE)
                .setEnabled(selection()
                        .filter(plugin -> isInUserFolder(plugin) && Files.exists(plugin.jar()))
                        .isPresent());
    }

    private Optional<Plugin> selection() {
        return Stream.of(table.getSelection())
                .map(row -> (Plugin) row.getData())
                .findFirst();
    }

    private static boolean isInUserFolder(Plugin plugin) {
        return UserFolder.path().equals(plugin.jar().getParent());
    }

    private static String describe(Plugin plugin) {
        List<String> parts = new ArrayList<>(List.of(plugin.jar().toString()));
        warnings(plugin).forEach(warning -> parts.add("Warning: " + warning.message() + "\n" + warning.remedy()));
        for (ExtensionPoint point : ExtensionPoint.values()) {
            String added = plugin.contributions(point).stream()
                    .map(contribution -> "\n    " + contribution.id() + ": " + contribution.help())
                    .collect(Collectors.joining());
            if (!added.isEmpty()) {
                parts.add("Adds " + point.label() + added);
            }
        }
        return String.join("\n\n", parts);
    }

    private static List<Problem> warnings(Plugin plugin) {
        return Plugins.warnings().stream()
                .filter(warning -> warning.location().file().equals(plugin.jar().toString()))
                .toList();
    }
}
