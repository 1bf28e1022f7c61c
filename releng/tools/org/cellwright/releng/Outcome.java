package org.cellwright.releng;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.stream.Stream;

/** What a command did. A failed assertion shows the command, its exit code and its output. */
public record Outcome(String command, int code, String out, String err) {
    public Outcome exits(int expected) {
        return require(code == expected, "exit with " + expected)
                .require(!(out + err).matches("(?s).*\n\\s+at [\\w.$/]+\\(.*"), "print no stack trace");
    }

    public Outcome prints(String... texts) {
        Stream.of(texts).forEach(text -> require(out.contains(text), "print \"" + text + "\""));
        return this;
    }

    public Outcome omits(String... texts) {
        Stream.of(texts).forEach(text -> require(!out.contains(text), "not print \"" + text + "\""));
        return this;
    }

    /** Asserts that one line of standard error contains all the texts. */
    public Outcome printsError(String... texts) {
        return require(
                err.lines().anyMatch(line -> Stream.of(texts).allMatch(line::contains)),
                "print on one line of standard error " + List.of(texts));
    }

    public JsonElement json() {
        return JsonParser.parseString(out);
    }

    public Outcome require(boolean condition, String what) {
        if (!condition) {
            String shown = out.length() > 3000 ? out.substring(0, 3000) + "...\n" : out;
            throw new AssertionError(
                    command + "\nshould " + what + ", but exited with " + code + " after:\n" + shown + err);
        }
        return this;
    }
}
