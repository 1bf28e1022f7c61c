package org.cellwright.api.internal.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Option;

/** Prints what is installed, for people and for programs. */
public final class CatalogOutput {
    private CatalogOutput() {}

    public static void print(Map<String, List<Contribution>> byKind, PrintWriter out) {
        String gap = "";
        for (Map.Entry<String, List<Contribution>> kind : byKind.entrySet()) {
            out.println(gap + kind.getKey());
            gap = "\n";
            int width = kind.getValue().stream()
                    .mapToInt(one -> one.id().length())
                    .max()
                    .orElse(0);
            for (Contribution contribution : kind.getValue()) {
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

    public static JsonArray toJson(Map<String, List<Contribution>> byKind) {
        return JsonArrays.of(byKind.entrySet().stream()
                .flatMap(kind -> kind.getValue().stream().map(one -> toJson(kind.getKey(), one))));
    }

    private static JsonObject toJson(String kind, Contribution contribution) {
        JsonObject entry = new JsonObject();
        entry.addProperty("id", contribution.id());
        entry.addProperty("point", kind);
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
