package org.cellwright.ui.internal.app;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.AtomicFile;
import org.cellwright.ui.internal.jobs.JobView;
import org.cellwright.ui.internal.manual.ManualView;
import org.cellwright.ui.internal.results.HealthView;
import org.cellwright.ui.internal.results.SimulationView;
import org.cellwright.ui.internal.signals.SignalsView;

/**
 * Updates a workspace of release 0.1.0, in which the Live and Generated Code views had bundles of their own. Eclipse would
 * drop a saved view whose class no longer exists. It also lacked the toolbar, and places for the views that came later.
 */
public final class WorkspaceMigration {
    private static final String BUNDLE = "org.cellwright.ui";
    private static final List<String> MERGED_BUNDLES = List.of("live", "generate");
    private static final String DIALOG_SETTINGS = "dialog_settings.xml";

    private static final List<String> LATER_VIEWS =
            List.of(SignalsView.ID, HealthView.ID, ManualView.ID, JobView.ID + ":*");
    private static final String PLACEHOLDER = "<children xsi:type=\"advanced:Placeholder\" ";

    private WorkspaceMigration() {}

    /** Must run before the workbench starts. A workspace that is new or up to date is left as it is. */
    public static void apply(Path workspace) throws IOException {
        Path state = workspace.resolve(".metadata").resolve(".plugins");
        updateLayout(state.resolve("org.eclipse.e4.workbench").resolve("workbench.xmi"));
        moveLiveSettings(
                state.resolve(BUNDLE + ".live").resolve(DIALOG_SETTINGS),
                state.resolve(BUNDLE).resolve(DIALOG_SETTINGS));
    }

    private static void updateLayout(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        // The names are ASCII, and this encoding keeps all other bytes, valid or not.
        String before = Files.readString(file, StandardCharsets.ISO_8859_1);
        String layout = before;
        for (String name : MERGED_BUNDLES) {
            String old = BUNDLE + "." + name;
            // The ids of the views equal the names of the old bundles, and must stay.
            layout = layout.replace("platform:/plugin/" + old + "/", "platform:/plugin/" + BUNDLE + "/")
                    .replace("ViewBundle\" value=\"" + old + "\"", "ViewBundle\" value=\"" + BUNDLE + "\"")
                    .replace("\"" + old + ".internal.", "\"" + BUNDLE + ".internal." + name + ".");
        }
        if (layout.equals(before)) {
            return;
        }
        layout = layout.replaceFirst("(elementId=\"org.eclipse.ui.main.toolbar\"[^>]*) visible=\"false\"", "$1");
        for (String view : LATER_VIEWS) {
            // The new places go before that of the Simulation view, in the same stack.
            layout = layout.replaceFirst(
                    PLACEHOLDER + "[^>]*elementId=\"" + SimulationView.ID + "\"",
                    PLACEHOLDER + "xmi:id=\"_" + view.replaceAll("\\W", "") + "\" elementId=\"" + view
                            + "\" toBeRendered=\"false\"/>$0");
        }
        byte[] bytes = layout.getBytes(StandardCharsets.ISO_8859_1);
        AtomicFile.writeBytes(file, out -> out.write(bytes));
    }

    /** Release 0.1.0 stored no dialog settings under this bundle's name, so any that exist are newer. */
    private static void moveLiveSettings(Path old, Path current) throws IOException {
        if (Files.isRegularFile(old) && !Files.exists(current)) {
            Files.createDirectories(current.getParent());
            Files.move(old, current);
        }
    }
}
