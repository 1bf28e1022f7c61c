package org.cellwright.extensions;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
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
    /** Without a framework: the URL of each contributor's jar or folder, as two may hold files of one name. */
    private static final Map<String, String> ROOTS = new HashMap<>();

    private static final IExtensionRegistry REGISTRY = IN_FRAMEWORK ? RegistryFactory.getRegistry() : fromClassPath();

    private Registry() {}

    static IExtensionRegistry get() {
        return REGISTRY;
    }

    static Optional<URL> resource(IContributor contributor, String path) {
        if (IN_FRAMEWORK) {
            return Optional.ofNullable(
                    ContributorFactoryOSGi.resolve(contributor).getEntry(path));
        }
        return Registry.class
                .getClassLoader()
                .resources(path)
                .filter(url -> url.toString().startsWith(ROOTS.get(contributor.getName())))
                .findFirst();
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
                String root = declaration.toString().replaceFirst("plugin\\.xml$", "");
                Optional<String> name = symbolicName(root);
                if (name.isPresent() && ROOTS.putIfAbsent(name.get(), root) == null) {
                    try (InputStream xml = declaration.openStream()) {
                        IContributor contributor = ContributorFactorySimple.createContributor(name.get());
                        registry.addContribution(xml, contributor, false, name.get(), null, token);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return registry;
    }

    /** Empty if the jar or folder is not a bundle: other programs have files named plugin.xml too. */
    private static Optional<String> symbolicName(String root) throws IOException {
        try (InputStream headers =
                URI.create(root + JarFile.MANIFEST_NAME).toURL().openStream()) {
            return Optional.ofNullable(new Manifest(headers).getMainAttributes().getValue("Bundle-SymbolicName"))
                    .map(identity -> identity.split(";")[0].strip());
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }
}
