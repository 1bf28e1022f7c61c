package org.cellwright.releng.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.internal.BuiltIns;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Commands;
import org.cellwright.releng.Folders;
import org.cellwright.releng.Product;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Compares the product's interfaces with those of each release, or with {@code renew FILE} lists them in a file. */
public final class Baseline {
    private Baseline() {}

    public static void main(String[] arguments) throws Exception {
        Listing now = current();
        if (arguments.length == 2) {
            Files.writeString(
                    Path.of(arguments[1]),
                    "# What this release offers and demands. Written by releng/renew baseline.\n" + now);
            return;
        }
        List<Path> releases = Folders.files(Product.CHECKOUT.resolve("releng/compatibility"), "/api.txt");
        Cases cases = new Cases(1)
                .add("a baseline", () -> Cases.require(!releases.isEmpty(), "there is none; run releng/renew baseline"))
                .add("the comparison", Baseline::comparisonTellsBreaksFromAdditions)
                .add("reserved ids", Baseline::reservedIdsAreThoseOfTheFirstRelease)
                .add(
                        "exported types",
                        () -> Cases.requireNone(now.mentions(".internal."), "these show internal ones:"));
        for (Path release : releases) {
            cases.add(
                    "release " + release.getParent().getFileName(),
                    () -> Cases.requireNone(
                            now.breaks(Listing.parse(Files.readString(release))),
                            "its users would break. Add, but do not change or remove:"));
        }
        cases.exit("api");
    }

    /** Every other built-in gives way to a plug-in's id, so a new one cannot break an existing plug-in. */
    private static void reservedIdsAreThoseOfTheFirstRelease() throws IOException {
        List<String> first = Files.readAllLines(Product.CHECKOUT.resolve("releng/compatibility/0.1.0/api.txt"));
        for (ExtensionPoint point : ExtensionPoint.values()) {
            Set<String> released = first.stream()
                    .filter(line -> line.startsWith(point.label() + " "))
                    .map(line -> line.split(" ")[1])
                    .collect(Collectors.toSet());
            Cases.require(
                    released.equals(BuiltIns.reservedIds(point)),
                    "BuiltIns must reserve exactly these " + point.label() + ": " + released);
        }
    }

    private static void comparisonTellsBreaksFromAdditions() {
        Listing before = Listing.parse("a\n    x\n    y\n    demands y\nb\n");
        List<String> breaks = Listing.parse("a\n    y\n    z\n    demands z\nc\n    demands w\n")
                .breaks(before);
        Cases.require(breaks.equals(List.of("a has lost: x", "a now demands z", "b is gone")), "it found " + breaks);
    }

    private static Listing current() throws Exception {
        Listing listing = new Listing();
        for (Class<?> type : Declarations.exportedTypes()) {
            Signatures.list(type, listing);
            String jar = Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .getFileName()
                    .toString();
            listing.offer("bundle " + jar.substring(0, jar.indexOf('_')), "exports " + type.getPackageName());
        }
        Commands.parser()
                .getSubcommands()
                .forEach((name, command) -> listCommand("command " + name, command.getCommandSpec(), listing));
        for (ExtensionPoint point : ExtensionPoint.values()) {
            Catalog.all(point).forEach(one -> listOptions(point.label() + " " + one.id(), one.options(), listing));
        }
        Declarations.optionLists().forEach((name, options) -> listOptions("options " + name, options, listing));
        for (String schema : Declarations.schemas()) {
            for (Declarations.Attribute attribute : Declarations.attributes(schema)) {
                String subject = "schema " + schema + " <" + attribute.element() + ">";
                listing.offer(subject, attribute.name());
                if (attribute.required()) {
                    listing.demand(subject, attribute.name());
                }
            }
        }
        listing.of("language keywords").addAll(Declarations.keywords());
        listing.of("language units").addAll(Unit.symbols());
        return listing;
    }

    private static void listCommand(String subject, CommandSpec command, Listing listing) {
        for (ArgSpec argument : command.args()) {
            List<String> names = argument instanceof OptionSpec option
                    ? Stream.of(option.names())
                            .map(name -> name + (option.arity().min() > 0 ? " VALUE" : ""))
                            .toList()
                    : List.of("argument "
                            + (((PositionalParamSpec) argument).index().min() + 1));
            listing.of(subject).addAll(names);
            if (argument.isMultiValue()) {
                listing.offer(subject, names.getLast() + ", several times");
            }
            if (argument.required()) {
                listing.demand(subject, names.getLast());
            }
            if (argument.completionCandidates() != null) {
                argument.completionCandidates()
                        .forEach(choice -> listing.offer(subject, names.getLast() + " may be " + choice));
            }
        }
    }

    private static void listOptions(String subject, List<Option> options, Listing listing) {
        listing.of(subject);
        for (Option option : options) {
            listing.offer(
                    subject,
                    option.name() + ": " + option.type().name().toLowerCase(Locale.ROOT)
                            + (option.unit().symbol().isEmpty()
                                    ? ""
                                    : " in " + option.unit().symbol()));
            option.choices().forEach(choice -> listing.offer(subject, option.name() + " may be " + choice));
            if (option.many()) {
                listing.offer(subject, option.name() + " may be a list");
            }
        }
    }
}
