package org.cellwright.releng.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What users can rely on, by subject, such as a type or a command. A subject offers things, which may be added but never
 * removed, and demands things, such as a method to implement or a flag to give, which may be removed but never added.
 */
final class Listing {
    private static final String INDENT = "    ";
    private static final String DEMAND = "demands ";

    private final Map<String, SortedSet<String>> subjects = new TreeMap<>();

    static Listing parse(String text) {
        Listing listing = new Listing();
        String subject = "";
        for (String line : text.lines().toList()) {
            if (line.startsWith(INDENT)) {
                listing.offer(subject, line.strip());
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                subject = line;
                listing.of(subject);
            }
        }
        return listing;
    }

    SortedSet<String> of(String subject) {
        return subjects.computeIfAbsent(subject, key -> new TreeSet<>());
    }

    void offer(String subject, String thing) {
        of(subject).add(thing);
    }

    void demand(String subject, String thing) {
        offer(subject, DEMAND + thing);
    }

    /** What would break for someone who relies on an earlier listing. */
    List<String> breaks(Listing earlier) {
        List<String> breaks = new ArrayList<>();
        earlier.subjects.forEach((subject, before) -> {
            SortedSet<String> now = subjects.get(subject);
            if (now == null) {
                breaks.add(subject + " is gone");
                return;
            }
            before.stream()
                    .filter(thing -> !thing.startsWith(DEMAND) && !now.contains(thing))
                    .forEach(thing -> breaks.add(subject + " has lost: " + thing));
            now.stream()
                    .filter(thing -> thing.startsWith(DEMAND) && !before.contains(thing))
                    .forEach(thing -> breaks.add(subject + " now " + thing));
        });
        return breaks;
    }

    /** The subjects and things that have a text in them. */
    List<String> mentions(String text) {
        return subjects.entrySet().stream()
                .flatMap(subject -> subject.getValue().stream().map(thing -> subject.getKey() + ": " + thing))
                .filter(line -> line.contains(text))
                .toList();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        subjects.forEach((subject, things) -> {
            text.append(subject).append('\n');
            things.forEach(thing -> text.append(INDENT).append(thing).append('\n'));
        });
        return text.toString();
    }
}
