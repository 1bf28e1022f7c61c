package org.cellwright.codegen.internal.c;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.symbolic.internal.printing.SearchHints;

/** A header and a source file of C99, which hold step programs as structs with functions. */
public final class CModule {
    /**
     * How a program is applied to the cells of a pack.
     *
     * @param isPerCell whether a parameter is an array with a value for each cell
     */
    public record Cells(int count, String macro, Predicate<Symbol> isPerCell) {}

    /**
     * An added program: the operations of its usual step and of its longest, and the size of its struct.
     *
     * @param functions what each routine is called in C
     */
    public record Added(long operations, long greatestOperations, long bytes, Map<String, String> functions) {}

    private static final Cells SINGLE_CELL = new Cells(1, "", parameter -> false);

    private final String name;
    private final String description;
    private final StaticDefinitions statics;
    private final StringBuilder declarations = new StringBuilder();
    private final StringBuilder definitions = new StringBuilder();
    private final Set<String> functions = new HashSet<>();

    public CModule(String name, Precision precision, String description) {
        this.name = name;
        this.description = CodeLayout.comment(description);
        this.statics = new StaticDefinitions(name, precision);
    }

    /**
     * Adds the type {@code prefix_t}, and a function for each routine. The program must have the routine {@code init},
     * which comes first, and {@code step}.
     *
     * @param documentation the contracts of routines, by name
     */
    public Added add(String prefix, Program program, Map<String, String> documentation) {
        return add(prefix, program, SINGLE_CELL, documentation);
    }

    /** Adds a program that runs on every cell of a pack. A routine with a result is given the number of a cell. */
    public Added add(String prefix, Program written, Cells cells, Map<String, String> documentation) {
        Program optimised = cells == SINGLE_CELL
                ? written.optimised(statics.precision())
                : written.optimisedForMany(statics.precision());
        Map<Symbol, Symbol> hints = new LinkedHashMap<>();
        if (cells == SINGLE_CELL) {
            SearchHints.of(optimised.routine("step"))
                    .forEach(search -> hints.put(search.local(), new Symbol("last_segment", "")));
        }
        Program program = MemoryInitialisation.addToInit(new Program(
                optimised.description(),
                Stream.concat(optimised.variables().stream(), hints.values().stream())
                        .toList(),
                optimised.shared(),
                optimised.routines()));
        StateLayout layout = new StateLayout(program, name, cells.isPerCell(), hints);
        Stream.of("_t", "_real", "_save", "_restore", "_selftest").forEach(suffix -> functions.add(prefix + suffix));
        Map<String, String> called = new HashMap<>();
        program.routines()
                .forEach(
                        routine -> called.put(routine.name(), unique(prefix + "_" + CNames.ofRoutine(routine.name()))));
        Program.Routine step = program.routine("step");
        Added added = new Added(
                step.operationCount(),
                step.greatestOperationCount(),
                layout.numbers(cells.count()) * statics.precision().bytes(),
                called);
        declare("/* Operations per step" + (cells == SINGLE_CELL ? "" : " and cell") + ": " + added.operations()
                + (added.greatestOperations() > added.operations()
                        ? ", or " + added.greatestOperations() + " if every condition holds"
                        : "")
                + ". State: " + added.bytes() + " bytes. */\ntypedef struct {\n"
                + CodeLayout.indent(layout.declarations(statics.real(), cells.macro())) + "} " + prefix + "_t;\n");
        for (Program.Routine routine : program.routines()) {
            print(
                    routine,
                    called.get(routine.name()),
                    prefix + "_t",
                    layout,
                    cells,
                    documentation.getOrDefault(routine.name(), ""));
        }
        return added;
    }

    private String unique(String preferredName) {
        String function = preferredName;
        while (!functions.add(function)) {
            function += "_output";
        }
        statics.reserve(function);
        return function;
    }

    private void print(
            Program.Routine routine, String function, String type, StateLayout layout, Cells cells, String contract) {
        CNotation scope = new CNotation(statics, layout);
        boolean reads = routine.result().isPresent();
        List<String> parameters = new ArrayList<>(List.of((reads ? "const " : "") + type + " *s"));
        Set<Expr> used = Expr.nodes(routine.expressions());
        StringBuilder body = new StringBuilder();
        if (used.stream()
                .noneMatch(node -> node instanceof Symbol symbol && layout.isVariable(symbol)
                        || node instanceof Element element && !element.array().isConstant())) {
            body.append("(void) s;\n");
        }
        if (reads && cells != SINGLE_CELL) {
            parameters.add("int cell");
            body.append(layout.differs(routine.expressions()) ? "" : "(void) cell;\n");
        }
        for (Symbol parameter : routine.parameters()) {
            String declared = statics.real() + " " + scope.parameter(parameter);
            parameters.add(
                    layout.isArrayParameter(parameter) ? "const " + declared + "[" + cells.macro() + "]" : declared);
            body.append(used.contains(parameter) ? "" : "(void) " + scope.parameter(parameter) + ";\n");
        }
        boolean loops = !reads && cells != SINGLE_CELL;
        body.append(body.isEmpty() || reads ? "" : "\n")
                .append(
                        loops
                                ? new StatementPrinter(layout, cells.macro()).forAllCells(routine.body(), scope)
                                : StatementPrinter.plain(routine.body(), scope));
        routine.result()
                .ifPresent(result ->
                        body.append(CodeLayout.statement("return " + scope.print(result, routine.resultType()) + ";")));
        String signature = (reads ? scope.keyword(routine.resultType()) : "void") + " " + function + "("
                + String.join(", ", parameters) + ")";
        declare(comment(contract) + CodeLayout.statement(signature + ";"));
        // Without restrict, a compiler tests for aliasing at every call, or does not vectorise.
        define(CodeLayout.statement((loops ? signature.replace(" *s", " *restrict s") : signature) + " {")
                + CodeLayout.indent(body.toString()) + "}\n");
    }

