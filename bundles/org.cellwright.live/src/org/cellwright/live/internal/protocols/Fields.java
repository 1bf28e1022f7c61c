package org.cellwright.live.internal.protocols;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line split into names and values.
 *
 * @param names one for each value; empty if the line is a row of a table
 * @param delimiter the separator between the values of a row
 */
record Fields(List<String> names, List<String> values, char delimiter) {
    private static final Pattern SPACES = Pattern.compile(" +");
    private static final Pattern NAME_AND_COLON = Pattern.compile("[\\p{L})\\]]\\d*+\"? *+:");
    /** The text between two "=" or ":" signs: a value, an optional unit, and the next name. */
    private static final Pattern BETWEEN = Pattern.compile(
            "\\s*+(\"[^\"]*+\"|[-+]?\\d++,\\d++|[^\\s,;|&]*+)"
                    + "(?: ([um\u00b5]?[AVs]|(?:deg|\u00b0|\\*)?[CFK]|%)(?=[\\s,;|&]++\\S|[\\s,;|&]*+\0))?"
                    + "(?:.*[,;|&\\t](?=.*[^\\s\0]))?\\s*+(.*)",
            Pattern.DOTALL);

    static Fields of(String line) throws BadLineException {
        if (line.startsWith("{")) {
            return json(line);
        } else if (line.indexOf('=') >= 0) {
            return pairs(line, "=");
        } else if (line.indexOf(':') >= 0 && NAME_AND_COLON.matcher(line).find()) {
            return pairs(line, ":");
        }
        return row(line.startsWith("[") && line.endsWith("]") ? line.substring(1, line.length() - 1) : line);
    }

    private static Fields row(String line) {
        for (char delimiter : new char[] {';', '|', '\t', ','}) {
            if (line.indexOf(delimiter) >= 0) {
                String[] cells = line.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1);
                return new Fields(
                        List.of(), Arrays.stream(cells).map(Fields::unquoted).toList(), delimiter);
            }
        }
        return new Fields(List.of(), List.of(SPACES.split(line)), ' ');
    }

    private static Fields pairs(String line, String sign) throws BadLineException {
        // The end marker distinguishes a final unit, as in "v=3.7 V", from the next name, as in "i=2 V=3.7".
        String[] parts = (line + "\0").split(sign, -1);
        List<String> names = new ArrayList<>();
        List<String> values = new ArrayList<>();
        String name = parts[0].replaceFirst("^.*[,;|&\\t>]", "");
        for (int i = 1; i < parts.length; i++) {
            Matcher between = BETWEEN.matcher(parts[i]);
            if (!between.matches()) {
                throw new BadLineException("that is not name" + sign + "value");
            }
            names.add(unquoted(name));
            values.add(unquoted(between.group(1).replace("\0", ""))
                    + Objects.toString(between.group(2), "").replace("*", ""));
            name = between.group(3);
        }
        return new Fields(names, values, ' ');
    }

    private static Fields json(String line) throws BadLineException {
        Fields fields = new Fields(new ArrayList<>(), new ArrayList<>(), ' ');
        try {
            fields.add("", JsonParser.parseString(line));
        } catch (JsonParseException e) {
            throw new BadLineException("that is not valid JSON");
        }
        if (fields.names.isEmpty()) {
            throw new BadLineException("without values");
        }
        return fields;
    }

    private void add(String path, JsonElement element) {
        if (element instanceof JsonObject object) {
            object.asMap().forEach((key, member) -> add(path.isEmpty() ? key : path + "." + key, member));
        } else if (!element.isJsonArray()) {
            names.add(path);
            values.add(element.isJsonNull() ? "" : element.getAsString());
        }
    }

    private static String unquoted(String cell) {
        String text = cell.strip();
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1).strip() : text;
    }
}
