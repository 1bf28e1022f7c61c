package org.cellwright.identify.internal.fitting;

import java.util.Locale;

/** How parameters are found. What a direct method does not give, such as the OCV, is then fitted by least squares. */
public enum FitMethod {
    LM("Least squares by Levenberg-Marquardt, for any model."),
    PATTERN("Least squares by generalised pattern search, for any model with few unknowns."),
    OCV("Capacity, efficiency and OCV from slow tests alone; ranks the OCV forms."),
    PULSE("One RC pair, in closed form from each pulse and its relaxation."),
    RELAXATION("Exponentials fitted to the rest after each pulse; an information criterion says how many."),
    RLS("One RC pair, followed through the logs by recursive least squares with forgetting.");

    private final String help;

    FitMethod(String help) {
        this.help = help;
    }

    /** The name that users type. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the search finds every value, and no direct method sets any. */
    boolean isLeastSquares() {
        return this == LM || this == PATTERN;
    }

    public String help() {
        return help;
    }
}
