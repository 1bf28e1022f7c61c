package org.cellwright.identify.internal.residuals;

import java.util.List;
import org.cellwright.identify.internal.optimisation.NormalEquations;

/** The errors of a model on data, as a function of the value of every slot. */
public interface Residuals {
    /** The weighted mean of the squared errors. */
    double meanSquare(double[] values);

    /** The same with its derivatives, in parts whose errors are independent of each other. */
    List<NormalEquations> linearise(double[] values);

    /** How many errors there are, which is also what an evaluation costs. */
    long count();
}
