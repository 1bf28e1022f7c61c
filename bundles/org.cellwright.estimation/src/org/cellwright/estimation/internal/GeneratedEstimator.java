package org.cellwright.estimation.internal;

import java.util.Map;
import org.cellwright.estimation.Estimator;

/** What the code of a recipe implements. Its outputs are its further functions, and its memory is its fields. */
public interface GeneratedEstimator extends Estimator {
    @Override
    default Map<String, Double> outputs() {
        return GeneratedMembers.of(this).outputs(this);
    }

    @Override
    default double[] save() {
        return GeneratedMembers.of(this).save(this);
    }

    @Override
    default boolean restore(double[] saved) {
        return GeneratedMembers.of(this).restore(this, saved);
    }
}
