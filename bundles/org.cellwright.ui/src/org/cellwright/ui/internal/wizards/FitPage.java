package org.cellwright.ui.internal.wizards;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.model.BlockOptions;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** Asks which logs to fit, with which model, and where the cell goes. */
final class FitPage extends WizardPage {
    private static final String AUTOMATIC_MODEL = "automatic";

    private final FitFields initial;
    private final Optional<String> failure;
    private final List<Path> logs = new ArrayList<>();
    private final Map<Path, Map<String, String>> factsOf = new HashMap<>();
    private org.eclipse.swt.widgets.List list;
    private Combo model;
    private OptionForm facts;
    private OptionForm choices;
    private Destination destination;

    /** @param failure why the last attempt at this order failed */
    FitPage(FitFields initial, Optional<String> failure) {
        super("fit", "Fit a cell to data", null);
        setDescription(
                "Add any mix of slow discharges, pulse tests and drive cycles of one cell. No guesses are needed.");
        this.initial = initial;
        this.failure = failure;
        factsOf.putAll(initial.facts());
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

        facts = new OptionForm(this::noteFacts);
        for (Option option : BlockOptions.DATA) {
            facts.add(page, option, option == BlockOptions.REFERENCE_SOC ? "Log starts at:" : "Log temperature:");
            Widgets.note(page, "selected or all");
        }
        list.addListener(
                SWT.Selection,
                event -> facts.setValues(
                        list.getSelectionCount() == 0
                                ? Map.of()
                                : factsOf.getOrDefault(logs.get(list.getSelectionIndices()[0]), Map.of())));

        label(page, "&Model:");
        model = Widgets.fillWidth(new Combo(page, SWT.DROP_DOWN));
        model.setItems(Stream.concat(Stream.of(AUTOMATIC_MODEL), Catalog.ids(ExtensionPoint.MODELS).stream())
                .toArray(String[]::new));
        model.setText(initial.model().orElse(AUTOMATIC_MODEL));
        model.setToolTipText("A model of the library, or a .cell file with fit(...) values");
        button(page, "From F&ile...", () -> FileChoice.toOpen(getShell(), "Choose a Model", false)
                .forEach(file -> model.setText(file.toString())));

        choices = new OptionForm(this::validate);
        choices.addWithSuggestions(page, FitFields.WITH, "With:");
        choices.suggest(FitFields.WITH.name(), "", Catalog.ids(ExtensionPoint.MODELS));
        label(page, "");
        for (Option option : List.of(FitFields.METHOD, FitFields.MEMORY, FitFields.CAPACITY)) {
            choices.add(
                            page,
                            option,
                            Character.toUpperCase(option.name().charAt(0))
                                    + option.name().substring(1) + ":")
                    .addListener(SWT.Modify, event -> validate());
            Widgets.note(page, option == FitFields.MEMORY ? "for rls" : "");
        }

        destination = new Destination(page, false, this::validate);
        choices.setValues(initial.choices());
        model.addListener(SWT.Modify, event -> validate());
        failure.ifPresent(cause -> {
            Label text = new Label(page, SWT.WRAP);
            text.setText(Widgets.escapeMnemonics(cause));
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

    private static void button(Composite parent, String text, Runnable action) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.addListener(SWT.Selection, event -> action.run());
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.BEGINNING).applyTo(button);
    }

    private void add(List<Path> files) {
        files.stream().filter(file -> !logs.contains(file)).forEach(logs::add);
        list.setItems(logs.stream().map(this::describe).toArray(String[]::new));
        destination.suggest(
                logs.isEmpty() ? FileChoice.lastFolder() : logs.getFirst().getParent(), "fitted");
        validate();
    }

    private String describe(Path log) {
        return log.getFileName()
                + factsOf.getOrDefault(log, Map.of()).values().stream()
                        .map(fact -> ", " + fact)
                        .collect(Collectors.joining())
                + "  (" + log.getParent() + ")";
    }

    private void noteFacts() {
        for (int index : list.getSelectionCount() == 0
                ? IntStream.range(0, logs.size()).toArray()
                : list.getSelectionIndices()) {
            factsOf.put(logs.get(index), facts.values());
            list.setItem(index, describe(logs.get(index)));
        }
        validate();
    }

    private void validate() {
        Optional<String> problem = destination.problem();
        try {
            order(Optional.empty()).check();
        } catch (InputException e) {
            problem = Optional.of(e.problems().getFirst().message() + ".");
        }
        setErrorMessage(problem.orElse(null));
        setPageComplete(problem.isEmpty() && !logs.isEmpty());
    }

    FitFields order() {
        // A field that still has the focus has not yet been noted.
        facts.commit();
        return order(Optional.of(destination.path()));
    }

    private FitFields order(Optional<Path> file) {
        return new FitFields(
                List.copyOf(logs),
                Map.copyOf(factsOf),
                Optional.of(model.getText().strip()).filter(text -> !text.isEmpty() && !text.equals(AUTOMATIC_MODEL)),
                choices.values(),
                file);
    }
}
