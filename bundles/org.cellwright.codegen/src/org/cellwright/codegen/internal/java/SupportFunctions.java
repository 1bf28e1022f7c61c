package org.cellwright.codegen.internal.java;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.symbolic.internal.printing.EvenGrid;

/** What a generated class needs beyond java.lang.Math, and so defines itself. Each method returns the function's name. */
final class SupportFunctions {
    /** No name from a model has two underscores in a row. */
    private static final String SCRATCH = "shared__locals";

    /** Each field takes three of the 65535 entries of a class's constant pool. */
    private static final int MAX_SHARED_FIELDS = 8000;

    private final Precision precision;
    private final Map<String, String> sources = new LinkedHashMap<>();
    private final Set<Array> tablesRead = new HashSet<>();
    private final Map<Symbol, Integer> scratchSlots = new HashMap<>();
    private int hints;
    private int sharedFields;

    SupportFunctions(Precision precision) {
        this.precision = precision;
    }

    Precision precision() {
        return precision;
    }

    /** The constant arrays that the code printed so far refers to. */
    Set<Array> tablesRead() {
        return tablesRead;
    }

    /** Finds room for a local that several methods use. Returns true for a field, and false for a slot of an array. */
    boolean shareAsField(Symbol local) {
        if (Type.of(local) != Type.REAL || sharedFields++ < MAX_SHARED_FIELDS) {
            return true;
        }
        scratchSlots.put(local, scratchSlots.size());
        sources.put(
                SCRATCH,
                "private final %1$s[] %2$s = new %1$s[%3$d];\n"
                        .formatted(precision.keyword(), SCRATCH, scratchSlots.size()));
        return false;
    }

    Optional<String> scratchSlot(Symbol local) {
        return Optional.ofNullable(scratchSlots.get(local)).map(slot -> SCRATCH + "[" + slot + "]");
    }

    Collection<String> sources() {
        return sources.values();
    }

    String search(Array knots, String table) {
        Optional<EvenGrid> grid = EvenGrid.of(knots);
        String name = "segmentOf_" + table;
        if (grid.isPresent()) {
            return define(
                    name, """
                    /** The interval that holds x among knots %s; the first or the last for an x outside. */
                    private static int $name($real x) {
                        int interval = (int) (%s);
                        return interval < 0 ? 0 : interval > %3$d ? %3$d : interval;
                    }
                    """.formatted(grid.get().describe(), grid.get().position("x", precision), knots.size() - 2));
        }
        tablesRead.add(knots);
        return define(name, """
                /** The interval that holds x; the first or the last for an x outside. */
                private static int $name($real x) {
                    int low = 0;
                    int high = %d;
                    while (high - low > 1) {
                        int middle = (low + high) >>> 1;
                        if (x < %s[middle]) {
                            high = middle;
                        } else {
                            low = middle;
                        }
                    }
                    return low;
                }
                """.formatted(knots.size() - 1, table));
    }

    /** A search of its own, with a field for the interval that it found last. */
    String searchNear(Array knots, String table) {
        String search = search(knots, table);
        String last = "lastSegment" + ++hints;
        String test = EvenGrid.of(knots)
                .map(grid -> "$real position = " + grid.position("x", precision)
                        + ";\nif (!($last <= position && position < $last + 1)) {")
                .orElse("if (!(%s[$last] <= x && x < %1$s[$last + 1])) {".formatted(table));
        return define(
                "findSegment" + hints,
                ("private int $last;\n\n/** First tries the interval that it found last. */\nprivate int $name($real x) {\n"
                                + CodeLayout.indent(test + "\n    $last = " + search + "(x);\n}\nreturn $last;")
                                + "}\n")
                        .replace("$last", last));
    }

    String limit(Op op) {
        return define(op == Op.MIN ? "atMost" : "atLeast", """
                private static $real $name($real x, $real limit) {
                    return x %s limit ? limit : x;
                }
                """.formatted(op == Op.MIN ? ">" : "<"));
    }

    String asinh() {
        return define("asinh", """
                private static double $name(double x) {
                    return Math.copySign(Math.log1p(Math.abs(x) + x * x / (1 + Math.sqrt(1 + x * x))), x);
                }
                """);
    }

    String numbers() {
        return define(
                "numbers", """
                /** Long tables are kept as text, since Java limits the size of an initialiser. */
                private static $real[] $name(String... lines) {
                    String[] words = String.join(", ", lines).split(", ");
                    $real[] values = new $real[words.length];
                    for (int i = 0; i < words.length; i++) {
                        values[i] = %s(words[i]);
                    }
                    return values;
                }
                """.formatted(precision == Precision.DOUBLE ? "Double.parseDouble" : "Float.parseFloat"));
    }

    String define(String name, String source) {
        sources.computeIfAbsent(name, key -> source.replace("$name", name).replace("$real", precision.keyword()));
        return name;
    }
}
