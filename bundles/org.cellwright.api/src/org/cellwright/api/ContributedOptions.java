package org.cellwright.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;

/** Makes job options of the options that importers and protocols declare. */
final class ContributedOptions {
    private static final String IMPORT_GROUP = "How to read a log, where its content does not say";

    private ContributedOptions() {}

    static List<JobOption<?>> ofImporters() {
        List<Option> declared = LogReader.importOptions();
        Settings defaults = Settings.defaults(declared);
        List<JobOption<?>> options = new ArrayList<>();
        for (Option option : declared) {
            String label =
                    switch (option.type()) {
                        case QUANTITY -> "VALUE";
                        case INTEGER -> "N";
                        case WORD -> "WORD";
                        case TEXT -> "NAME";
                    };
            String choices = option.choices().isEmpty() ? "" : " One of: " + String.join(", ", option.choices()) + ".";
            options.add(JobOption.contributed(
                    renamed(option, LogReader.jobOptionName(option), option.help() + choices),
                    label,
                    IMPORT_GROUP,
                    text -> {
                        defaults.withText(option.name(), text);
                        return text;
                    }));
        }
        return options;
    }

    /** Two protocols may share a name, so values are checked when the protocol is known. */
    static List<JobOption<?>> ofProtocols() {
        Map<String, JobOption<?>> options = new LinkedHashMap<>();
        for (Contribution protocol : Catalog.all(ExtensionPoint.PROTOCOLS)) {
            for (Option option : optionsOf(protocol)) {
                String label = option.choices().isEmpty()
                        ? option.isNumeric() ? "X" : "TEXT"
                        : String.join("|", option.choices());
                options.computeIfAbsent(
                        LiveRequest.jobOptionName(option.name()),
                        name -> JobOption.contributed(
                                renamed(option, name, option.help()),
                                label,
                                "Options of the protocol " + protocol.id(),
                                text -> text));
            }
        }
        return List.copyOf(options.values());
    }

    private static List<Option> optionsOf(Contribution protocol) {
        try {
            return protocol.options();
        } catch (InputException e) {
            // A faulty plug-in is reported when it is used, and must not stop other jobs.
            return List.of();
        }
    }

    /** Without its default, which the contribution applies, and as one text even if it is a list. */
    private static Option renamed(Option option, String name, String help) {
        return new Option(
                name, option.type(), option.unit(), "", help, option.min(), option.max(), option.choices(), false);
    }
}
