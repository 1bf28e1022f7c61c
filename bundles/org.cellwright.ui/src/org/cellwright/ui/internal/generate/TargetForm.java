package org.cellwright.ui.internal.generate;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;

/** The fields that say what to generate: the subject, the target, and the target's own options. */
final class TargetForm {
    private static final int COLUMNS = 4;

    private final Composite grid;
    private final Combo subject;
    private final Combo target;
    private final Runnable changed;
    private final int fixedControls;
    private OptionForm options;

    TargetForm(Composite parent, Runnable changed) {
        this.changed = changed;
        grid = Widgets.bar(parent, COLUMNS);
        subject = list("From");
        target = list("Target");
        fixedControls = grid.getChildren().length;
        List<String> targets = Catalog.ids(ExtensionPoint.TARGETS);
        target.setItems(targets.toArray(String[]::new));
        target.select(Math.max(0, targets.indexOf("c")));
        options = new OptionForm(changed);
        addOptions();
        subject.addListener(SWT.Selection, event -> changed.run());
        target.addListener(SWT.Selection, event -> {
            addOptions();
            changed.run();
        });
    }

    private Combo list(String label) {
        Widgets.label(grid, label);
        return Widgets.fillWidth(new Combo(grid, SWT.READ_ONLY));
    }

    /** Options that two targets share keep their values. */
    private void addOptions() {
        Map<String, String> values = options.values();
        Stream.of(grid.getChildren()).skip(fixedControls).forEach(Control::dispose);
        options = new OptionForm(changed);
        Catalog.find(ExtensionPoint.TARGETS, target()).ifPresent(contribution -> {
            target.setToolTipText(Widgets.escapeMnemonics(contribution.help()));
            for (Option option : contribution.options()) {
                Control field = options.add(grid, option);
                options.suggest(option.name(), option.defaultValue(), List.of());
                if (field instanceof Text text && option.defaultValue().isEmpty()) {
                    text.setMessage("");
                }
            }
        });
        options.setValues(values);
        grid.requestLayout();
    }

    void offer(List<String> subjects, String chosen) {
        if (!subjects.equals(List.of(subject.getItems()))) {
            subject.setItems(subjects.toArray(String[]::new));
        }
        subject.select(subjects.indexOf(chosen));
    }

    String subject() {
        return subject.getText();
    }

    String target() {
        return target.getText();
    }

    Map<String, String> options() {
        return options.values();
    }
}
