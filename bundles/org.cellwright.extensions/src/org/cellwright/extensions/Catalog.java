package org.cellwright.extensions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What is installed. */
public final class Catalog {
    private Catalog() {}

    /** The contributions to a point, sorted by id. */
    public static List<Contribution> all(ExtensionPoint point) {
        return Arrays.stream(Registry.get().getConfigurationElementsFor(point.id()))
                .map(Contribution::new)
                .sorted(Comparator.comparing(Contribution::id))
                .toList();
    }

    public static List<String> ids(ExtensionPoint point) {
        return all(point).stream().map(Contribution::id).toList();
    }

    /** Also finds the other orders of a model that has several. */
    public static Optional<Contribution> find(ExtensionPoint point, String id) {
        List<Contribution> all = all(point);
        return all.stream()
                .filter(contribution -> contribution.id().equals(id))
                .findFirst()
                .or(() -> all.stream()
                        .flatMap(contribution -> contribution.relative(id).stream())
                        .findFirst());
    }
}
