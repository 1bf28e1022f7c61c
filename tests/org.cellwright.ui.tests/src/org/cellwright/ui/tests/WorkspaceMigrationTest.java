package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cellwright.testing.Checkout;
import org.cellwright.ui.internal.app.WorkspaceMigration;
import org.cellwright.ui.internal.jobs.JobView;
import org.cellwright.ui.internal.manual.ManualView;
import org.cellwright.ui.internal.results.HealthView;
import org.cellwright.ui.internal.results.SimulationView;
import org.cellwright.ui.internal.signals.SignalsView;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.DialogSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceMigrationTest {
    private static final String LAYOUT = ".metadata/.plugins/org.eclipse.e4.workbench/workbench.xmi";

    @TempDir
    Path workspace;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(workspace.resolve(name).getParent());
        return Files.writeString(workspace.resolve(name), text);
    }

    private static List<MatchResult> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().toList();
    }

    private static List<String> elementIds(String layout) {
        return matches("elementId=\"([^\"]*)", layout).stream()
                .map(id -> id.group(1))
                .toList();
    }

    @Test
    void everyViewClassAndIconOfTheReleasedLayoutExists() throws Exception {
        String released = Files.readString(Checkout.file("releng/compatibility/0.1.0/workspace/" + LAYOUT));
        Path file = write(LAYOUT, released);

        WorkspaceMigration.apply(workspace);

        String layout = Files.readString(file);
        List<MatchResult> views = matches(
                "ViewClass\" value=\"(org.cellwright[^\"]*)\"/>\\s*<[^>]*ViewBundle\" value=\"([^\"]*)", layout);
        assertEquals(15, views.size());
        for (MatchResult view : views) {
            assertNotNull(Platform.getBundle(view.group(2)), view.group(2));
            Platform.getBundle(view.group(2)).loadClass(view.group(1));
        }
        for (MatchResult icon : matches("platform:/plugin/org.cellwright[^\"]*", layout)) {
            assertNotNull(FileLocator.find(URI.create(icon.group()).toURL()), icon.group());
        }
        List<String> expected = new ArrayList<>(elementIds(released));
        expected.addAll(
                expected.indexOf(SimulationView.ID),
                List.of(SignalsView.ID, HealthView.ID, ManualView.ID, JobView.ID + ":*"));
        assertEquals(expected, elementIds(layout));
        WorkspaceMigration.apply(workspace);
        assertEquals(layout, Files.readString(file));
    }

    @Test
    void theLiveViewKeepsItsSettingsAndNewerOnesAreNotReplaced() throws IOException {
        String old = ".metadata/.plugins/org.cellwright.ui.live/dialog_settings.xml";
        String settings = "<section name=\"Workbench\"><item key=\"port\" value=\"COM7\"/></section>";
        write(old, settings);
        WorkspaceMigration.apply(workspace);
        write(old, settings.replace("COM7", "COM1"));
        WorkspaceMigration.apply(workspace);

        DialogSettings stored = new DialogSettings("Workbench");
        stored.load(workspace
                .resolve(".metadata/.plugins/org.cellwright.ui/dialog_settings.xml")
                .toString());
        assertEquals("COM7", stored.get("port"));
    }
}
