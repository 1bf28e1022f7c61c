package org.cellwright.launcher.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Copies and deletes folders with their contents. */
final class FileTrees {
    private FileTrees() {}

    /** The copy can be written to, even if the original cannot. */
    static void copy(Path from, Path to) throws IOException {
        if (!Files.isDirectory(from)) {
            Files.write(to, Files.readAllBytes(from));
            return;
        }
        Files.createDirectories(to);
        try (DirectoryStream<Path> children = Files.newDirectoryStream(from)) {
            for (Path child : children) {
                copy(child, to.resolve(child.getFileName()));
            }
        }
    }

    /** Deletes what it can, and follows no link. */
    static void delete(Path tree) {
        File[] children = Files.isDirectory(tree, LinkOption.NOFOLLOW_LINKS)
                ? tree.toFile().listFiles()
                : null;
        for (File child : children == null ? new File[0] : children) {
            delete(child.toPath());
        }
        tree.toFile().delete();
    }
}
