package org.cellwright.ui.internal.data;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.ImportedSpectra;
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
    private static final Pattern OF_SPECTRA =
            Pattern.compile("(frequency|real|imaginary|modulus|phase|impedance|sweep).*");

    private final ScrolledComposite scroller;
    private final Composite content;
    private final Composite logFields;
    private final Composite spectrumFields;
    private final OptionForm form;
    private final Label sign;

    ReadingForm(Composite parent, Runnable changed) {
        scroller = Widgets.fillSpace(new ScrolledComposite(parent, SWT.V_SCROLL));
        content = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .extendedMargins(8, 16, 0, 6)
                .spacing(0, 12)
                .applyTo(content);
        logFields = group();
        Composite others = group();
        spectrumFields = group();
        form = new OptionForm(changed);
        Map<String, Option> left = new LinkedHashMap<>();
        LogFiles.options().forEach(option -> left.put(option.name(), option));

        form.add(logFields, left.remove(SIGN), "Positive is");
        sign = Widgets.note(logFields, "");
        sign.setFont(Widgets.font(0.8, SWT.NORMAL));
        ((GridData) sign.getLayoutData()).horizontalSpan = 2;
        // A column goes beside its unit, and those that have one come first.
        for (String name : List.copyOf(left.keySet())) {
            if (name.endsWith(COLUMN) && left.containsKey(name.replace(COLUMN, UNIT))) {
                Composite grid = OF_SPECTRA.matcher(name).matches() ? spectrumFields : logFields;
                form.addWithSuggestions(grid, left.remove(name), OptionForm.label(name.replace(COLUMN, "")));
                form.add(grid, left.remove(name.replace(COLUMN, UNIT)), "in");
            }
        }
        for (Option option : left.values()) {
            Composite grid = OF_SPECTRA.matcher(option.name()).matches() ? spectrumFields : others;
            if (option.name().endsWith(COLUMN)) {
                form.addWithSuggestions(grid, option, OptionForm.label(option.name()));
            } else {
                form.add(grid, option);
            }
        }
        scroller.setContent(content);
        scroller.setShowFocusedControl(true);
        scroller.addListener(SWT.Resize, event -> fit());
    }

    private Composite group() {
        Composite group = new Composite(content, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(4).spacing(8, 3).applyTo(group);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(group);
        return group;
    }

    private void fit() {
        int width = scroller.getClientArea().width;
        content.setSize(width, content.computeSize(width, SWT.DEFAULT).y);
        content.layout(true, true);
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
        if (imported instanceof ImportedSpectra) {
            spectrumFields.moveAbove(null);
        } else {
            spectrumFields.moveBelow(null);
            sign.setText(Widgets.escapeMnemonics(imported.sign()));
        }
        fit();
    }
}
