package org.cellwright.ui.internal.app;

import org.cellwright.ui.internal.files.CellEditor;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.jobs.JobWizard;
import org.cellwright.ui.internal.manual.ManualView;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.results.ComparisonView;
import org.cellwright.ui.internal.results.HealthView;
import org.cellwright.ui.internal.results.SimulationView;
import org.cellwright.ui.internal.wizards.ExampleWizard;
import org.cellwright.ui.internal.wizards.LibraryWizard;
import org.cellwright.ui.internal.wizards.ProjectWizard;
import org.cellwright.ui.internal.wizards.Wizards;
import org.cellwright.ui.internal.workspace.FileCommands;
import org.cellwright.ui.internal.workspace.FindInFiles;
import org.cellwright.ui.internal.workspace.QuickOpen;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;

/** The actions of the menus and the welcome page. In plugin.xml, each command names one after its handler's class. */
enum Command {
    EXAMPLE(() -> Wizards.open(new ExampleWizard())),
    LIBRARY(() -> Wizards.open(new LibraryWizard())),
    FIT(() -> JobWizard.open("fit")),
    OPEN_FILE(() -> Opener.openAll(FileChoice.toOpen(shell(), "Open a .cell File or a Log", true))),
    OPEN_FOLDER(() -> FileChoice.folder(shell(), "Open Folder").ifPresent(Opener::open)),
    SAVE_AS(() -> CellEditors.current().ifPresent(CellEditor::saveAs)),
    SIMULATE(() -> Opener.show(SimulationView.ID, SimulationView.class).runCurrentFile()),
    COMPARE(() -> Opener.show(ComparisonView.ID, ComparisonView.class).runCurrentFile()),
    HEALTH(() -> Opener.show(HealthView.ID, HealthView.class).runCurrentFile()),
    CANCEL(() -> Job.getJobManager().cancel(Task.FAMILY)),
    LIGHT(() -> useTheme("org.eclipse.e4.ui.css.theme.e4_default")),
    DARK(() -> useTheme("org.eclipse.e4.ui.css.theme.e4_dark")),
    NEW_PROJECT(() -> Wizards.open(new ProjectWizard())),
    NEW_FILE(FileCommands::newFile),
    RENAME_FILE(FileCommands::rename),
    MOVE_FILE(FileCommands::move),
    DELETE_FILE(FileCommands::delete),
    HISTORY(FileCommands::showHistory),
    GO_TO_FILE(QuickOpen::show),
    FIND_IN_FILES(FindInFiles::show),
    MANUAL(ManualView::showContents),
    MANUAL_TOPIC(ManualView::showTopic),
    PLUGINS(() -> PluginsDialog.show(shell())),
    WELCOME(() -> Opener.enter(WelcomePerspective.ID));

    private final Runnable action;

    Command(Runnable action) {
        this.action = action;
    }

    void run() {
        action.run();
    }

    private static Shell shell() {
        return Opener.page().getWorkbenchWindow().getShell();
    }

    // Eclipse offers no public way to switch themes.
    @SuppressWarnings("restriction")
    private static void useTheme(String id) {
        PlatformUI.getWorkbench()
                .getService(org.eclipse.e4.ui.css.swt.theme.IThemeEngine.class)
                .setTheme(id, true);
        shell().redraw();
    }
}
