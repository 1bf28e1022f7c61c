package org.cellwright.ui.internal.data;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.LogFiles;
import org.cellwright.data.Measurement;
import org.cellwright.extensions.Option;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** Shows how a log was read, in fields that override it. They are made from the importers' declarations. */
final class ReadingForm {
    private static final String SIGN = "sign";
    private static final String COLUMN = "_column";
    private static final String UNIT = "_unit";

    private final ScrolledComposite scroller;
    private final Composite grid;
    private final OptionForm form;
    private final Label sign;

    ReadingForm(Composite parent, Runnable changed) {
        scroller = Widgets.fillSpace(new ScrolledComposite(parent, SWT.V_SCROLL));
        grid = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(4)
                .extendedMargins(8, 16, 0, 6)
                .spacing(8, 3)
                .applyTo(grid);
        form = new OptionForm(changed);
        Map<String, Option> left = new LinkedHashMap<>();
        LogFiles.options().forEach(option -> left.put(option.name(), option));

        form.add(grid, left.remove(SIGN), "Positive is");
        sign = Widgets.note(grid, "");
        sign.setFont(Widgets.font(0.8, SWT.NORMAL));
        ((GridData) sign.getLayoutData()).horizontalSpan = 2;
        // A column goes beside its unit, and those that have one come first.
        for (String name : List.copyOf(left.keySet())) {
            if (name.endsWith(COLUMN) && left.containsKey(name.replace(COLUMN, UNIT))) {
                form.addWithSuggestions(grid, left.remove(name), OptionForm.label(name.replace(COLUMN, "")));
                form.add(grid, left.remove(name.replace(COLUMN, UNIT)), "in");
            }
        }
        Composite others = new Composite(grid, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(4)
                .extendedMargins(0, 0, 10, 0)
                .spacing(8, 3)
                .applyTo(others);
        GridDataFactory.fillDefaults().span(4, 1).applyTo(others);
        for (Option option : left.values()) {
            if (option.name().endsWith(COLUMN)) {
                form.addWithSuggestions(others, option, OptionForm.label(option.name()));
            } else {
                form.add(others, option);
            }
        }
        scroller.setContent(grid);
        scroller.setShowFocusedControl(true);
        scroller.addListener(SWT.Resize, event -> fit());
    }

    private void fit() {
        int width = scroller.getClientArea().width;
        grid.setSize(width, grid.computeSize(width, SWT.DEFAULT).y);
        grid.layout();
    }

    Map<String, String> values() {
        return form.values();
    }

    /** Starts on another file, of which nothing is known yet. */
    void reset(Map<String, String> values) {
        LogFiles.options().forEach(option -> form.suggest(option.name(), "", List.of()));
        form.setValues(values);
        sign.setText("");
    }

    void show(Measurement imported) {
        Map<String, String> understood = new HashMap<>();
        for (ImportedLog.Column column : imported.columns()) {
            understood.put(column.columnOption(), column.header());
            understood.put(column.unitOption(), column.unit());
        }
        Set<String> corrected = form.values().keySet();
        for (Option option : LogFiles.options()) {
            boolean isColumn = option.name().endsWith(COLUMN);
            String found = corrected.contains(option.name())
                    ? ""
                    : understood.getOrDefault(option.name(), isColumn ? "none" : "");
            form.suggest(
                    option.name(),
                    found,
                    isColumn
                            ? Stream.concat(imported.headers().stream(), Stream.of("none"))
                                    .toList()
                            : List.of());
        }
        sign.setText(Widgets.escapeMnemonics(imported.sign()));
        fit();
    }
}
