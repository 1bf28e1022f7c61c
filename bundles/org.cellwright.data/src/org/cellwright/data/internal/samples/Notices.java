package org.cellwright.data.internal.samples;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The notices about a table. An event that affects many rows is counted and reported once. */
public final class Notices {
    /** A count of one kind of event. */
    public static final class Counter {
        private final String before;
        private final String noun;
        private final String after;
        private int count;
        private int firstLine;

        private Counter(String before, String noun, String after) {
            this.before = before;
            this.noun = noun;
            this.after = after;
        }

        public void add(int line) {
            firstLine = count++ == 0 ? line : firstLine;
        }

        public int count() {
            return count;
        }
    }

    private final String lineWord;
    private final Map<String, Counter> counters = new LinkedHashMap<>();
    private final List<Counter> drops = new ArrayList<>();
    private final Set<String> messages = new LinkedHashSet<>();

    /** @param lineWord what the file has: "line" or "row" */
    public Notices(String lineWord) {
        this.lineWord = lineWord;
    }

    public static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Text from a file, made safe and short enough for a message. */
    public static String quoted(String text) {
        String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    public void add(String message) {
        messages.add(message);
    }

    /** Counts for a notice such as "kept" 3 "row"s "with a repeated time", which is given if anything is counted. */
    public Counter counter(String before, String noun, String after) {
        return counters.computeIfAbsent(before + noun + after, key -> new Counter(before, noun, after));
    }

    public Counter dropped(String reason) {
        Counter counter = counter("dropped", "row", reason);
        if (!drops.contains(counter)) {
            drops.add(counter);
        }
        return counter;
    }

    public int droppedRows() {
        return drops.stream().mapToInt(Counter::count).sum();
    }

    public String place(int line) {
        return lineWord + " " + line;
    }

    public List<String> all() {
        List<String> all = new ArrayList<>(messages);
        for (Counter counter : counters.values()) {
            if (counter.count > 0) {
                all.add(counter.before + " " + counted(counter.count, counter.noun) + " " + counter.after + " ("
                        + (counter.count > 1 ? "first at " : "") + place(counter.firstLine) + ")");
            }
        }
        return all;
    }
}
