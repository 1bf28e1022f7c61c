package org.cellwright.data.internal.samples;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the user is told about a table. Things that happen to many rows are counted and told once. */
public final class Notices {
    /** A count of one kind of event. */
    public static final class Tally {
        private final String before;
        private final String noun;
        private final String after;
        private int count;
        private int firstLine;

        private Tally(String before, String noun, String after) {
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
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private final List<Tally> drops = new ArrayList<>();
    private final Set<String> remarks = new LinkedHashSet<>();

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

    public void add(String remark) {
        remarks.add(remark);
    }

    /** Counts for a notice such as "kept" 3 "row"s "with a repeated time", which is given if anything is counted. */
    public Tally tally(String before, String noun, String after) {
        return tallies.computeIfAbsent(before + noun + after, key -> new Tally(before, noun, after));
    }

    public Tally dropped(String reason) {
        Tally tally = tally("dropped", "row", reason);
        if (!drops.contains(tally)) {
            drops.add(tally);
        }
        return tally;
    }

    int droppedRows() {
        return drops.stream().mapToInt(Tally::count).sum();
    }

    public String place(int line) {
        return lineWord + " " + line;
    }

    List<String> all() {
        List<String> all = new ArrayList<>(remarks);
        for (Tally tally : tallies.values()) {
            if (tally.count > 0) {
                all.add(tally.before + " " + counted(tally.count, tally.noun) + " " + tally.after + " ("
                        + (tally.count > 1 ? "first at " : "") + place(tally.firstLine) + ")");
            }
        }
        return all;
    }
}
