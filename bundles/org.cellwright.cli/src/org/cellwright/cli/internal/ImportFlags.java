package org.cellwright.cli.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.core.InputException;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how logs are read, one for each import option. A command takes them as a mixin. */
@Command
final class ImportFlags {
    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();
    private Settings defaults;

    @Spec(Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        if (defaults != null) {
            return;
        }
        defaults = Settings.defaults(options());
        ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                .validate(false)
                .heading("%nHow to read a log, where its content does not say:%n");
        for (Option option : defaults.declared()) {
            OptionSpec flag = OptionSpec.builder(ImportOptions.flag(option.name()))
                    .type(String.class)
                    .paramLabel(label(option))
                    .description(description(option).replace("%", "%%"))
                    .order(1000 + flags.size())
                    .converters(text -> checked(option, text))
                    .build();
            flags.put(option.name(), flag);
            group.addArg(flag);
        }
        command.addArgGroup(group.build());
        command.usageMessage().abbreviateSynopsis(true);
    }

    private static List<Option> options() {
        try {
            return LogFiles.options();
        } catch (InputException e) {
            // A faulty plug-in is reported when a log is read, and must not stop the other commands.
            return ImportOptions.DECLARED;
        }
    }

    private static String label(Option option) {
        return switch (option.type()) {
            case QUANTITY -> "VALUE";
            case INTEGER -> "N";
            case WORD -> "WORD";
            case TEXT -> "NAME";
        };
    }

    private static String description(Option option) {
        return option.help()
                + (option.choices().isEmpty() ? "" : " One of: " + String.join(", ", option.choices()) + ".");
    }

    private String checked(Option option, String text) {
        try {
            defaults.withText(option.name(), text);
            return text;
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    /** The overrides that the user gave. */
    Settings settings() {
        Settings settings = defaults;
        for (Map.Entry<String, OptionSpec> flag : flags.entrySet()) {
            String text = flag.getValue().getValue();
            settings = text == null ? settings : settings.withText(flag.getKey(), text);
        }
        return settings;
    }

    /** Reads a log, and prints the notices about it. */
    Log read(Path file, Terminal terminal) {
        ImportedLog imported = LogFiles.read(file, settings(), terminal.progress());
        imported.notices().forEach(notice -> terminal.notice(imported.log().name() + ": " + notice));
        return imported.log();
    }
}
