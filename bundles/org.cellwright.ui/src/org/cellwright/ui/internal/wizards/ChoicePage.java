package org.cellwright.ui.internal.wizards;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;

/** A wizard's page with a list to choose from, the text of what is chosen, and where its copy goes. */
final class ChoicePage<T> extends WizardPage {
    /** What the page shows of a choice. */
    record Choice<T>(T value, String name, String help, Supplier<String> text) {}

    private static final int WIDTH = 700;

    private final List<Choice<T>> choices;
    private final Path folder;
    private final boolean makesFolder;
    private org.eclipse.swt.widgets.List list;
    private StyledText preview;
    private Destination destination;

    ChoicePage(String title, List<Choice<T>> choices, Path folder, boolean makesFolder) {
        super(title, title, null);
        this.choices = choices;
        this.folder = folder;
        this.makesFolder = makesFolder;
    }

    @Override
    public void createControl(Composite parent) {
        Composite page = Wizards.grid(parent);
        SashForm split = new SashForm(page, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .span(3, 1)
                .hint(WIDTH, 400)
                .applyTo(split);
        list = new org.eclipse.swt.widgets.List(split, SWT.BORDER | SWT.SINGLE | SWT.V_SCROLL);
        choices.forEach(choice -> list.add(choice.name()));
        list.addListener(SWT.Selection, event -> showChoice());
        preview = new StyledText(split, SWT.BORDER | SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL);
        preview.setFont(JFaceResources.getTextFont());
        preview.setMargins(8, 6, 8, 6);
        preview.setAlwaysShowScrollBars(false);
        int names = Math.min(list.computeSize(SWT.DEFAULT, SWT.DEFAULT).x, WIDTH / 2);
        split.setWeights(names, WIDTH - names);
        split.setSashWidth(8);
        destination = new Destination(page, makesFolder, this::validate);
        setControl(page);
        list.select(0);
        showChoice();
    }

    private void showChoice() {
        if (list.getSelectionIndex() >= 0) {
            Choice<T> choice = choices.get(list.getSelectionIndex());
            setDescription(choice.help());
            preview.setText(choice.text().get());
            destination.suggest(folder, choice.name().replaceAll(".*/", "").toLowerCase(Locale.ROOT));
        }
        validate();
    }

    private void validate() {
        setErrorMessage(
                list.getSelectionIndex() < 0
                        ? "Choose one from the list."
                        : destination.problem().orElse(null));
        setPageComplete(getErrorMessage() == null);
    }

    T chosen() {
        return choices.get(list.getSelectionIndex()).value();
    }

    Path destination() {
        return destination.path();
    }
}
