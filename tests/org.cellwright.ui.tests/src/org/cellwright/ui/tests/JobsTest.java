package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.api.JobOption;
import org.cellwright.api.Request;
import org.cellwright.ui.internal.chart.ImpedanceCanvas;
import org.cellwright.ui.internal.data.DataView;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.jobs.JobCommand;
import org.cellwright.ui.internal.jobs.JobView;
import org.cellwright.ui.internal.jobs.JobWizard;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IMenuCreator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Item;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class JobsTest extends WorkbenchCase {
    private static final String FIT = "Fit a Cell or Rank Models";

    private static Shell form(String job) {
        String title = JobCommand.of(job).title();
        Driver.choose("Jobs", title + "...");
        Shell form = Driver.dialog(title);
        Driver.settle();
        return form;
    }

    private static Composite finish(Shell form, String job) {
        Driver.press(form, "Finish");
        Driver.settle();
        return Driver.view(JobView.ID + ":" + job);
    }

    private Shell fitForm() {
        Opener.open(log);
        Driver.press(Driver.view(DataView.ID), "Fit...");
        return Driver.dialog(FIT);
    }

    private static String output(Composite view) {
        return Driver.find(view, StyledText.class).getText();
    }

    private static void addLog(Shell form, String field, String entry) {
        Driver.items(Driver.field(form, field).getMenu()).stream()
                .filter(item -> Driver.label(item).equals(entry))
                .findFirst()
                .orElseThrow()
                .notifyListeners(SWT.Selection, new Event());
    }

    private static String jobOf(Item item) {
        return item.getData() instanceof ActionContributionItem button
                ? String.valueOf(button.getAction().getId()).replace("org.cellwright.ui.job.", "")
                : "";
    }

    @Test
    void everyJobIsInTheMenuAndTheToolbarAndItsFormHasEveryOption() {
        assertEquals(
                Request.jobs(),
                Driver.items(Driver.menu("Jobs")).stream().map(JobsTest::jobOf).toList());
        Set<String> inToolbar = new HashSet<>();
        for (ToolBar bar : Driver.all(Driver.window().getShell(), ToolBar.class)) {
            for (ToolItem item : bar.getItems()) {
                inToolbar.add(jobOf(item));
                if (item.getText().startsWith("More")) {
                    IMenuCreator more = ((ActionContributionItem) item.getData())
                            .getAction()
                            .getMenuCreator();
                    Driver.items(more.getMenu(bar)).forEach(entry -> inToolbar.add(jobOf(entry)));
                }
            }
        }
        assertTrue(inToolbar.containsAll(Request.jobs()), inToolbar.toString());

        for (String job :
                Request.jobs().stream().filter(name -> !name.equals("live")).toList()) {
            Shell form = form(job);
            List<String> labels = Driver.texts(form).lines().toList();
            for (JobOption<?> option : Request.of(job).options()) {
                if (option.group().isEmpty() && !option.has(JobOption.Trait.NOT_ON_COMMAND_LINE)) {
                    assertTrue(labels.contains(OptionForm.label(option.name())), job + " lacks " + option);
                }
            }
            form.close();
        }
    }

    @Test
    void aReportIsWrittenAndVerifiedFromForms() {
        ITextEditor editor = Driver.edit(cell);
        Shell compare = form("compare");
        addLog(compare, "Data", "data Drive");
        Driver.enter(compare, "Initial SOC", "half");
        assertFalse(
                Driver.find(compare, Button.class, button -> button.getText().contains("Finish"))
                        .isEnabled());
        Driver.enter(compare, "Initial SOC", "70 %, 50 %");
        Driver.enter(compare, "Output", "out");
        assertTrue(output(finish(compare, "compare")).contains("40.00 %"));

        // An unsaved change is not saved for a job that names no .cell file.
        Driver.document(editor).set(CELL + "// Later.\n");
        Shell verify = form("verify");
        Driver.enter(verify, "Folder", "out");
        assertTrue(output(finish(verify, "verify")).startsWith("Verified " + folder.resolve("out")));
    }

    @Test
    void whatTuningWritesAppearsInTheEditor() throws IOException {
        ITextEditor editor = Driver.edit(
                Files.writeString(cell, CELL.replace("ekf(Linear)", "ekf(Linear) { voltage_noise = 3 V }")));
        Shell tune = form("tune");
        Driver.enter(tune, "Estimator", "Filter");
        Driver.enter(tune, "Option", "voltage_noise");
        Driver.enter(tune, "Study", "Starts");
        Driver.enter(tune, "Evaluations", "6");

        Composite view = finish(tune, "tune");

        Driver.awaitText(view, "Wrote <a>linear.cell");
        Driver.await("the tuned option", () -> !Driver.document(editor).get().contains("voltage_noise = 3 V"));
        assertEquals(Files.readString(cell), Driver.document(editor).get());
        assertFalse(editor.isDirty());
    }

    @Test
    void theChosenCellIsFittedAndItsResultStaysWithoutTakingTheEditor() throws IOException {
        Path model = Files.writeString(
                folder.resolve("model.cell"),
                CELL.substring(0, CELL.indexOf("estimator")) + "cell Free extends Linear { R0 = fit(30 mOhm) }\n"
                        + "cell Other extends Linear { capacity = fit(2 Ah) }\n");
        ITextEditor editor = Driver.edit(cell);
        Opener.open(log);
        Driver.enter(Driver.view(DataView.ID), "End time", "900 s");
        Shell form = fitForm();
        Driver.enter(form, "Model", model.toString());
        assertTrue(List.of(((Combo) Driver.field(form, "Cell")).getItems()).contains("Free"));
        Driver.enter(form, "Cell", "Free");

        Composite view = finish(form, "fit");

        Driver.awaitText(view, "On the fitted data: voltage RMSE 0.0 mV");
        assertEquals(
                List.of(editor),
                Stream.of(Driver.page().getEditorReferences())
                        .map(open -> open.getPart(false))
                        .toList());
        Driver.press(view, "Parameters");
        TableItem resistance = Driver.find(view, Table.class).getItem(0);
        assertEquals("R0 100 mOhm", resistance.getText(0) + " " + resistance.getText(1));
        Driver.export(JobView.ID + ":fit", folder.resolve("fit.html"));
        assertTrue(Files.readString(folder.resolve("fit.html")).contains("100 m"));

        assertTrue(Files.readString(folder.resolve("fitted.cell")).contains("from 0 s to 900 s"));
        Driver.follow(view, "<a>fitted.cell");
        Driver.editorOf(folder.resolve("fitted.cell"));
        assertEquals(0.9, trace(compare(), "reference_soc").y(0), 1e-3);
        Driver.awaitText(Driver.view(JobView.ID + ":fit"), "On the fitted data");
    }

    @Test
    void aFailedFitIsEditedAndRunAgainWithAllItsOptions() {
        Shell form = fitForm();
        Driver.enter(form, "Model", "rimt");
        Driver.enter(form, "With", "unnewehr");
        Driver.enter(form, "Method", "pattern");
        Driver.enter(form, "Capacity", "2 Ah");
        Driver.enter(form, "Starts at", "85 %");
        Composite view = finish(form, "fit");
        Driver.awaitText(view, "rint");
        assertFalse(Files.exists(folder.resolve("fitted.cell")));

        Driver.action(JobView.ID + ":fit", "Edit and Run Again...").run();
        Shell again = Driver.dialog(FIT);
        Driver.enter(again, "Model", "rint");
        finish(again, "fit");

        Driver.awaitText(view, "Fitted rint with unnewehr, with a capacity of 2 Ah");
        assertTrue(
                figure(view).title().contains("starts at 85.0 %"), figure(view).title());
        Driver.press(view, "Parameters");
        assertEquals(
                List.of("capacity", "E0", "K1", "R0"),
                Stream.of(Driver.find(view, Table.class).getItems())
                        .map(row -> row.getText(0))
                        .toList());
    }

    @Test
    void modelsAreRankedOnAValidationLog() throws IOException {
        Path other =
                Files.write(folder.resolve("other.csv"), Files.readAllLines(log).subList(0, 500));
        String linear = CELL.substring(0, CELL.indexOf("estimator"));
        Path right = Files.writeString(folder.resolve("right.cell"), linear.replace("100 mOhm", "fit(30 mOhm)"));
        Path wrong = Files.writeString(
                folder.resolve("wrong.cell"),
                linear.replace("100 mOhm", "50 mOhm").replace("(3 + soc) V", "fit(3 V) + soc * 1 V"));
        Opener.open(other);
        Shell form = fitForm();
        addLog(form, "Validate", "other.csv");
        Driver.enter(form, "Model", wrong + ", " + right);

        Composite view = finish(form, "fit");

        Driver.awaitText(view, "On the validation data: voltage RMSE 0.0 mV");
        assertTrue(
                figure(view).title().startsWith("Validation: other.csv"),
                figure(view).title());
        Driver.press(view, "Ranking");
        TableItem[] rows = Driver.find(view, Table.class).getItems();
        assertEquals(
                List.of("chosen", ""),
                Stream.of(rows).map(row -> row.getText(4)).toList());
        assertTrue(rows[0].getText(0).contains("right"), rows[0].getText(0));
    }

    @Test
    void aSpectrumIsFittedAndShown() throws IOException {
        Path model = Files.writeString(folder.resolve("model.cell"), """
        cell Arc {
            capacity = 1 Ah
            circuit ocv + R0 + (R1 || C1)
            ocv = 3.5 V
            R0 = fit(50 mOhm)  R1 = fit(10 mOhm)  C1 = fit(100 F)
        }
        """);
        JobWizard.fit(List.of(writeSpectrum()));
        Shell form = Driver.dialog(FIT);
        Driver.enter(form, "Model", model.toString());
        Driver.enter(form, "Starts at", "50 %");

        Composite view = finish(form, "fit");

        Driver.awaitText(view, "impedance error 0.00 %");
        assertEquals(2, Driver.find(view, ImpedanceCanvas.class).curves().size());
    }

    @Test
    void aCancelledFitWritesNothing() {
        Shell form = fitForm();
        Driver.settle();

        // So that the fit cannot finish first.
        Job.getJobManager().suspend();
        try {
            Driver.press(form, "Finish");
            Driver.await("the fit's job", () -> Job.getJobManager().find(Task.FAMILY).length > 0);
            Driver.choose("Run", "Cancel Running Work");
        } finally {
            Job.getJobManager().resume();
        }

        Driver.awaitText(Driver.view(JobView.ID + ":fit"), "Cancelled.");
        assertFalse(Files.exists(folder.resolve("fitted.cell")));
    }
}
