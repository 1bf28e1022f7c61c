package org.cellwright.ui.internal.wizards;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.TaskMonitor;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/** Opens Cellwright's wizards. */
public final class Wizards {
    private static final int WIDTH = 780;
    private static final int MIN_HEIGHT = 420;
    private static final int SCREEN_MARGIN = 60;

    private Wizards() {}

    public static void open(Wizard wizard) {
        wizard.setDefaultPageImageDescriptor(Widgets.icon("banner"));

        WizardDialog dialog =
                new WizardDialog(Opener.page().getWorkbenchWindow().getShell(), wizard);
        dialog.setBlockOnOpen(false);
        dialog.create();
        // The dialog would otherwise be as wide as its longest message, and could be taller than the screen.
        Shell shell = dialog.getShell();
        Rectangle screen = shell.getMonitor().getClientArea();
        int height =
                Math.min(Math.max(MIN_HEIGHT, shell.computeSize(WIDTH, SWT.DEFAULT).y), screen.height - SCREEN_MARGIN);
        shell.setBounds(screen.x + (screen.width - WIDTH) / 2, screen.y + (screen.height - height) / 3, WIDTH, height);
        dialog.open();
    }

    /**
     * Does a wizard's short work off the UI thread. If the work fails, the
     * wizard stays open with what the user entered.
     */
    static boolean finish(WizardPage page, Runnable work, Runnable then) {
        page.setErrorMessage(null);
        try {
            page.getWizard().getContainer().run(true, false, monitor -> work.run());
            Display.getCurrent().asyncExec(then);
            return true;
        } catch (InvocationTargetException e) {

            page.setErrorMessage(
                    TaskMonitor.describe(Task.explain(e.getCause()).problems().getFirst()));
            return false;
        } catch (InterruptedException cancelled) {
            return false;
        }
    }

    /** The grid of a page, in which a label, a field and a button make a row. */
    public static Composite grid(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults()
                .numColumns(3)
                .margins(10, 10)
                .spacing(8, 10)
                .applyTo(page);
        return page;
    }

    /** Writes new files, or none of them if one exists. */
    static void create(Map<Path, byte[]> files) {
        for (Path file : files.keySet()) {
            if (Files.exists(file)) {
                throw new InputException(
                        Location.of(file), "this file already exists", "Choose another name or folder.");
            }
        }
        files.forEach((file, content) -> AtomicFile.writeBytes(file, out -> out.write(content)));
    }
}
