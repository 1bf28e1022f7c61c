package org.cellwright.estimation;

import java.util.List;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Diagnostic;
import org.cellwright.extensions.Settings;

/** An estimator, written once over symbols and so for every cell. Contributed to {@code org.cellwright.estimators}. */
@FunctionalInterface
public interface Recipe {
    /**
     * Writes the estimator's variables and stages. The inputs of a step are the {@code Signals} and
     * {@link EstimatorBuilder#VOLTAGE}.
     *
     * @throws org.cellwright.core.InputException if the estimator makes no sense for this cell
     */
    void write(StateSpace cell, Settings options, EstimatorBuilder estimator);

    /** Reasons not to trust the estimator with these options, whatever the log. */
    default List<Diagnostic> diagnostics(Settings options) {
        return List.of();
    }
}
