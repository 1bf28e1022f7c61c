package org.cellwright.language.internal.lowering.formulas;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.NameTarget;

/** The parameters, states and parts that a formula can name. */
public interface Variables {
    /** The value of a part that states its exact impedance. */
    String IMPEDANCE = "impedance";

    String BASE = "base";

    NameTarget.OfSpecialWord BASE_HELP = new NameTarget.OfSpecialWord(
            BASE, "The inherited values, before the lines of this cell replace any, as in base.R0.");

    String LAPLACE = "s";

    NameTarget.OfSpecialWord LAPLACE_HELP =
            new NameTarget.OfSpecialWord("s, in 1/s", "The complex frequency, j * omega.");

    /** What can be read from an element or part. */
    Map<String, NameTarget.OfSpecialWord> PROBES = Map.of(
            "voltage",
                    new NameTarget.OfSpecialWord(
                            "voltage, in V",
                            "The voltage drop across the element or part, in the direction of discharge. For a source, its value."),
            "current",
                    new NameTarget.OfSpecialWord(
                            "current, in A", "The current through the element or part, positive on discharge."));

    /** The values of a cell that its parts and functions can use too. */
    Set<String> OF_EVERY_CELL = Set.of("capacity", "ocv", "temperature");

    /** For the value of an option or a constant, which can name none. */
    Variables NONE = new Variables() {
        @Override
        public Set<String> names() {
            return Set.of();
        }

        @Override
        public TypedFormula refer(String name, Location at, int depth) {
            throw new IllegalArgumentException(name);
        }
    };

    /** One name of a path such as {@code Section[k].R}, with its index appended. */
    record Segment(String name, Location at) {}

    Set<String> names();

    /** A reference to one of the names. The depth counts the operations that enclose it. */
    TypedFormula refer(String name, Location at, int depth);

    /** The value of a path of two or more names. */
    default TypedFormula member(List<Segment> path, Location at, int depth) {
        throw new LoweringException(at, "a name with '.' can stand only in a cell or part", "");
    }

    /**
     * Makes a value that contains {@code fit(...)} a parameter, and returns a reference to it. The value is then fitted
     * once however often it is used, and a fitted file can state it under its name.
     */
    default TypedFormula asParameter(String suffix, TypedFormula value) {
        return value;
    }

    /** Those that a function sees when a formula with these variables calls it. */
    default Variables inFunction() {
        return NONE;
    }

    /** The files of the base cells, whose constants, functions and parts are known too. */
    default List<FileScope> inheritedFiles() {
        return List.of();
    }
}
