package org.cellwright.extensions;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IConfigurationElement;

/** Resolves the {@code <include>} elements of a declaration, by the {@code <group>} elements of the same extension. */
final class OptionGroups {
    static final String GROUP = "group";
    static final String INCLUDE = "include";

    private OptionGroups() {}

    static List<IConfigurationElement> optionsOf(IConfigurationElement declaration) {
        return childrenOf(declaration).stream()
                .filter(child -> child.getName().equals("option"))
                .toList();
    }

    /** An include that names no group stays as it is. */
    static List<IConfigurationElement> childrenOf(IConfigurationElement declaration) {
        return Arrays.stream(declaration.getChildren())
                .flatMap(child -> groupNamedBy(child)
                        .map(group -> Arrays.stream(group.getChildren()))
                        .orElse(Stream.of(child)))
                .toList();
    }

    private static Optional<IConfigurationElement> groupNamedBy(IConfigurationElement child) {
        if (!child.getName().equals(INCLUDE)) {
            return Optional.empty();
        }
        return Arrays.stream(child.getDeclaringExtension().getConfigurationElements())
                .filter(element -> element.getName().equals(GROUP)
                        && Objects.equals(element.getAttribute("id"), child.getAttribute(GROUP)))
                .findFirst();
    }
}