    /** Adds a function that is given as text. */
    public void addFunction(String contract, String signature, String body) {
        declare(comment(contract) + CodeLayout.statement(signature + ";"));
        define(CodeLayout.statement(signature + " {") + CodeLayout.indent(body) + "}\n");
    }

    /** Adds a static function, in whose text {@code $name} stands for its name, and returns that name. */
    public String addPrivate(String preferredName, String source) {
        return statics.function(preferredName, source);
    }

    private static String comment(String contract) {
        return contract.isEmpty() ? "" : CodeLayout.blockComment("/*", CodeLayout.comment(contract));
    }

    /** Adds text to the header. */
    public void declare(String text) {
        declarations.append(text).append('\n');
    }

    private void define(String text) {
        definitions.append('\n').append(text);
    }

    /** Adds functions that copy a {@code prefix_t} to bytes with a checksum, and back. */
    public void addSaving(String prefix) {
        String macro = prefix.toUpperCase(Locale.ROOT) + "_SAVED_BYTES";
        String checksum = statics.function("checksum", """
                /* CRC-32, started from a fingerprint of this file, so that the state of other code does not pass. */
                static uint32_t $name(const unsigned char *bytes, size_t count) {
                    uint32_t crc = $fingerprint;
                    for (size_t i = 0; i < count; i++) {
                        crc ^= bytes[i];
                        for (int bit = 0; bit < 8; bit++) {
                            crc = (crc >> 1) ^ ((crc & 1u) != 0u ? 0xEDB88320u : 0u);
                        }
                    }
                    return ~crc;
                }
                """);
        declare("#define " + macro + " (sizeof(" + prefix + "_t) + 4u)\n");
        addFunction(
                "Copies the state to bytes that can be kept over a power cycle, and adds a checksum.",
                "void %s_save(const %1$s_t *s, unsigned char saved[%s])".formatted(prefix, macro),
                """
                const unsigned char *const state = (const unsigned char *) s;
                const uint32_t crc = %s(state, sizeof *s);
                for (size_t i = 0; i < sizeof *s; i++) {
                    saved[i] = state[i];
                }
                for (size_t i = 0; i < 4u; i++) {
                    saved[sizeof *s + i] = (unsigned char) (crc >> (8u * i));
                }
                """.formatted(checksum));
        addFunction(
                "Goes on from saved bytes, in place of " + prefix
                        + "_init. Returns false, with nothing changed, if they are"
                        + " damaged or were saved by other code.",
                "bool %s_restore(%1$s_t *s, const unsigned char saved[%s])".formatted(prefix, macro),
                """
                unsigned char *const state = (unsigned char *) s;
                const uint32_t crc = %s(saved, sizeof *s);
                for (size_t i = 0; i < 4u; i++) {
                    if (saved[sizeof *s + i] != (unsigned char) (crc >> (8u * i))) {
                        return false;
                    }
                }
                for (size_t i = 0; i < sizeof *s; i++) {
                    state[i] = saved[i];
                }
                return true;
                """.formatted(checksum));
    }

    public String header() {
        return """
                /*
                 * %s. Generated by Cellwright.
                 *
                 * C99 with no heap, no recursion and no global state. Current is positive on discharge; SOC is a fraction.
                 * An operation is one arithmetic step, comparison, choice, call of the math library or table search.
                 */
                #ifndef %2$s_H
                #define %2$s_H

                #include <stdbool.h>

                #ifdef __cplusplus
                extern "C" {
                #endif

                typedef %3$s %4$s;

                %5$s#ifdef __cplusplus
                }
                #endif

                #endif
                """.formatted(
                        description,
                        name.toUpperCase(Locale.ROOT),
                        statics.precision().keyword(),
                        statics.real(),
                        declarations);
    }

    public String source() {
        String code = statics.source().stripTrailing() + "\n" + definitions;
        CRC32 fingerprint = new CRC32();
        fingerprint.update((statics.precision() + code).getBytes(StandardCharsets.UTF_8));
        return """
                /* %s. Generated by Cellwright. */
                #include "%s.h"

                %s#include <math.h>
                #include <stddef.h>
                #include <stdint.h>

                #if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
                #error "Compile this file without -ffast-math, which removes %s."
                #endif

                %s""".formatted(
                        description,
                        name,
                        code.matches("(?s).*\\b(FLT|DBL)_MAX\\b.*") ? "#include <float.h>\n" : "",
                        (statics.precision() == Precision.FLOAT ? "the compensation of sums and " : "")
                                + "the tests for missing values",
                        code.replace("$fingerprint", "0x%08Xu".formatted(fingerprint.getValue())));
    }
}
