package org.cellwright.ui.internal.app;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.core.InputException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Starts the workbench, or reports why it cannot. The command line finds it by its id, and passes the path to open. */
public final class WorkbenchApplication implements IApplication, Consumer<Optional<Path>> {
    private static final String WORKSPACE_VARIABLE = "CELLWRIGHT_WORKSPACE";

    /** For launches from Eclipse and for tests, which do not use the command line. */
    @Override
    public Object start(IApplicationContext context) {
        accept(Optional.empty());
        return EXIT_OK;
    }

    /** Returns when the window is closed. */
    @Override
    public void accept(Optional<Path> initialPath) {
        lockWorkspace();
        startServices();
        Display display = openDisplay();
        try {
            PlatformUI.createAndRunWorkbench(display, new CellwrightAdvisor(initialPath));
        } finally {
            display.dispose();
            Platform.getInstanceLocation().release();
        }
    }

    /** Only the workbench needs these, and they would slow the start of every other command. */
    private static void startServices() {
        for (String name : List.of("org.apache.felix.scr", "org.eclipse.equinox.event")) {
            try {
                Platform.getBundle(name).start(Bundle.START_TRANSIENT);
            } catch (BundleException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private static void lockWorkspace() {
        Location location = Platform.getInstanceLocation();
        Path folder = workspaceFolder();
        String elsewhere = "set " + WORKSPACE_VARIABLE + " to another folder.";
        try {
            if (!location.isSet()) {
                Files.createDirectories(folder);
                location.set(literalUrl(folder), false);
            }
            if (!location.lock()) {
                throw new InputException(
                        "Cellwright is already open, and its workspace " + folder + " is in use",
                        "Use File > Open Folder in that window. For a second window, " + elsewhere);
            }
            WorkspaceMigration.apply(new File(location.getURL().getPath()).toPath());
        } catch (IOException e) {
            throw new InputException(
                    "cannot keep the workbench's settings in " + folder,
                    "Make it a folder that you may write to, or " + elsewhere);
        }
    }

    /** Equinox takes a URL's path literally, so it must not be percent-encoded as a URI's is. */
    @SuppressWarnings("deprecation")
    private static URL literalUrl(Path folder) throws IOException {
        return folder.toFile().toURL();
    }

    /** Where the workbench keeps its layout and preferences: never among the user's own files. */
    private static Path workspaceFolder() {
        String chosen = System.getenv(WORKSPACE_VARIABLE);
        return chosen == null || chosen.isBlank()
                ? Path.of(System.getProperty("user.home"), ".cellwright", "workspace")
                : Path.of(chosen).toAbsolutePath().normalize();
    }

    private static Display openDisplay() {
        try {
            return PlatformUI.createDisplay();
        } catch (LinkageError e) {
            throw new InputException(
                    "the workbench cannot load the system's window toolkit",
                    "On Linux, install GTK 3 (the package libgtk-3-0). The other commands work without it.");
        } catch (SWTError e) {
            throw new InputException(
                    "the workbench needs a display, and none can be opened",
                    "Start it from a desktop, or connect with 'ssh -X'. The other commands work without one.");
        }
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            PlatformUI.getWorkbench().getDisplay().asyncExec(PlatformUI.getWorkbench()::close);
        }
    }
}
