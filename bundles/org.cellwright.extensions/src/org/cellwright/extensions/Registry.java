package org.cellwright.extensions;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.util.Collections;
import java.util.Optional;
import java.util.jar.Manifest;
import org.eclipse.core.runtime.ContributorFactoryOSGi;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.IContributor;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.core.runtime.spi.RegistryStrategy;
import org.osgi.framework.FrameworkUtil;

/** The extension registry: Equinox's, or without a framework one made from each plugin.xml on the class path. */
final class Registry {
    private static final boolean IN_FRAMEWORK = FrameworkUtil.getBundle(Registry.class) != null;
    private static final IExtensionRegistry REGISTRY = IN_FRAMEWORK ? RegistryFactory.getRegistry() : fromClassPath();

    private Registry() {}

    static IExtensionRegistry get() {
        return REGISTRY;
    }

    static Optional<URL> resource(IContributor contributor, String path) {
        return Optional.ofNullable(
                IN_FRAMEWORK
                        ? ContributorFactoryOSGi.resolve(contributor).getEntry(path)
                        : Registry.class.getClassLoader().getResource(path));
    }

    /** Whether a bundle can find a class, which is not loaded. Data for the instance may follow its name after a colon. */
    static boolean hasClass(IContributor contributor, String name) {
        String file = name.split(":", 2)[0].strip().replace('.', '/') + ".class";
        return ContributorFactoryOSGi.resolve(contributor).getResource(file) != null;
    }

    private static IExtensionRegistry fromClassPath() {
        Object token = new Object();
        IExtensionRegistry registry = RegistryFactory.createRegistry(new RegistryStrategy(null, null), token, null);
        try {
            for (URL declaration :
                    Collections.list(Registry.class.getClassLoader().getResources("plugin.xml"))) {
                URL manifest = URI.create(declaration.toString().replaceFirst("plugin\\.xml$", "META-INF/MANIFEST.MF"))
                        .toURL();
                try (InputStream headers = manifest.openStream();
                        InputStream xml = declaration.openStream()) {
                    String name = new Manifest(headers).getMainAttributes().getValue("Bundle-SymbolicName");
                    if (name != null) {
                        registry.addContribution(
                                xml,
                                ContributorFactorySimple.createContributor(name.split(";")[0]),
                                false,
                                name,
                                null,
                                token);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return registry;
    }
}
