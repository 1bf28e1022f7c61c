package org.cellwright.identify.internal.optimisation;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Generalised pattern search, which needs no derivatives and so crosses the jumps of {@code if} and {@code sign}. It polls
 * both ways along each coordinate, on a mesh that grows after a success and shrinks after a failure. Its search step
 * repeats the last sweep's move, as Hooke and Jeeves do, which follows a narrow valley.
 */
final class PatternSearch {
    /** The samples that it may simulate: about a minute's work. */
    private static final double MAX_SAMPLES = 2e9;

    private static final int MAX_EVALUATIONS = 200_000;
    private static final double FIRST_MESH = 0.1;
    private static final double FINEST_MESH = 1e-7;

    private record Place(double[] at, double value) {}

    private final Objective objective;
    private final double[] mesh;
    private final double budget;
    private DoubleConsumer progress;
    private int evaluations;

    PatternSearch(Objective objective) {
        this.objective = objective;
        mesh = DoubleStream.generate(() -> FIRST_MESH)
                .limit(objective.unknowns().size())
                .toArray();
        budget = Math.min(MAX_EVALUATIONS, MAX_SAMPLES / objective.residuals().count());
    }

    Minimiser.Outcome from(Objective.Point start, DoubleConsumer listener) {
        progress = listener;
        Place best = new Place(start.at(), start.value());
        while (evaluations < budget && Arrays.stream(mesh).anyMatch(size -> size > FINEST_MESH)) {
            Place next = poll(best);
            while (next.value() < best.value() && evaluations < budget) {
                double[] from = best.at();
                double[] to = next.at();
                best = next;
                next = poll(visit(IntStream.range(0, to.length)
                        .mapToDouble(i -> 2 * to[i] - from[i])
                        .toArray()));
            }
        }
        return new Minimiser.Outcome(objective.linearise(best.at()), evaluations < budget);
    }

    private Place poll(Place centre) {
        Place best = centre;
        for (int i = 0; i < mesh.length; i++) {
            Place before = best;
            for (int sign = 1; sign >= -1 && best == before; sign -= 2) {
                double[] moved = before.at().clone();
                moved[i] += sign * mesh[i] * objective.unknowns().scale(i);
                Place trial = visit(moved);
                best = trial.value() < before.value() ? trial : before;
            }
            mesh[i] = Math.clamp(best == before ? mesh[i] / 2 : mesh[i] * 2, FINEST_MESH, 1);
        }
        return best;
    }

    private Place visit(double[] at) {
        progress.accept(Math.min(1, evaluations++ / budget));
        double[] bounded = objective.unknowns().bounded(at);
        double value = objective.value(bounded);
        return new Place(bounded, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
    }
}
