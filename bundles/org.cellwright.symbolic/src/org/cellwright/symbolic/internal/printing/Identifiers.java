package org.cellwright.symbolic.internal.printing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gives each symbol or array a distinct name in a scope of generated code, as near to the model's own as the language allows. */
public final class Identifiers {
    private final Identifiers outer;
    private final Predicate<String> reserved;
    private final Map<Object, String> names = new HashMap<>();
    private final Map<String, Integer> lastSuffix = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    public Identifiers(Predicate<String> reserved) {
        this(null, reserved);
    }

    private Identifiers(Identifiers outer, Predicate<String> reserved) {
        this.outer = outer;
        this.reserved = reserved;
    }

    /** A scope within this one, whose names hide none that is given so far. */
    public Identifiers inner() {
        Identifiers inner = new Identifiers(this, reserved);
        inner.lastSuffix.putAll(lastSuffix);
        return inner;
    }

    /** The name of a key in this scope or an outer one; a new name if it has none. */
    public String of(Object key, String preferredName) {
        for (Identifiers scope = this; scope != null; scope = scope.outer) {
            if (scope.names.containsKey(key)) {
                return scope.names.get(key);
            }
        }
        String plain = preferredName.replaceAll("[^A-Za-z0-9_]", "_").replaceAll("__+", "_");
        String legal = plain.matches("[A-Za-z].*") ? plain : "x" + plain;
        // Some prefixes are reserved, and a suffix cannot avoid those.
        String stem = Stream.of(legal, "my_" + legal, "own_" + legal)
                .filter(candidate -> !reserved.test(candidate + "_1"))
                .findFirst()
                .orElseThrow();
        String name = stem;
        while (name.equals("t") || reserved.test(name) || isTaken(name)) {
            name = stem + (stem.equals("t") ? "" : "_") + lastSuffix.merge(stem, 1, Integer::sum);
        }
        taken.add(name);
        names.put(key, name);
        return name;
    }

    private boolean isTaken(String name) {
        return taken.contains(name) || outer != null && outer.isTaken(name);
    }
}
