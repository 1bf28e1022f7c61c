package org.cellwright.codegen.internal.c;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.symbolic.internal.printing.EvenGrid;
import org.cellwright.symbolic.internal.printing.Identifiers;

/** The tables and small functions of one source file. Each method defines one if need be, and returns its name. */
final class StaticDefinitions {
    /** Up to this many knots, a vectorised comparison with every knot is faster than a binary search. */
    private static final int MAX_COUNTED_KNOTS = 64;

    private final String module;
    private final Precision precision;
    private final Identifiers names = new Identifiers(CNames::isReserved);
    private final Map<Array, String> tables = new LinkedHashMap<>();
    private final Map<String, String> functions = new LinkedHashMap<>();

    StaticDefinitions(String module, Precision precision) {
        this.module = module;
        this.precision = precision;
    }

    Precision precision() {
        return precision;
    }

    String real() {
        return module + "_real";
    }

    /** Reserves a name that the module exports. */
    void reserve(String name) {
        names.of(new Object(), name);
    }

    String source() {
        return Stream.concat(tables.values().stream(), functions.values().stream())
                .map(text -> text + "\n")
                .collect(Collectors.joining());
    }

    String table(Array array, DoubleFunction<String> literal) {
        String name = names.of(array, (module + "_" + array.name()).toUpperCase(Locale.ROOT));
        tables.computeIfAbsent(
                array,
                key -> "static const " + real() + " " + name + "[" + array.size() + "] = {\n"
                        + CodeLayout.list(Arrays.stream(array.values()).mapToObj(literal)) + "};\n");
        return name;
    }

    String search(Array knots, boolean branchFree) {
        String name = names.of(
                List.of(knots, branchFree),
                module + "_" + knots.name().replaceFirst("_?knots$", "") + (branchFree ? "_lane" : "") + "_segment");
        Optional<EvenGrid> grid = EvenGrid.of(knots);
        String body = grid.isPresent()
                ? indexing(grid.get(), branchFree)
                : branchFree && knots.size() <= MAX_COUNTED_KNOTS ? counting(knots) : binarySearch(knots);
        return define(
                name,
                CodeLayout.blockComment(
                                "/*",
                                "The interval that holds x"
                                        + grid.map(even -> " among knots " + even.describe())
                                                .orElse("")
                                        + "; the first or the last for an x outside.")
                        + "static inline int $name($real x) {\n" + CodeLayout.indent(body) + "}\n");
    }

    String searchNear(Array knots) {
        String search = search(knots, false);
        String test = EvenGrid.of(knots)
                .map(grid -> "const $real position = " + grid.position("x", precision)
                        + ";\nif (!(*last <= position && position < *last + " + precision.literal(1) + ")) {")
                .orElseGet(() -> "const int k = (int) *last;\nif (!(%s[k] <= x && x < %1$s[k + 1])) {"
                        .formatted(table(knots, precision::literal)));
        return define(
                names.of(List.of(knots), search + "_near"),
                "/* The same, but it first tries the interval that it found last. */\n"
                        + "static inline int $name($real x, $real *last) {\n"
                        + CodeLayout.indent(test + "\n    *last = ($real) " + search + "(x);\n}\nreturn (int) *last;")
                        + "}\n");
    }

    private String indexing(EvenGrid grid, boolean branchFree) {
        String last = precision.literal(grid.intervals() - 1);
        String zero = precision.literal(0);
        return "const $real position = " + grid.position("x", precision) + ";\n"
                + (branchFree
                        ? "return (int) %s(%s(position > %3$s, position, %3$s), %4$s);"
                                .formatted(limit(Op.MIN, true), pick(), zero, last)
                        : "return position > %s ? (position < %s ? (int) position : %d) : 0;"
                                .formatted(zero, last, grid.intervals() - 1));
    }

    private String counting(Array knots) {
        return CodeLayout.statement(Arrays.stream(knots.values(), 1, knots.size() - 1)
                .mapToObj(knot -> "(x >= " + precision.literal(knot) + ")")
                .collect(Collectors.joining(" + ", "return ", ";")));
    }

    private String binarySearch(Array knots) {
        return """
                int low = 0;
                int high = %d;
                while (high - low > 1) {
                    const int middle = (low + high) >> 1;
                    if (x < %s[middle]) {
                        high = middle;
                    } else {
                        low = middle;
                    }
                }
                return low;
                """.formatted(knots.size() - 1, table(knots, precision::literal));
    }

    String index() {
        return function("index", """
                /* An index that is within an array, whatever x is. */
                static inline int $name($real x, int size) {
                    return x > %s ? (x < ($real) size ? (int) x : size - 1) : 0;
                }
                """.formatted(precision.literal(0)));
    }

    String limit(Op op, boolean branchFree) {
        return function(
                (op == Op.MIN ? "at_most" : "at_least") + (branchFree ? "_lane" : ""),
                "static inline $real $name($real x, $real limit) {\n    return "
                        + choice(op == Op.MIN ? "x > limit" : "x < limit", "limit", "x", branchFree) + ";\n}\n");
    }

    String extreme(Op op, boolean branchFree) {
        String beyond = op == Op.MIN ? "b < a" : "b > a";
        return function(
                (op == Op.MIN ? "lesser" : "greater") + (branchFree ? "_lane" : ""),
                "/* NaN if either is. */\nstatic inline $real $name($real a, $real b) {\n    return "
                        + choice(
                                branchFree ? "(" + beyond + ") | (isnan(b) != 0)" : beyond + " || isnan(b)",
                                "b",
                                "a",
                                branchFree)
                        + ";\n}\n");
    }

    String wholeExtreme(Op op) {
        return function(
                op == Op.MIN ? "lesser_int" : "greater_int",
                "static inline int $name(int a, int b) {\n    return b " + (op == Op.MIN ? "<" : ">")
                        + " a ? b : a;\n}\n");
    }

    String sign(boolean branchFree) {
        String zero = precision.literal(0);
        String unlessPositive = choice("x < " + zero, precision.literal(-1), "x", branchFree);
        return function(
                branchFree ? "sign_lane" : "sign",
                "static inline $real $name($real x) {\n    return "
                        + choice("x > " + zero, precision.literal(1), unlessPositive, branchFree) + ";\n}\n");
    }

    private String choice(String condition, String then, String otherwise, boolean branchFree) {
        return branchFree
                ? pick() + "(" + condition + ", " + then + ", " + otherwise + ")"
                : condition + " ? " + then + " : " + otherwise;
    }

    String pick() {
        return function("pick", """
                /* Chooses by masking bits: a compiler turns ?: into a branch, and then does not vectorise the loop. */
                static inline $real $name(int condition, $real then, $real otherwise) {
                    union { $real real; $bits bits; } a, b;
                    const $bits mask = condition ? ~($bits) 0 : 0;
                    a.real = then;
                    b.real = otherwise;
                    a.bits = (a.bits & mask) | (b.bits & ~mask);
                    return a.real;
                }
                """);
    }

    String function(String preferredName, String source) {
        return define(names.of(preferredName, module + "_" + preferredName), source);
    }

    private String define(String name, String source) {
        functions.computeIfAbsent(name, key -> source.replace("$name", name)
                .replace("$real", real())
                .replace("$bits", precision == Precision.FLOAT ? "uint32_t" : "uint64_t"));
        return name;
    }
}
