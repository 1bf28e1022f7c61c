package org.cellwright.identify.internal.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * The derivatives of some values with respect to the states and to the fitted numbers, without those that are always
 * zero. A table has only a few entries in use at a time, so the generated code reports each one's index too.
 */
final class SparseJacobian {
    private static final int DENSE_FROM = 6;

    /** What the generated code writes: the derivatives by state, then index and derivative of each fitted number. */
    private final List<Expr> outputs = new ArrayList<>();

    private final int[] stateRows;
    private final int[] stateColumns;
    private final int[] fittedRows;

    SparseJacobian(Matrix values, Matrix states, Array fitted) {
        Matrix byState = values.jacobian(states);
        int[] nonZero = nonZero(byState);
        stateRows = Arrays.stream(nonZero).map(at -> at / byState.columns()).toArray();
        stateColumns = Arrays.stream(nonZero).map(at -> at % byState.columns()).toArray();
        Arrays.stream(nonZero).forEach(at -> outputs.add(byState.get(at)));

        List<Element> reads = Expr.nodes(values.entries()).stream()
                .filter(node -> node instanceof Element element && element.array() == fitted)
                .map(Element.class::cast)
                .toList();
        Matrix byFitted = values.jacobian(Matrix.column(reads));
        fittedRows =
                Arrays.stream(nonZero(byFitted)).map(at -> at / reads.size()).toArray();
        Arrays.stream(nonZero(byFitted))
                .forEach(at ->
                        outputs.addAll(List.of(reads.get(at % reads.size()).index(), byFitted.get(at))));
    }

    private static int[] nonZero(Matrix matrix) {
        return IntStream.range(0, matrix.entries().size())
                .filter(at -> !matrix.get(at).is(0))
                .toArray();
    }

    int size() {
        return outputs.size();
    }

    void writeTo(Block.Stage stage, Array derivatives) {
        for (int i = 0; i < outputs.size(); i++) {
            stage.set(derivatives.at(i), outputs.get(i));
        }
    }

    /** Applies the chain rule: from the sensitivities of the states to those of the values, a row for each unknown. */
    void propagate(double[] derivatives, ActiveSet unknowns, double[][] ofStates, double[][] ofValues) {
        for (int i = 0, at = stateRows.length; i < fittedRows.length; i++, at += 2) {
            unknowns.add((int) derivatives[at]);
        }
        int[] active = unknowns.members();
        int count = unknowns.size();
        // Once many unknowns are active, a loop over all is quicker, since the processor takes several at a time.
        boolean dense = DENSE_FROM * count > ofValues[0].length;
        for (double[] row : ofValues) {
            if (dense) {
                Arrays.fill(row, 0);
            }
            for (int a = 0; !dense && a < count; a++) {
                row[active[a]] = 0;
            }
        }
        for (int i = 0; i < stateRows.length; i++) {
            double[] from = ofStates[stateColumns[i]];
            double[] to = ofValues[stateRows[i]];
            double slope = derivatives[i];
            if (dense) {
                for (int j = 0; j < to.length; j++) {
                    to[j] += slope * from[j];
                }
            } else {
                for (int a = 0; a < count; a++) {
                    to[active[a]] += slope * from[active[a]];
                }
            }
        }
        for (int i = 0, at = stateRows.length; i < fittedRows.length; i++, at += 2) {
            ofValues[fittedRows[i]][(int) derivatives[at]] += derivatives[at + 1];
        }
    }
}
