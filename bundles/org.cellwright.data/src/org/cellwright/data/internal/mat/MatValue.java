package org.cellwright.data.internal.mat;

import java.util.List;
import java.util.Map;

/** A variable of a MAT file. */
public sealed interface MatValue {
    /**
     * Numbers, column by column.
     *
     * @param imaginary empty unless the numbers are complex
     */
    record Matrix(int rows, double[] values, double[] imaginary) implements MatValue {
        public Matrix(int rows, double[] values) {
            this(rows, values, new double[0]);
        }
    }

    /** The rows of a character array, or a cell array of strings. */
    record Texts(List<String> values) implements MatValue {}

    /** A struct array, each element with its fields in order. */
    record Structs(List<Map<String, MatValue>> elements) implements MatValue {}

    record Cells(List<MatValue> elements) implements MatValue {}

    /** An object, such as a table or a datetime, whose layout MathWorks does not document. */
    record Opaque() implements MatValue {}
}
