package org.cellwright.ui.internal.wizards;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Look;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Asks which logs to fit, with which model, and where the cell goes. */
final class FitPage extends WizardPage {
    private static final String AUTOMATIC_MODEL = "automatic";

    private final FitOrder initial;
    private final Optional<String> failure;
    private final List<Path> logs = new ArrayList<>();
    private org.eclipse.swt.widgets.List list;
    private Combo model;
    private Text capacity;
    private Destination destination;

    /** @param failure why the last attempt at this order failed */
    FitPage(FitOrder initial, Optional<String> failure) {
        super("fit", "Fit a cell to data", null);
        setDescription(
                "Add any mix of slow discharges, pulse tests and drive cycles of one cell. No guesses are needed.");
        this.initial = initial;
        this.failure = failure;
    }

    @Override
    public void createControl(Composite parent) {
        Composite page = Wizards.grid(parent);
        GridDataFactory.swtDefaults()
                .align(SWT.BEGINNING, SWT.BEGINNING)
                .span(1, 2)
                .applyTo(label(page, "&Logs:"));
        list = new org.eclipse.swt.widgets.List(page, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL | SWT.H_SCROLL);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .span(1, 2)
                .hint(400, 140)
                .applyTo(list);
        FileChoice.acceptDrops(list, this::add);
        button(page, "A&dd...", () -> add(FileChoice.toOpen(getShell(), "Add Logs", true)));
        button(page, "R&emove", () -> {
            logs.removeAll(
                    IntStream.of(list.getSelectionIndices()).mapToObj(logs::get).toList());
            add(List.of());
        });

        label(page, "&Model:");
        model = Look.wide(new Combo(page, SWT.DROP_DOWN));
        model.setItems(Stream.concat(Stream.of(AUTOMATIC_MODEL), Catalog.ids(ExtensionPoint.MODELS).stream())
                .toArray(String[]::new));
        model.setText(initial.model().orElse(AUTOMATIC_MODEL));
        model.setToolTipText("A model of the library, or a .cell file with fit(...) values");
        button(page, "From F&ile...", () -> FileChoice.toOpen(getShell(), "Choose a Model", false)
                .forEach(file -> model.setText(file.toString())));

        label(page, "Ca&pacity:");
        capacity = Look.wide(new Text(page, SWT.BORDER));
        capacity.setMessage("from the data, or such as 2.9 Ah");
        capacity.setToolTipText(FitOrder.CAPACITY.help());
        capacity.setText(initial.capacity());
        label(page, "");

        destination = new Destination(page, false, this::validate);
        capacity.addListener(SWT.Modify, event -> validate());
        model.addListener(SWT.Modify, event -> validate());
        failure.ifPresent(cause -> {
            Label text = new Label(page, SWT.WRAP);
            text.setText(Look.literal(cause));
            GridDataFactory.fillDefaults().span(3, 1).hint(600, SWT.DEFAULT).applyTo(text);
        });
        setControl(page);
        add(initial.logs());
        initial.destination().ifPresent(destination::set);
        failure.ifPresent(cause -> setErrorMessage("The fit failed, for the reason given below."));
    }

    private static Label label(Composite parent, String text) {
        Label label = new Label(parent, SWT.NONE);
        label.setText(text);
        return label;
    }

    private static void button(Composite parent, String text, Runnable effect) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.addListener(SWT.Selection, event -> effect.run());
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.BEGINNING).applyTo(button);
    }

    private void add(List<Path> files) {
        files.stream().filter(file -> !logs.contains(file)).forEach(logs::add);
        list.setItems(logs.stream()
                .map(file -> file.getFileName() + "  (" + file.getParent() + ")")
                .toArray(String[]::new));
        destination.suggest(
                logs.isEmpty() ? FileChoice.lastFolder() : logs.getFirst().getParent(), "fitted");
        validate();
    }

    private void validate() {
        Optional<String> objection = destination.objection();
        try {
            order(Optional.empty()).coulombs();
        } catch (IllegalArgumentException e) {
            objection = Optional.of("Capacity: " + e.getMessage() + ".");
        }
        setErrorMessage(objection.orElse(null));
        setPageComplete(objection.isEmpty() && !logs.isEmpty());
    }

    FitOrder order() {
        return order(Optional.of(destination.path()));
    }

    private FitOrder order(Optional<Path> file) {
        return new FitOrder(
                List.copyOf(logs),
                Optional.of(model.getText().strip()).filter(text -> !text.isEmpty() && !text.equals(AUTOMATIC_MODEL)),
                capacity.getText(),
                file);
    }
}
