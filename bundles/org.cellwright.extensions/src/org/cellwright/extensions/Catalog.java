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

    public static Optional<Contribution> find(ExtensionPoint point, String id) {
        return all(point).stream()
                .filter(contribution -> contribution.id().equals(id))
                .findFirst();
    }
}
