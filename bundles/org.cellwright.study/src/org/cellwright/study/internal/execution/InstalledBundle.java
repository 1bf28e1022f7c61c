package org.cellwright.study.internal.execution;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/**
 * An installed bundle that results depend on.
 *
 * @param file its jar or folder; empty where the product runs from a plain class path
 */
public record InstalledBundle(String id, String version, Optional<Path> file) {
    private static final String UNKNOWN = "unpackaged";

    public static String productVersion() {
        return self().map(bundle -> bundle.getVersion().toString()).orElse(UNKNOWN);
    }

    /** The bundle of a symbolic name, such as a contribution's plug-in. */
    public static InstalledBundle named(String id) {
        return find(id).map(InstalledBundle::of).orElse(new InstalledBundle(id, UNKNOWN, Optional.empty()));
    }

    /** The bundles needed to run these estimators: this one, their plug-ins, and their dependencies. */
    static List<InstalledBundle> requiredBy(List<CompiledEstimator> estimators) {
        // In the order of their precedence.
        Set<Bundle> found = new TreeSet<>(Comparator.comparing(Bundle::getBundleId));
        self().ifPresent(bundle -> collect(bundle, found));
        estimators.stream()
                .map(estimator -> estimator.setup().getKind())
                .distinct()
                .flatMap(kind -> Catalog.find(ExtensionPoint.ESTIMATORS, kind).stream())
                .flatMap(kind -> find(kind.plugin()).stream())
                .forEach(bundle -> collect(bundle, found));
        return found.stream().map(InstalledBundle::of).toList();
    }

    private static void collect(Bundle bundle, Set<Bundle> found) {
        if (found.add(bundle)) {
            providers(bundle).forEach(provider -> collect(provider, found));
        }
    }

    private static Stream<Bundle> providers(Bundle bundle) {
        return Stream.ofNullable(bundle.adapt(BundleWiring.class))
                .flatMap(wiring -> wiring.getRequiredWires(null).stream())
                .filter(wire -> wire.getCapability().getNamespace().startsWith("osgi.wiring."))
                .map(BundleWire::getProvider)
                .map(provider -> provider.getBundle());
    }

    /** Only a started bundle can list the others, and the framework's own always is. */
    private static Optional<Bundle> find(String id) {
        return self().stream()
                .flatMap(InstalledBundle::providers)
                .filter(bundle -> bundle.getBundleId() == 0)
                .flatMap(framework -> Stream.of(framework.getBundleContext().getBundles()))
                .filter(bundle -> id.equals(bundle.getSymbolicName()))
                .findFirst();
    }

    private static Optional<Bundle> self() {
        return Optional.ofNullable(FrameworkUtil.getBundle(InstalledBundle.class));
    }

    private static InstalledBundle of(Bundle bundle) {
        return new InstalledBundle(
                bundle.getSymbolicName(),
                bundle.getVersion().toString(),
                Optional.ofNullable(bundle.adapt(File.class)).map(File::toPath));
    }
}
