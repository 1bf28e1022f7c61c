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
 * The plug-ins of this run, and what is wrong with them. Each run has a framework state of its own, so that nothing here
 * has to be undone.
 */
public final class Plugins {
    private static final List<Plugin> OFFERED = new CopyOnWriteArrayList<>();
    private static final CopyOnWriteArrayList<Problem> WARNINGS = new CopyOnWriteArrayList<>();
    private static final List<Consumer<Problem>> LISTENERS = new CopyOnWriteArrayList<>();

    private Plugins() {}

    /**
     * Loads jars, and the jars in folders. Where two have one name, the earlier wins. One that cannot be loaded costs a
     * warning.
     *
     * @throws InputException if a place does not exist
     */
    public static synchronized void load(List<Path> places) {
        List<Path> jars =
                places.stream().flatMap(place -> jarsIn(place).stream()).toList();
        if (jars.isEmpty()) {
            return;
        }
        BundleContext framework = framework();
        Map<PluginJar, Bundle> installed = new LinkedHashMap<>();
        for (Path jar : new LinkedHashSet<>(jars)) {
            if (OFFERED.stream().noneMatch(known -> known.loaded() && isSameFile(known.jar(), jar))) {
                OFFERED.removeIf(known -> isSameFile(known.jar(), jar));
                WARNINGS.removeIf(warning -> warning.location().file().equals(jar.toString()));
                install(jar, framework, installed);
            }
        }
        FrameworkWiring wiring = framework.getBundle(0).adapt(FrameworkWiring.class);
        wiring.resolveBundles(installed.values());
        installed.forEach((jar, bundle) -> {
            try {
                jar.finish(bundle, wiring);
            } catch (InputException refusal) {
                OFFERED.replaceAll(known -> known.equals(jar.offered(true)) ? jar.offered(false) : known);
                warn(refusal);
            }
        });
        installed.forEach((jar, bundle) -> {
            if (!OFFERED.contains(jar.offered(true))) {
                uninstall(bundle);
            }
        });
        // Listing screens the declarations, so their faults are named now.
        Stream.of(ExtensionPoint.values()).forEach(Catalog::all);
    }

    /** In the order of their precedence. */
    public static List<Plugin> all() {
        return List.copyOf(OFFERED);
    }

    /** The loaded plug-in with a symbolic name; empty for a bundle of the product. */
    public static Optional<Plugin> named(String name) {
        return OFFERED.stream()
                .filter(plugin -> plugin.loaded() && plugin.name().equals(name))
                .findFirst();
    }

    /** Each is located at the jar that it is about. */
    public static List<Problem> warnings() {
        return List.copyOf(WARNINGS);
    }

    /** Tells a listener, on any thread, of each new warning until the result is run. */
    public static Runnable listen(Consumer<Problem> listener) {
        LISTENERS.add(listener);
        return () -> LISTENERS.remove(listener);
    }

    /** Passes on a fault that costs only its plug-in's results, once. */
    public static void warn(InputException fault) {
        for (Problem problem : fault.problems()) {
            Problem warning = Problem.warning(problem.location(), problem.message(), problem.remedy());
            if (WARNINGS.addIfAbsent(warning)) {
                LISTENERS.forEach(listener -> listener.accept(warning));
            }
        }
    }

    /** Names the plug-in in whose code a failure that nobody expected arose, if it did in any. */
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
        return OFFERED.isEmpty()
                ? Optional.empty()
                : Stream.of(framework().getBundles())
                        .filter(bundle -> bundle.getEntry(className.replace('.', '/') + ".class") != null)
                        .flatMap(bundle -> named(bundle.getSymbolicName()).stream())
                        .findFirst();
    }

    private static void install(Path file, BundleContext framework, Map<PluginJar, Bundle> installed) {
        Plugin offered = new Plugin(file, "", "", false);
        try {
            PluginJar jar = PluginJar.read(file);
            offered = jar.offered(false);
            Optional<Bundle> bundle = jar.install(framework);
            if (bundle.isEmpty()) {
                return;
            }
            installed.put(jar, bundle.get());
            offered = jar.offered(true);
        } catch (InputException refusal) {
            warn(refusal);
        }
        OFFERED.add(offered);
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

    private static List<Path> jarsIn(Path place) {
        if (Files.isRegularFile(place)) {
            return List.of(place);
        }
        if (!Files.exists(place)) {
            throw new InputException(
                    Location.of(place), "there is no such folder of plug-ins", "Name the folder that holds the jars.");
        }
        try (Stream<Path> files = Files.list(place)) {
            List<Path> jars = files.filter(Plugins::isJar).sorted().toList();
            if (jars.isEmpty() && !place.equals(UserFolder.path())) {
                warn(new InputException(
                        Location.of(place), "this folder holds no plug-in", "Name the folder that holds the jars."));
            }
            return jars;
        } catch (IOException e) {
            warn(new InputException(
                    Location.of(place), "this folder of plug-ins cannot be read", "Check its permissions."));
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
