package org.cellwright.ui.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a file is, which decides where it opens. */
public enum FileKind {
    CELL,
    LOG,
    TEXT,
    /** A web page or a drawing, which is text too. */
    MARKUP,
    /** A picture, an archive or a file of an office program. */
    DOCUMENT;

    private static final Set<String> TEXTS = Set.of(
            "bat",
            "bib",
            "c",
            "cfg",
            "cmake",
            "cmd",
            "cpp",
            "css",
            "h",
            "hpp",
            "ini",
            "ino",
            "java",
            "js",
            "json",
            "m",
            "md",
            "mf",
            "properties",
            "py",
            "rst",
            "sh",
            "tex",
            "toml",
            "xmi",
            "xml",
            "yaml",
            "yml");
    private static final Set<String> MARKUPS = Set.of("htm", "html", "svg");
    private static final Set<String> DOCUMENTS =
            Set.of("docx", "fmu", "gif", "jpeg", "jpg", "odt", "pdf", "png", "pptx");
    private static final Set<String> LOGS = Set.of("csv", "gz", "mat", "mpr", "mpt", "tsv", "xls", "xlsx");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d[\\d.]*");
    private static final int HEAD_BYTES = 64 * 1024;
    private static final int LAST_LINES = 20;

    /** Testers give their logs all kinds of extension, so the start of an unknown file is read to see what it holds. */
    public static FileKind of(Path file) {
        return byName(file).orElseGet(() -> holdsProse(file) ? TEXT : LOG);
    }

    /** Reads nothing, so it suits a long list of files. Empty if the name does not tell. */
    static Optional<FileKind> byName(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
        if (extension.equals("cell")) {
            return Optional.of(CELL);
        } else if (TEXTS.contains(extension)) {
            return Optional.of(TEXT);
        } else if (MARKUPS.contains(extension)) {
            return Optional.of(MARKUP);
        } else if (DOCUMENTS.contains(extension)) {
            return Optional.of(DOCUMENT);
        }
        return LOGS.contains(extension) ? Optional.of(LOG) : Optional.empty();
    }

    /** A log is binary, or most of the lines after its header have a time, a current and a voltage. */
    private static boolean holdsProse(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            List<String> last = head.lines().filter(line -> !line.isBlank()).toList().reversed().stream()
                    .limit(LAST_LINES)
                    .toList();
            long rows = last.stream()
                    .filter(line -> NUMBER.matcher(line).results().limit(3).count() == 3)
                    .count();
            return head.indexOf('\0') < 0 && 2 * rows <= last.size();
        } catch (IOException unreadable) {
            // The Data view says why.
            return false;
        }
    }
}
