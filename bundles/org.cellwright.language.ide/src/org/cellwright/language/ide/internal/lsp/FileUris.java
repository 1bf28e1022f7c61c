package org.cellwright.language.ide.internal.lsp;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the URIs of clients, which differ in what they escape: many leave spaces and brackets as they are. */
final class FileUris {
    private static final Pattern FILE = Pattern.compile("(?is)file:(?://([^/]*))?(/.*)");
    private static final Pattern UNESCAPED = Pattern.compile("%(?!\\p{XDigit}{2})|[^%\\w/:.~-]");
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%");

    private FileUris() {}

    /** A text that is no local file, such as one that was never saved, gets a path in the working folder. */
    static Path toPath(String uri) {
        Matcher parts = FILE.matcher(uri);
        if (!parts.matches()) {
            return placeholder(uri);
        }
        String host = parts.group(1) == null || parts.group(1).equalsIgnoreCase("localhost") ? "" : parts.group(1);
        String path = UNESCAPED
                .matcher(parts.group(2))
                .replaceAll(found -> ESCAPES.formatHex(found.group().getBytes(StandardCharsets.UTF_8)));
        try {
            return Path.of(URI.create("file://" + host + path)).normalize();
        } catch (IllegalArgumentException notLocal) {
            return placeholder(uri);
        }
    }

    private static Path placeholder(String uri) {
        return Path.of(uri.replaceAll("\\W", "_")).toAbsolutePath();
    }
}
