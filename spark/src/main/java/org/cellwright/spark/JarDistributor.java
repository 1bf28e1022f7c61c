package org.cellwright.spark;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;

/** Sends bundles to the executors, each once. Spark tells files apart by name alone, so they go as numbered copies. */
final class JarDistributor implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("cellwright-jars-");
    private final Map<Path, List<String>> sent = new HashMap<>();
    private final Consumer<Path> sender;
    private int files;

    JarDistributor(Consumer<Path> sender) throws IOException {
        this.sender = sender;
    }

    /** The names under which executors find the bundles, and the libraries inside them. */
    List<String> send(List<Path> bundles) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path bundle : bundles) {
            if (!sent.containsKey(bundle)) {
                sent.put(bundle, sendWithLibraries(bundle));
            }
            names.addAll(sent.get(bundle));
        }
        return names;
    }

    private List<String> sendWithLibraries(Path bundle) throws IOException {
        List<String> names = new ArrayList<>(List.of(send(Files.newInputStream(bundle))));
        try (JarFile jar = new JarFile(bundle.toFile(), false)) {
            String path = jar.getManifest().getMainAttributes().getValue("Bundle-ClassPath");
            for (String part : Objects.requireNonNullElse(path, ".").split("[,;]")) {
                ZipEntry library = jar.getEntry(part.strip().replaceFirst("^\\.?/", ""));
                if (library != null && !library.isDirectory()) {
                    names.add(send(jar.getInputStream(library)));
                }
            }
        }
        return names;
    }

    private String send(InputStream content) throws IOException {
        Path copy = folder.resolve("cellwright-" + ++files + ".jar");
        try (content) {
            Files.copy(content, copy);
        }
        sender.accept(copy);
        return copy.getFileName().toString();
    }

    @Override
    public void close() {
        for (File copy : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            copy.delete();
        }
        folder.toFile().delete();
    }
}
