package org.cellwright.report.internal.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;

/** A result as the text that is printed or stored. */
public final class JsonText {
    private JsonText() {}

    /** With null for each number that is not finite, and a line break at the end. */
    public static String of(JsonElement result) {
        Gson gson = new GsonBuilder()
                .setPrettyPrinting()
                .serializeNulls()
                .disableHtmlEscaping()
                .create();
        return gson.toJson(finite(result)) + "\n";
    }

    private static JsonElement finite(JsonElement element) {
        if (element instanceof JsonObject object) {
            object.asMap().replaceAll((key, value) -> finite(value));
        } else if (element instanceof JsonArray array) {
            array.asList().replaceAll(JsonText::finite);
        } else if (element instanceof JsonPrimitive value
                && value.isNumber()
                && !Double.isFinite(value.getAsDouble())) {
            return JsonNull.INSTANCE;
        }
        return element;
    }
}
