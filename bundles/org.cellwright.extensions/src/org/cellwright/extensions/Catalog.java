package org.cellwright.extensions;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.extensions.internal.BuiltIns;

/** The installed contributions. A plug-in's contribution replaces a built-in of its id that was added after 0.1.0. */
public final class Catalog {
    private Catalog() {}

    /** The contributions to a point, sorted by id. Those that a plug-in declares wrongly are left out. */
    public static List<Contribution> all(ExtensionPoint point) {
        List<Contribution> valid = ContributionChecks.checkAll(point).stream()
                .filter(Contribution::isValid)
                .toList();
        List<Contribution> fromPlugins = valid.stream()
                .filter(contribution -> !BuiltIns.isBuiltIn(contribution))
                .toList();
        return valid.stream()
                .filter(contribution -> !BuiltIns.isReplaceable(point, contribution)
                        || matching(fromPlugins, contribution.id()).findAny().isEmpty())
                .sorted(Comparator.comparing(Contribution::id))
                .toList();
    }

    public static List<String> ids(ExtensionPoint point) {
        return all(point).stream().map(Contribution::id).toList();
    }

    /**
     * Also finds the unlisted orders of a family of models, and a contribution that is declared wrongly. The latter fails
     * only when it is used, so that a file which names it keeps its other results.
     */
    public static Optional<Contribution> find(ExtensionPoint point, String id) {
        return choose(point, ContributionChecks.checkAll(point), id);
    }

    private static Optional<Contribution> choose(ExtensionPoint point, List<Contribution> declared, String id) {
        if (id.startsWith(BuiltIns.QUALIFIER)) {
            return matching(declared, id.substring(BuiltIns.QUALIFIER.length()))
                    .filter(BuiltIns::isBuiltIn)
                    .findFirst();
        }
        return matching(declared, id)
                .min(Comparator.comparing((Contribution found) -> !found.isValid())
                        .thenComparing(found -> BuiltIns.isReplaceable(point, found)));
    }

    /** The parts that any .cell file can use, sorted by id. They are contributed to the models point. */
    public static List<Contribution> parts() {
        return ContributionChecks.checkAll(ExtensionPoint.MODELS, true).stream()
                .filter(Contribution::isValid)
                .map(Contribution::id)
                .distinct()
                .sorted()
                .flatMap(id -> findPart(id).stream())
                .toList();
    }

    /** A plug-in's part replaces a built-in one of its id. */
    public static Optional<Contribution> findPart(String id) {
        return choose(ExtensionPoint.MODELS, ContributionChecks.checkAll(ExtensionPoint.MODELS, true), id);
    }

    private static Stream<Contribution> matching(List<Contribution> declared, String id) {
        return Stream.concat(
                declared.stream().filter(contribution -> contribution.id().equals(id)),
                declared.stream().flatMap(contribution -> contribution.familyMember(id).stream()));
    }
}
