package org.cellwright.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.InputException;

/**
 * What has to be known of the arguments before they can be parsed: plug-ins add flags, and describing every command to
 * the parser takes longer than most commands do.
 *
 * @param command the first word, which should name a command
 * @param plugins what {@code --plugins} names, wherever it stands
 */
record Invocation(Optional<String> command, List<Path> plugins) {
    static final String PLUGINS = "--plugins";

    static Invocation of(String... arguments) {
        List<String> others = new ArrayList<>();
        List<Path> plugins = new ArrayList<>();
        for (int i = 0; i < arguments.length && !arguments[i].equals("--"); i++) {
            if (arguments[i].startsWith(PLUGINS + "=")) {
                add(arguments[i].substring(PLUGINS.length() + 1), plugins);
            } else if (arguments[i].equals(PLUGINS) && i + 1 < arguments.length && !arguments[i + 1].startsWith("-")) {
                add(arguments[++i], plugins);
            } else {
                others.add(arguments[i]);
            }
        }
        return new Invocation(others.stream().findFirst(), plugins);
    }

    private static void add(String place, List<Path> plugins) {
        try {
            // An unset shell variable must not load the jars of the current folder.
            if (place.isEmpty()) {
                throw new InputException(PLUGINS + " is given an empty name", "Name the folder that holds the jars.");
            }
            plugins.add(Path.of(place));
        } catch (java.nio.file.InvalidPathException e) {
            throw new InputException(
                    "'" + place + "' cannot be the name of a folder", "Name the folder that holds the jars.");
        }
    }
}
