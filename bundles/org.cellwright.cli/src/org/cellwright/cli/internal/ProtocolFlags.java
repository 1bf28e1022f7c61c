package org.cellwright.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for each option of each installed protocol. A command takes them as a mixin. */
@Command
final class ProtocolFlags {
    /** The command's own flags; an option of such a name is reached as --protocol-NAME. */
    private static final Set<String> TAKEN =
            Set.of(("help version cell port protocol baud estimator initial-soc temperature interval gap wait record"
                            + " checkpoint no-checkpoint samples json")
                    .split(" "));

    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

    @Spec(Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        for (Contribution protocol : Catalog.all(ExtensionPoint.PROTOCOLS)) {
            ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                    .validate(false)
                    .heading("%nOf the protocol " + protocol.id().replace("%", "%%") + ":%n");
            for (Option option : options(protocol)) {
                if (!flags.containsKey(flag(option))) {
                    OptionSpec flag = OptionSpec.builder(flag(option))
                            .type(String.class)
                            .paramLabel(
                                    option.choices().isEmpty()
                                            ? option.isNumeric() ? "X" : "TEXT"
                                            : String.join("|", option.choices()))
                            .description(option.help().replace("%", "%%"))
                            .order(1000 + flags.size())
                            .build();
                    flags.put(flag(option), flag);
                    group.addArg(flag);
                }
            }
            if (!group.args().isEmpty()) {
                command.addArgGroup(group.build());
            }
        }
        command.usageMessage().abbreviateSynopsis(true);
    }

    private static List<Option> options(Contribution protocol) {
        try {
            return protocol.options();
        } catch (InputException e) {
            // A faulty plug-in is reported when it is used, and must not stop the other commands.
            return List.of();
        }
    }

    private static String flag(Option option) {
        String name = option.name().replaceAll("[\\W_]", "-");
        return (TAKEN.contains(name) || name.startsWith("protocol-") ? "--protocol-" : "--") + name;
    }

    /** @throws IllegalArgumentException with a message for the user, if a flag does not suit the protocol */
    Settings settings(Contribution protocol) {
        Settings settings = Settings.defaults(protocol.options());
        for (Map.Entry<String, OptionSpec> flag : flags.entrySet()) {
            String text = flag.getValue().getValue();
            if (text != null) {
                Option option = settings.declared().stream()
                        .filter(declared -> flag(declared).equals(flag.getKey()))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(
                                "the protocol " + protocol.id() + " has no option " + flag.getKey()));
                try {
                    settings = settings.withText(option.name(), text);
                } catch (IllegalArgumentException e) {
                    throw new IllegalArgumentException(flag.getKey() + ": " + e.getMessage(), e);
                }
            }
        }
        return settings;
    }
}
