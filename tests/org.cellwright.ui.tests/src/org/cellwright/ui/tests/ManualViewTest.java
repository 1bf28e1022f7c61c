package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.testing.Checkout;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.manual.ManualTopics;
import org.cellwright.ui.internal.manual.ManualView;
import org.eclipse.jface.bindings.keys.KeySequence;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.keys.IBindingService;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ManualViewTest extends WorkbenchCase {
    @AfterEach
    void closeManual() {
        Driver.page().hideView(Driver.page().findView(ManualView.ID));
    }

    @Test
    void f1OpensThePlaceForTheCursorOrTheView() throws Exception {
        ITextEditor editor = Driver.edit(cell);
        Map<String, String> topics = Map.of(
                "R0 =", "docs/language.md#cells",
                "mOhm", "docs/language.md#units",
                "ekf", "docs/estimators.md",
                "Counter, Filter", "docs/comparing.md",
                "reference_soc", "docs/data.md");
        for (Map.Entry<String, String> topic : topics.entrySet()) {
            Driver.page().activate(editor);
            editor.selectAndReveal(CELL.indexOf(topic.getKey()) + 1, 0);
            pressF1();
            assertEquals(topic.getValue(), address());
        }
        Driver.view(DataView.ID);
        pressF1();
        assertEquals("docs/ide.md#data", address());
        StyledText text = text();
        Driver.await(
                "the heading on top", () -> text.getLine(text.getLineIndex(1)).equals("Data"));
    }

    @Test
    void everyTopicIsAHeadingOfItsPage() throws IOException {
        for (String topic : ManualTopics.addresses()) {
            String[] place = topic.split("#");
            List<String> anchors = Files.readAllLines(Checkout.file(place[0])).stream()
                    .filter(line -> line.startsWith("#"))
                    .map(line -> line.replaceFirst("#+ ", "")
                            .toLowerCase(Locale.ROOT)
                            .replace(",", "")
                            .replace(' ', '-'))
                    .toList();
            assertTrue(place.length == 1 || anchors.contains(place[1]), topic);
        }
    }

    @Test
    void everyPageIsListedAndHasItsTablesAndPicturesDrawn() throws IOException {
        Driver.choose("Help", "Manual");
        List<String> titles =
                List.of(Driver.find(Driver.view(ManualView.ID), Combo.class).getItems());
        try (Stream<Path> files = Files.list(Checkout.file("docs"))) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                assertTrue(
                        titles.contains(Files.readAllLines(page).getFirst().replaceAll("^# |`", "")), page.toString());
            }
        }
        for (String page : List.of("docs/editor.md", "docs/model-gallery.md")) {
            ManualView.show(page);
            assertEquals(
                    Files.readAllLines(Checkout.file(page)).stream()
                            .filter(line -> line.startsWith("![") || line.startsWith("| "))
                            .count(),
                    Arrays.stream(text().getStyleRanges())
                            .filter(range -> range.metrics != null)
                            .count());
            assertFalse(text().getText().contains("**") || text().getText().contains("]("));
        }
    }

    @Test
    void aSearchLeadsToASectionAndBackReturns() {
        Driver.choose("Help", "Manual");
        Text words = Driver.find(Driver.view(ManualView.ID), Text.class);
        words.setText("History LOCAL");
        words.notifyListeners(SWT.DefaultSelection, new Event());
        int line = text().getLineAtOffset(text().getText().indexOf("> Comparing and local history"));
        Driver.await("the layout", () -> text().getClientArea().width > 100);
        Driver.mouse(text(), SWT.MouseUp, 30, text().getLinePixel(line + 1) - 6);
        assertEquals("docs/editor.md#comparing-and-local-history", address());
        Driver.action(ManualView.ID, "Back").run();
        assertEquals("Sections with \"History LOCAL\"", text().getLine(0));
    }

    private static void pressF1() throws Exception {
        Driver.window()
                .getService(IHandlerService.class)
                .executeCommand(
                        Driver.window()
                                .getService(IBindingService.class)
                                .getPerfectMatch(KeySequence.getInstance("F1"))
                                .getParameterizedCommand(),
                        null);
    }

    private static String address() {
        return ((ManualView) Driver.page().findView(ManualView.ID)).address();
    }

    private static StyledText text() {
        return Driver.find(Driver.view(ManualView.ID), StyledText.class);
    }
}
