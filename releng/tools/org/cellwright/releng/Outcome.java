package org.cellwright.releng;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.stream.Stream;

/** What a command did. Each demand throws an AssertionError that shows all of it. */
public record Outcome(String command, int code, String out, String err) {
    public Outcome exits(int expected) {
        return demand(code == expected, "exit with " + expected)
                .demand(!(out + err).matches("(?s).*\n\\s+at [\\w.$/]+\\(.*"), "print no stack trace");
    }

    public Outcome prints(String... texts) {
        Stream.of(texts).forEach(text -> demand(out.contains(text), "print \"" + text + "\""));
        return this;
    }

    public Outcome omits(String... texts) {
        Stream.of(texts).forEach(text -> demand(!out.contains(text), "not print \"" + text + "\""));
        return this;
    }

    /** One line of the error stream has all of these. */
    public Outcome says(String... texts) {
        return demand(
                err.lines().anyMatch(line -> Stream.of(texts).allMatch(line::contains)),
                "say in one line " + List.of(texts));
    }

    public JsonElement json() {
        return JsonParser.parseString(out);
    }

    public Outcome demand(boolean met, String what) {
        if (!met) {
            String shown = out.length() > 3000 ? out.substring(0, 3000) + "...\n" : out;
            throw new AssertionError(
                    command + "\nshould " + what + ", but exited with " + code + " after:\n" + shown + err);
        }
        return this;
    }
}
