package org.cellwright.extensions;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What is installed. */
public final class Catalog {
    private Catalog() {}

    /** The contributions to a point, sorted by id. Those that a plug-in declares wrongly are left out. */
    public static List<Contribution> all(ExtensionPoint point) {
        return Screening.screen(point).stream()
                .filter(Contribution::isSound)
                .sorted(Comparator.comparing(Contribution::id))
                .toList();
    }

    public static List<String> ids(ExtensionPoint point) {
        return all(point).stream().map(Contribution::id).toList();
    }

    /**
     * Also finds the other orders of a model that has several, and a contribution that is declared wrongly. That one
     * fails when it is used, so that a file which names it keeps its other results.
     */
    public static Optional<Contribution> find(ExtensionPoint point, String id) {
        List<Contribution> declared = Screening.screen(point);
        return Stream.concat(
                        declared.stream()
                                .filter(contribution -> contribution.id().equals(id)),
                        declared.stream().flatMap(contribution -> contribution.relative(id).stream()))
                .min(Comparator.comparing(contribution -> !contribution.isSound()));
    }
}
