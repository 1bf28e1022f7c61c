package org.cellwright.api.internal.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;

/** Prints what is installed, for people and for programs. */
public final class CatalogOutput {
    private CatalogOutput() {}

    public static void print(List<ExtensionPoint> points, PrintWriter out) {
        for (ExtensionPoint point : points) {
            out.println((point == points.getFirst() ? "" : "\n") + point.label());
            int width =
                    Catalog.ids(point).stream().mapToInt(String::length).max().orElse(0);
            for (Contribution contribution : Catalog.all(point)) {
                out.println("  " + contribution.id()
                        + " ".repeat(2 + width - contribution.id().length()) + contribution.help());
                TextTable options = new TextTable(2);
                for (Option option : contribution.options()) {
                    options.row(
                            option.name() + (option.defaultValue().isEmpty() ? "" : " = " + option.defaultValue()),
                            option.help());
                }
                options.print(out, "      ");
            }
        }
    }

    public static JsonArray toJson(List<ExtensionPoint> points) {
        return JsonArrays.of(
                points.stream().flatMap(point -> Catalog.all(point).stream().map(one -> toJson(point, one))));
    }

    private static JsonObject toJson(ExtensionPoint point, Contribution contribution) {
        JsonObject entry = new JsonObject();
        entry.addProperty("id", contribution.id());
        entry.addProperty("point", point.label());
        entry.addProperty("help", contribution.help());
        entry.addProperty("plugin", contribution.plugin());
        entry.add("options", JsonArrays.of(contribution.options().stream().map(CatalogOutput::toJson)));
        return entry;
    }

    private static JsonObject toJson(Option option) {
        JsonObject declared = new JsonObject();
        declared.addProperty("name", option.name());
        declared.addProperty("type", option.type().name().toLowerCase(Locale.ROOT));
        declared.addProperty("unit", option.unit().symbol());
        declared.addProperty("default", option.defaultValue().isEmpty() ? null : option.defaultValue());
        declared.addProperty("help", option.help());
        return declared;
    }
}
