package org.cellwright.ui.internal.wizards;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.IPath;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** One of the examples that ship in this bundle, by its path in the folder examples. */
record Example(String path) {
    private static final String FOLDER = "/examples/";
    private static final String FIRST = "quickstart.cell";
    private static final Pattern FILE_NAME = Pattern.compile("(?<=\")[^\"\\n]+(?=\")|[\\w-]+\\.cell");

    /** The quick start first, then by name. */
    static List<Example> all() {
        return Collections.list(bundle().findEntries(FOLDER, "*.cell", true)).stream()
                .map(entry -> new Example(entry.getPath().substring(FOLDER.length())))
                .sorted(Comparator.comparing((Example example) -> !example.path.equals(FIRST))
                        .thenComparing(Example::path))
                .toList();
    }

    private static Bundle bundle() {
        return FrameworkUtil.getBundle(Example.class);
    }

    String name() {
        return path.replaceAll("\\.cell$", "");
    }

    String text() {
        return new String(read(path), StandardCharsets.UTF_8);
    }

    /** The example and the files that it or its comments name, as they would be in a folder. */
    Map<Path, byte[]> filesIn(Path folder) {
        Map<Path, byte[]> files = new LinkedHashMap<>();
        collect(folder, files);
        return files;
    }

    private void collect(Path folder, Map<Path, byte[]> files) {
        if (files.putIfAbsent(folder.resolve(path), read(path)) != null || !path.endsWith(".cell")) {
            return;
        }
        FILE_NAME
                .matcher(text())
                .results()
                .map(found -> IPath.forPosix(path)
                        .removeLastSegments(1)
                        .append(found.group())
                        .toString())
                .filter(named -> !named.startsWith("..") && bundle().getEntry(FOLDER + named) != null)
                .forEach(named -> new Example(named).collect(folder, files));
    }

    private static byte[] read(String path) {
        try (InputStream in = bundle().getEntry(FOLDER + path).openStream()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
