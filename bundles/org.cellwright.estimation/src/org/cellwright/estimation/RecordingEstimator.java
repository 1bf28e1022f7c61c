package org.cellwright.estimation;

import java.util.List;
import java.util.function.Supplier;
import org.cellwright.symbolic.Symbol;

/**
 * An estimator whose inner signals can be read after each step. Its estimates are those of the ordinary build.
 *
 * @param signals the name and SI unit of each; a state of the cell is called {@code state:NAME}
 * @param values gives the present value of each signal, in an array that it may use again
 */
public record RecordingEstimator(Estimator estimator, List<Symbol> signals, Supplier<double[]> values) {}
