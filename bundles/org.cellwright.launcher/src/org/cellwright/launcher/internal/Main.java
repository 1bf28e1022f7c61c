package org.cellwright.launcher.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.eclipse.core.runtime.adaptor.EclipseStarter;

/**
 * Starts Equinox and, in it, the command line. It runs on the class path, before there is a framework. The scripts give
 * it the properties {@code cellwright.install} and {@code cellwright.cache}.
 */
@SuppressWarnings("restriction") // EclipseStarter is Equinox's documented entry, though exported to friends only.
public final class Main {
    private static final int CANNOT_START = 70;
    private static final Duration LONGEST_SHUTDOWN = Duration.ofSeconds(10);

    private Main() {}

    public static void main(String[] arguments) {
        int code;
        try {
            code = run(arguments);
        } catch (Exception | LinkageError e) {
            System.err.println("error: Cellwright cannot start: " + e);
            System.err.println(
                    "  Check that there is room in the temporary folder, or unpack or build Cellwright again.");
            code = CANNOT_START;
        }
        System.exit(code);
    }

    private static int run(String[] arguments) throws Exception {
        Installation installation = new Installation(Path.of(System.getProperty("cellwright.install")));
        if (arguments.length == 1 && (arguments[0].equals("--version") || arguments[0].equals("-V"))) {
            System.out.println("cellwright " + installation.version());
            return 0;
        }
        followHomeVariable();
        String cacheArea = System.getProperty(StartupCache.FILL_PROPERTY);
        if (cacheArea != null) {
            installation.copyConfigurationTo(Path.of(cacheArea));
            return runFramework(installation, Path.of(cacheArea), arguments);
        }
        StartupCache cache = new StartupCache(installation, Path.of(System.getProperty("cellwright.cache")));
        cache.prepare();
        try (RunFolder area = new RunFolder(Path.of(System.getProperty("java.io.tmpdir")))) {
            Thread.ofPlatform().daemon().start(area::deleteAbandoned);
            if (!cache.copyStateTo(area.configuration())) {
                installation.copyConfigurationTo(area.configuration());
            }
            return runFramework(installation, area.configuration(), arguments);
        }
    }

    /** Java takes user.home from the system's user database, but the scripts and other tools use HOME. */
    private static void followHomeVariable() {
        String home = System.getenv("HOME");
        if (home != null && home.startsWith("/") && java.io.File.separatorChar == '/') {
            System.setProperty("user.home", home);
        }
    }

    private static int runFramework(Installation installation, Path area, String[] arguments) throws Exception {
        System.setProperty("osgi.install.area", literalUrl(installation.folder()));
        System.setProperty("osgi.configuration.area", literalUrl(area));
        System.setProperty("osgi.framework", literalUrl(installation.framework()));
        System.setProperty("osgi.syspath", installation.plugins().toString());
        System.setProperty("osgi.instance.area", "@noDefault");
        System.setProperty("osgi.user.area", "@none");
        System.setProperty("eclipse.application", "org.cellwright.cli.application");
        // The colon hides each argument from Equinox, which has flags of its own.
        String[] prefixed = new String[arguments.length];
        for (int i = 0; i < prefixed.length; i++) {
            prefixed[i] = ":".concat(arguments[i]);
        }
        EclipseStarter.startup(prefixed, null);
        try {
            return EclipseStarter.run(null) instanceof Integer code ? code : 0;
        } finally {
            shutDown();
        }
    }

    /** A plug-in that hangs must not keep a finished command from ending. */
    private static void shutDown() throws InterruptedException {
        Thread.ofPlatform()
                .daemon()
                .start(() -> {
                    try {
                        EclipseStarter.shutdown();
                    } catch (Exception e) {
                        System.err.println("warning: Cellwright did not shut down cleanly: " + e);
                    }
                })
                .join(LONGEST_SHUTDOWN);
    }

    /** Equinox takes a URL's path literally, so it must not be percent-encoded as a URI's is. */
    @SuppressWarnings("deprecation")
    private static String literalUrl(Path path) throws IOException {
        return path.toFile().toURL().toString();
    }
}
