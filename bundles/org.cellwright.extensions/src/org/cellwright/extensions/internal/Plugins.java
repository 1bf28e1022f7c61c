package org.cellwright.extensions.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * The plug-ins of this run, and what is wrong with them. Each run has its own OSGi state, so plug-ins never
 * have to be unloaded.
 */
public final class Plugins {
    private static final List<Plugin> KNOWN = new CopyOnWriteArrayList<>();
    private static final CopyOnWriteArrayList<Problem> WARNINGS = new CopyOnWriteArrayList<>();
    private static final List<Consumer<Problem>> LISTENERS = new CopyOnWriteArrayList<>();

    private Plugins() {}

    /**
     * Loads jars, and the jars in folders. Where two have one name, the earlier wins. One that cannot be loaded causes a
     * warning.
     *
     * @throws InputException if a path does not exist
     */
    public static synchronized void load(List<Path> paths) {
        List<Path> jars = paths.stream().flatMap(path -> jarsIn(path).stream()).toList();
        if (jars.isEmpty()) {
            return;
        }
        BundleContext framework = framework();
        Map<PluginJar, Bundle> installed = new LinkedHashMap<>();
        for (Path jar : new LinkedHashSet<>(jars)) {
            if (KNOWN.stream().noneMatch(known -> known.loaded() && isSameFile(known.jar(), jar))) {
                KNOWN.removeIf(known -> isSameFile(known.jar(), jar));
                WARNINGS.removeIf(warning -> warning.location().file().equals(jar.toString()));
                install(jar, framework, installed);
            }
        }
        FrameworkWiring wiring = framework.getBundle(0).adapt(FrameworkWiring.class);
        wiring.resolveBundles(installed.values());
        installed.forEach((jar, bundle) -> {
            try {
                jar.checkAndStart(bundle, wiring);
            } catch (InputException refusal) {
                KNOWN.replaceAll(known -> known.equals(jar.toPlugin(true)) ? jar.toPlugin(false) : known);
                warn(refusal);
            }
        });
        installed.forEach((jar, bundle) -> {
            if (!KNOWN.contains(jar.toPlugin(true))) {
                uninstall(bundle);
            }
        });
        // Listing checks the declarations, so that their faults are reported now.
        Stream.of(ExtensionPoint.values()).forEach(Catalog::all);
        Catalog.parts();
    }

    /** In the order of their precedence. */
    public static List<Plugin> all() {
        return List.copyOf(KNOWN);
    }

    /** The loaded plug-in with a symbolic name; empty for a bundle of the product. */
    public static Optional<Plugin> named(String name) {
        return KNOWN.stream()
                .filter(plugin -> plugin.loaded() && plugin.name().equals(name))
                .findFirst();
    }

    /** The location of each warning is the jar that caused it. */
    public static List<Problem> warnings() {
        return List.copyOf(WARNINGS);
    }

    /** Passes each new warning to a listener, on any thread. Run the result to remove the listener. */
    public static Runnable listen(Consumer<Problem> listener) {
        LISTENERS.add(listener);
        return () -> LISTENERS.remove(listener);
    }

    /** Reports, once, a fault that affects only its own plug-in. */
    public static void warn(InputException fault) {
        for (Problem problem : fault.problems()) {
            Problem warning = Problem.warning(problem.location(), problem.message(), problem.remedy());
            if (WARNINGS.addIfAbsent(warning)) {
                LISTENERS.forEach(listener -> listener.accept(warning));
            }
        }
    }

    /** An error that names the plug-in whose code threw an unexpected exception; empty if no plug-in did. */
    public static Optional<InputException> blame(Throwable failure) {
        return innermostFrame(failure)
                .flatMap(frame -> owner(frame.getClassName()))
                .map(plugin -> new InputException(
                        Location.of(plugin.jar()),
                        "the plug-in " + plugin.name() + " failed: " + describe(failure),
                        "Update or remove the plug-in."));
    }

    /** A failure, with the line of a plug-in's source that it came from, since no stack trace is shown. */
    public static String describe(Throwable failure) {
        return failure
                + innermostFrame(failure)
                        .filter(frame -> frame.getFileName() != null && frame.getLineNumber() > 0)
                        .map(frame -> " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")")
                        .orElse("");
    }

    private static Optional<StackTraceElement> innermostFrame(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .flatMap(cause -> Stream.of(cause.getStackTrace()))
                .filter(frame -> owner(frame.getClassName()).isPresent())
                .findFirst();
    }

    private static Optional<Plugin> owner(String className) {
        return KNOWN.isEmpty()
                ? Optional.empty()
                : Stream.of(framework().getBundles())
                        .filter(bundle -> bundle.getEntry(className.replace('.', '/') + ".class") != null)
                        .flatMap(bundle -> named(bundle.getSymbolicName()).stream())
                        .findFirst();
    }

    private static void install(Path file, BundleContext framework, Map<PluginJar, Bundle> installed) {
        Plugin plugin = new Plugin(file, "", "", false);
        try {
            PluginJar jar = PluginJar.read(file);
            plugin = jar.toPlugin(false);
            Optional<Bundle> bundle = jar.install(framework);
            if (bundle.isEmpty()) {
                return;
            }
            installed.put(jar, bundle.get());
            plugin = jar.toPlugin(true);
        } catch (InputException refusal) {
            warn(refusal);
        }
        KNOWN.add(plugin);
    }

    private static void uninstall(Bundle bundle) {
        try {
            bundle.uninstall();
        } catch (BundleException e) {
            // Unresolved, it contributes nothing.
        }
    }

    private static BundleContext framework() {
        Bundle self = FrameworkUtil.getBundle(Plugins.class);
        if (self == null) {
            throw new InputException(
                    "plug-ins cannot be loaded without an OSGi framework", "Put their jars on the class path.");
        }
        // Equinox's registry is always started; this bundle need not be.
        return FrameworkUtil.getBundle(org.eclipse.core.runtime.RegistryFactory.class)
                .getBundleContext();
    }

    private static List<Path> jarsIn(Path path) {
        if (Files.isRegularFile(path)) {
            return List.of(path);
        }
        if (!Files.exists(path)) {
            throw new InputException(
                    Location.of(path), "there is no such folder of plug-ins", "Name the folder that holds the jars.");
        }
        try (Stream<Path> files = Files.list(path)) {
            List<Path> jars = files.filter(Plugins::isJar).sorted().toList();
            if (jars.isEmpty() && !path.equals(UserFolder.path())) {
                warn(new InputException(
                        Location.of(path), "this folder holds no plug-in", "Name the folder that holds the jars."));
            }
            return jars;
        } catch (IOException e) {
            warn(new InputException(
                    Location.of(path), "this folder of plug-ins cannot be read", "Check its permissions."));
            return List.of();
        }
    }

    /** Leaves out what macOS and Maven put beside a jar. */
    static boolean isJar(Path file) {
        return file.getFileName().toString().matches("(?is)(?!\\.).*(?<!-sources|-javadoc)\\.jar");
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }
}
