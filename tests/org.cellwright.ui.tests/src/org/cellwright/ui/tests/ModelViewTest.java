package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.cellwright.data.Spectrum;
import org.cellwright.model.Cell;
import org.cellwright.model.Project;
import org.cellwright.report.internal.schematic.Schematic;
import org.cellwright.report.internal.schematic.Stroke;
import org.cellwright.ui.internal.chart.ImpedanceCanvas;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.data.RecentLogs;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.model.ModelView;
import org.cellwright.ui.internal.model.SchematicCanvas;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ModelViewTest extends WorkbenchCase {
    private static final String SECOND = """

            cell Pair extends Linear {
                circuit ocv + R0 + (R1 || C1)
                R1 = table(soc) { 0 %: 30 mOhm, 100 %: 10 mOhm }
                C1 = 500 F
            }
            """;

    private ITextEditor editor;
    private Composite view;

    @BeforeEach
    void open() throws IOException {
        editor = Driver.edit(Files.writeString(cell, CELL + SECOND));
        view = Driver.view(ModelView.ID);
        Driver.page().activate(editor);
        Driver.awaitText(view, "Linear: ");
    }

    private SchematicCanvas canvas() {
        return Driver.find(view, SchematicCanvas.class);
    }

    private List<String> labels() {
        return canvas().schematic().orElseThrow().symbols().stream()
                .flatMap(symbol -> symbol.marks().stream())
                .filter(Stroke.Text.class::isInstance)
                .map(mark -> ((Stroke.Text) mark).text())
                .toList();
    }

    private void moveTo(String text) {
        editor.selectAndReveal(Driver.document(editor).get().indexOf(text), 1);
    }

    private static void turnTo(String page) {
        Driver.actions(ModelView.ID)
                .filter(action -> action.getStyle() == IAction.AS_RADIO_BUTTON)
                .forEach(action -> {
                    action.setChecked(action.getText().equals(page));
                    action.run();
                });
    }

    @AfterEach
    void turnBack() {
        turnTo("Circuit");
    }

    @Test
    void followsTheCursorFromCellToCellAndIntoATable() {
        assertEquals(List.of("ocv", "3.5 V", "R0", "100 m\u03a9"), labels());
        moveTo("30 mOhm");
        Driver.await("R1 to stand out", () -> canvas().highlighted().equals("R1"));
        assertEquals(List.of("R1", "20 m\u03a9", "C1", "500 F"), labels().subList(4, 8));
        turnTo("Curves");
        assertEquals(0.03, trace(view, "R1_Ohm").y(0), 1e-12);
        turnTo("Equations");
        assertTrue(
                Driver.find(view, StyledText.class).getText().contains("R1 * C1"),
                Driver.find(view, StyledText.class).getText());
    }

    @Test
    void followsTypingAndOutlastsAnError() throws BadLocationException {
        Driver.replace(editor, "100 mOhm", "2 Ohm");
        Driver.await("the new value", () -> labels().contains("2 \u03a9"));
        Driver.replace(editor, "2 Ohm", "2 Ohm +");
        Driver.awaitText(view, "The text has errors");
        assertTrue(labels().contains("2 \u03a9"));
    }

    private Spectrum computed() {
        return Driver.find(view, ImpedanceCanvas.class, plots -> !plots.curves().isEmpty())
                .curves()
                .getFirst()
                .spectrum();
    }

    @Test
    void theImpedanceFollowsTheSocAndTheUnsavedText() throws BadLocationException {
        moveTo("30 mOhm");
        Driver.awaitText(view, "Pair: ");
        turnTo("Nyquist");
        // At 1 mHz, the RC pair is almost its resistance.
        Driver.await("the impedance at 50 %", () -> Math.abs(computed().real()[0] - 0.12) < 2e-4);
        Driver.enter(view, "SOC", "100 %");
        assertEquals(0.11, computed().real()[0], 2e-4);

        turnTo("Bode");
        Driver.replace(editor, "100 mOhm", "200 mOhm");
        Driver.await("the new resistance", () -> Math.abs(computed().real()[0] - 0.21) < 2e-4);
        Driver.enter(view, "SOC", "full");
        Driver.awaitText(view, "'full' is not a number");
        Driver.enter(view, "SOC", "");
    }

    @Test
    void aSpectrumOpensInTheDataViewAndIsShownBesideTheCell() throws BadLocationException, IOException {
        Driver.replace(editor, "(3 + soc) V", "3.5 V");
        moveTo("30 mOhm");
        Driver.awaitText(view, "Pair: ");
        Opener.open(writeSpectrum());
        Composite data = Driver.view(DataView.ID);
        Driver.awaitText(data, "31 frequencies from 1 mHz to 100 Hz");
        assertTrue(Driver.find(data, ImpedanceCanvas.class).curves().getFirst().isMeasured());

        assertFalse(RecentLogs.withoutSpectra().contains(folder.resolve("spectrum.csv")));
        Driver.press(data, "Show with Model");

        Driver.awaitText(view, "0.00 % on spectrum.csv");
        Driver.follow(view, "Remove spectra");
        Driver.settle();
        assertEquals(1, Driver.find(view, ImpedanceCanvas.class).curves().size());
    }

    @Test
    void theEquationsAreCopiedAsLatex() {
        turnTo("Equations");
        Driver.follow(view, "Copy as LaTeX");
        Driver.settle();

        Clipboard clipboard = new Clipboard(Display.getCurrent());
        String latex = (String) clipboard.getContents(TextTransfer.getInstance());
        clipboard.dispose();
        assertTrue(latex.contains("\\begin{document}") && latex.contains("Linear"), latex);
    }

    @Test
    void aClickOnAnElementReachesItsLine() {
        Schematic.Symbol resistor = canvas().schematic().orElseThrow().symbols().getLast();
        Point middle = canvas().toCanvas(resistor.x() + resistor.width() / 2, resistor.y() + resistor.height() / 2);
        Driver.mouse(canvas(), SWT.MouseUp, middle.x, middle.y);
        assertEquals(
                "R0 = 100 mOhm", ((ITextSelection) editor.getSelectionProvider().getSelection()).getText());
    }

    @Test
    void exportsTheSchematicAndAGraphThatEmfReadsBack() throws IOException {
        Driver.export(ModelView.ID, folder.resolve("out.svg"));
        assertTrue(Files.readString(folder.resolve("out.svg")).contains(">100 m\u03a9</text>"));

        Driver.export(ModelView.ID, folder.resolve("out.xmi"));
        XMIResourceImpl resource = new XMIResourceImpl();
        try (InputStream in = Files.newInputStream(folder.resolve("out.xmi"))) {
            resource.load(in, Map.of());
        }
        Project project = (Project) resource.getContents().getFirst();
        assertEquals(
                List.of("Linear", "Pair"),
                project.getCells().stream().map(Cell::getName).toList());
        assertSame(
                project.getCells().getFirst(),
                project.getEstimators().getFirst().getCell());
    }
}
