package org.cellwright.study.internal.scoring;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the headings of the tables of scores mean, for the terminal, the reports and the workbench. */
public final class ScoreLegend {
    public static final String ESTIMATOR = "estimator";
    public static final String MEAN_RMSE = "mean RMSE";
    public static final String WORST_RMSE = "worst RMSE";
    public static final String BEST_IN = "best in";
    public static final String CONVERGED_IN = "converged in";

    /** Followed by a temperature. */
    public static final String RMSE_AT = "RMSE at ";

    private static final Map<String, String> OVER_SCENARIOS = Map.of(
            MEAN_RMSE, "Root mean square error of the SOC, in percentage points, averaged over the logs and scenarios",
            WORST_RMSE, "Largest RMSE in any one scenario",
            BEST_IN, "Number of scenarios in which no other estimator had a lower RMSE",
            CONVERGED_IN, "Number of scenarios in which the SOC error fell below 2 % and stayed there");

    private ScoreLegend() {}

    /** Empty for a heading that needs no explanation, such as {@link #ESTIMATOR}. */
    public static Optional<String> meaning(String heading) {
        if (heading.startsWith(RMSE_AT)) {
            return Optional.of("Mean RMSE on the logs that start near " + heading.substring(RMSE_AT.length()));
        }
        return Stream.of(Metric.values())
                .filter(metric -> metric.heading().equals(heading))
                .map(Metric::help)
                .findFirst()
                .or(() -> Optional.ofNullable(OVER_SCENARIOS.get(heading)));
    }

    /** The meanings of these headings, each once and in their order. */
    public static Map<String, String> of(Collection<String> headings) {
        Map<String, String> legend = new LinkedHashMap<>();
        headings.forEach(heading -> meaning(heading).ifPresent(text -> legend.put(heading, text)));
        return legend;
    }
}
