package org.cellwright.extensions.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;

/**
 * A jar that the user gave as a plug-in.
 *
 * @param name its bundle's symbolic name; empty if it has none
 * @param loaded false if it was refused, with a warning that says why
 */
public record Plugin(Path jar, String name, String version, boolean loaded) {
    /** Its valid contributions to an extension point. Parts count as models. */
    public List<Contribution> contributions(ExtensionPoint point) {
        return Stream.concat(
                        Catalog.all(point).stream(),
                        point == ExtensionPoint.MODELS ? Catalog.parts().stream() : Stream.empty())
                .filter(contribution -> loaded && contribution.plugin().equals(name))
                .toList();
    }
}
