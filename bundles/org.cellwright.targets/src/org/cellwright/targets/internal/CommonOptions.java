package org.cellwright.targets.internal;

import java.util.Locale;
import java.util.regex.Pattern;
import org.cellwright.codegen.internal.c.CNames;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Precision;

/** The options that the built-in targets share. */
record CommonOptions(String name, Precision precision) {
    private static final Pattern PLACEHOLDER = Pattern.compile("bms|BMS");

    static CommonOptions of(Settings options) {
        String name = options.findWord("name").orElseThrow();
        if (!CNames.suitsModule(name)) {
            throw new InputException(
                    "generated code cannot be called '" + name + "'",
                    "Use up to 40 letters, digits and underscores, starting with a letter, and no name of a standard header or type.");
        }
        return new CommonOptions(name, precision(options));
    }

    static Precision precision(Settings options) {
        return Precision.valueOf(options.findWord("precision").orElseThrow().toUpperCase(Locale.ROOT));
    }

    /** Fills in the names in a template of C. */
    String expand(String template) {
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(found -> found.group().equals("bms") ? name : name.toUpperCase(Locale.ROOT));
    }
}
