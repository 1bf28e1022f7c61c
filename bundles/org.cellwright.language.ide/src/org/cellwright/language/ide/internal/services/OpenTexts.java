package org.cellwright.language.ide.internal.services;

import java.nio.file.Path;
import java.util.Optional;

/** The texts of open editors, which take precedence over the files on disk. */
@FunctionalInterface
public interface OpenTexts {
    OpenTexts NONE = file -> Optional.empty();

    /** @param file an absolute, normalised path */
    Optional<String> find(Path file);
}
