package org.cellwright.cli.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "Show what is installed, with its options.")
final class ListCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "KIND",
            description = "models, estimators, importers, targets or protocols. By default all.")
    private String kind;

    @CommandLine.Option(names = "--json", description = "Print the list as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        List<ExtensionPoint> points = Stream.of(ExtensionPoint.values())
                .filter(point -> kind == null || point.label().equals(kind))
                .toList();
        if (points.isEmpty()) {
            throw badUsage("cannot list '" + kind + "'. "
                    + Spelling.advice(
                            kind,
                            Stream.of(ExtensionPoint.values())
                                    .map(ExtensionPoint::label)
                                    .toList()));
        }
        if (json) {
            JsonArray list = new JsonArray();
            points.forEach(point -> Catalog.all(point).forEach(contribution -> list.add(toJson(point, contribution))));
            terminal().print(list);
        } else {
            points.forEach(
                    point -> print(point, point == points.getFirst(), terminal().out()));
        }
        return ExitCode.OK;
    }

    private static void print(ExtensionPoint point, boolean first, PrintWriter out) {
        out.println((first ? "" : "\n") + point.label());
        int width = Catalog.ids(point).stream().mapToInt(String::length).max().orElse(0);
        for (Contribution contribution : Catalog.all(point)) {
            out.println("  " + contribution.id()
                    + " ".repeat(2 + width - contribution.id().length()) + contribution.help());
            TextTable options = new TextTable(2);
            contribution
                    .options()
                    .forEach(option -> options.row(
                            option.name() + (option.defaultValue().isEmpty() ? "" : " = " + option.defaultValue()),
                            option.help()));
            options.print(out, "      ");
        }
    }

    private static JsonObject toJson(ExtensionPoint point, Contribution contribution) {
        JsonObject entry = new JsonObject();
        entry.addProperty("id", contribution.id());
        entry.addProperty("point", point.label());
        entry.addProperty("help", contribution.help());
        entry.addProperty("plugin", contribution.plugin());
        JsonArray options = new JsonArray();
        for (Option option : contribution.options()) {
            JsonObject declared = new JsonObject();
            declared.addProperty("name", option.name());
            declared.addProperty("type", option.type().name().toLowerCase(Locale.ROOT));
            declared.addProperty("unit", option.unit().symbol());
            declared.addProperty("default", option.defaultValue().isEmpty() ? null : option.defaultValue());
            declared.addProperty("help", option.help());
            options.add(declared);
        }
        entry.add("options", options);
        return entry;
    }
}
