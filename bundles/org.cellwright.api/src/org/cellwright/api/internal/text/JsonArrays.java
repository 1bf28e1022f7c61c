package org.cellwright.api.internal.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.Stream;

/** Lists in JSON results. */
public final class JsonArrays {
    private JsonArrays() {}

    public static JsonArray of(Stream<? extends JsonElement> items) {
        return items.collect(JsonArray::new, JsonArray::add, JsonArray::addAll);
    }

    public static JsonArray ofTexts(List<?> items) {
        return of(items.stream().map(item -> new JsonPrimitive(item.toString())));
    }
}
