package org.cellwright.identify.internal.residuals;

import java.util.List;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.optimisation.NormalEquations;

/** The errors of a cell's voltage at rest. */
public record RestResiduals(Sensitivities model, List<OcvPoint> points) implements Residuals {
    @Override
    public double meanSquare(double[] values) {
        return linearise(values).getFirst().squares();
    }

    @Override
    public List<NormalEquations> linearise(double[] values) {
        NormalEquations sum = new NormalEquations(values.length, points.size(), 1.0 / points.size());
        for (OcvPoint point : points) {
            double[] derivatives = new double[values.length];
            sum.add(model.atRest(point.soc(), point.temperature(), values, derivatives) - point.voltage(), derivatives);
        }
        return List.of(sum);
    }

    @Override
    public long count() {
        return points.size();
    }
}
