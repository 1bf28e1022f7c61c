package org.cellwright.ui.internal.parts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;

/** A labelled field for each declared option. An empty field leaves its option to be found automatically. */
public final class OptionForm {
    private static final String AUTOMATIC = "automatic";
    private static final List<String> TRUTH_VALUES = List.of("true", "false");
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--([a-z][a-z-]*)(?: [A-Z]{2,}\\b)?");
    private static final int PIXELS_PER_LINE = 12;

    private final Map<Option, Control> fields = new LinkedHashMap<>();
    private final Runnable changed;
    private Map<String, String> committed = Map.of();

    /** @param changed called when the user has finished changing a field */
    public OptionForm(Runnable changed) {
        this.changed = changed;
    }

    /** An option's name as the label of its field, such as "Initial SOC". */
    public static String label(String option) {
        String words = option.replaceAll("[_-]", " ").replaceAll("\\bsoc\\b", "SOC");
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** Names fields where a message of a request names the flags of the command line. */
    public static String flagsAsFields(String message) {
        return FLAG.matcher(message).replaceAll(flag -> "the field \"" + label(flag.group(1)) + "\"");
    }

    public Control add(Composite parent, Option option) {
        return add(parent, option, label(option.name()));
    }

    /** Takes two cells of a grid. */
    public Control add(Composite parent, Option option, String label) {
        Widgets.label(parent, label).setToolTipText(Widgets.escapeMnemonics(option.help()));
        Control field;
        if (option.choices().equals(TRUTH_VALUES) && option.defaultValue().isEmpty()) {
            field = new Button(parent, SWT.CHECK);
        } else if (option.choices().isEmpty() || option.many()) {
            Text text = new Text(parent, SWT.BORDER);
            text.setMessage(option.defaultValue().isEmpty() ? AUTOMATIC : option.defaultValue());
            field = text;
        } else {
            Combo combo = new Combo(parent, SWT.READ_ONLY);
            combo.setItems(Stream.concat(Stream.of(AUTOMATIC), option.choices().stream())
                    .toArray(String[]::new));
            combo.select(0);
            field = combo;
        }
        return register(option, field);
    }

    /** As {@link #add}, for an option that is free text but likely to be one of some suggestions. */
    public Combo addWithSuggestions(Composite parent, Option option, String label) {
        Widgets.label(parent, label).setToolTipText(Widgets.escapeMnemonics(option.help()));
        Combo combo = new Combo(parent, SWT.DROP_DOWN);
        combo.add(AUTOMATIC);
        combo.select(0);
        return register(option, combo);
    }

    /**
     * Tells the user what leaving an option alone comes to.
     *
     * @param found what was found automatically; empty if it is not known
     * @param suggestions offered after the option's own choices
     */
    public void suggest(String name, String found, List<String> suggestions) {
        String value = values().get(name);
        fields.forEach((option, field) -> {
            if (option.name().equals(name) && field instanceof Combo combo) {
                String[] items = Stream.of(
                                List.of(found.isEmpty() ? AUTOMATIC : found + " (auto)"), option.choices(), suggestions)
                        .flatMap(List::stream)
                        .toArray(String[]::new);
                if (!Arrays.equals(items, combo.getItems())) {
                    combo.setItems(items);
                    combo.setText(value == null ? items[0] : value);
                }
            }
        });
    }

    private <T extends Control> T register(Option option, T field) {
        field.setToolTipText(Widgets.escapeMnemonics(option.help()));
        for (int type : new int[] {SWT.Selection, SWT.DefaultSelection, SWT.FocusOut}) {
            field.addListener(type, event -> commit());
        }
        // Scrolling past a list must not change it.
        field.addListener(SWT.MouseVerticalWheel, OptionForm::scrollInstead);
        fields.put(option, field);
        return Widgets.fillWidth(field);
    }

    private static void scrollInstead(Event wheel) {
        wheel.doit = false;
        for (Control above = (Control) wheel.widget; above != null; above = above.getParent()) {
            if (above instanceof ScrolledComposite scroller) {
                scroller.setOrigin(0, Math.max(0, scroller.getOrigin().y - PIXELS_PER_LINE * wheel.count));
            }
        }
    }

    /** Reports a change now, even if the user has not yet left its field. */
    public void commit() {
        if (fields.values().stream().noneMatch(Control::isDisposed) && !values().equals(committed)) {
            committed = values();
            changed.run();
        }
    }

    /** What the user has entered, by the options' names. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        fields.forEach((option, field) -> {
            String text =
                    switch (field) {
                        case Combo combo -> combo.getText().strip();
                        case Button box -> box.getSelection() ? "true" : "";
                        default -> ((Text) field).getText().strip();
                    };
            if (!text.isEmpty() && !(field instanceof Combo combo && text.equals(combo.getItem(0)))) {
                values.put(option.name(), text);
            }
        });
        return values;
    }

    /** Changes one field, as the user would. */
    public void setValue(String name, String text) {
        Map<String, String> values = values();
        values.put(name, text);
        setValues(values);
        changed.run();
    }

    public void setValues(Map<String, String> values) {
        fields.forEach((option, field) -> {
            if (field instanceof Combo combo) {
                combo.setText(values.getOrDefault(option.name(), combo.getItem(0)));
            } else if (field instanceof Button box) {
                box.setSelection(values.containsKey(option.name()));
            } else {
                ((Text) field).setText(values.getOrDefault(option.name(), ""));
            }
        });
        committed = values();
    }

    /** @throws InputException if a value does not suit its option */
    public static Settings settings(List<Option> declared, Map<String, String> values) {
        Settings settings = Settings.defaults(declared);
        for (Map.Entry<String, String> value : values.entrySet()) {
            try {
                settings = settings.withText(value.getKey(), value.getValue());
            } catch (IllegalArgumentException e) {
                throw new InputException(e.getMessage(), "Correct the field, or empty it.");
            }
        }
        return settings;
    }
}
