package org.cellwright.generation;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;

/** The files that a target generated, not yet written, in the order in which to show them; and notices for the user. */
public final class Output {
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Map<String, Long> figures = new LinkedHashMap<>();
    private final List<String> notices = new ArrayList<>();

    /** @param name a path below the output folder, with forward slashes */
    public Output addText(String name, String text) {
        return addBytes(name, text.getBytes(StandardCharsets.UTF_8)).show(name, text);
    }

    public Output addBytes(String name, byte[] content) {
        boolean below = !name.matches("(?s).*[\\\\:\\p{Cntrl}].*")
                && Stream.of(name.split("/", -1)).noneMatch(part -> part.matches("\\.{0,2}"));
        if (!below || files.putIfAbsent(name, content.clone()) != null) {
            throw new IllegalArgumentException("a file cannot be called '" + name + "'");
        }
        return this;
    }

    /** Adds text for display that is not written as a file, such as an entry of an archive. */
    public Output show(String name, String text) {
        texts.put(name, text);
        return this;
    }

    /** @param key as in JSON, such as {@code state_bytes} */
    public Output addFigure(String key, long value) {
        figures.put(key, value);
        return this;
    }

    public Output addNotice(String text) {
        notices.add(text);
        return this;
    }

    public List<String> fileNames() {
        return List.copyOf(files.keySet());
    }

    /** The texts for display, by name. */
    public Map<String, String> texts() {
        return Collections.unmodifiableMap(texts);
    }

    public Map<String, Long> figures() {
        return Collections.unmodifiableMap(figures);
    }

    /** The figures as one sentence. */
    public String summary() {
        String words = figures.entrySet().stream()
                .map(figure -> figure.getKey().replace('_', ' ') + ": " + figure.getValue())
                .collect(Collectors.joining("; "));
        return words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
    }

    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Writes each file atomically, and returns their paths. */
    public List<Path> writeTo(Path folder) {
        List<Path> paths = files.keySet().stream().map(folder::resolve).toList();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                throw new InputException(
                        Location.of(path),
                        "cannot write this file: it is a folder",
                        "Choose another place to write to.");
            }
        }
        files.forEach((name, content) -> AtomicFile.writeBytes(folder.resolve(name), out -> out.write(content)));
        return paths;
    }
}
