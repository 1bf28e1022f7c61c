package org.cellwright.language.ide.internal.services;

import java.nio.file.Path;
import java.util.Optional;

/** The texts that editors hold, which count for more than what is on disk. */
@FunctionalInterface
public interface OpenTexts {
    OpenTexts NONE = file -> Optional.empty();

    /** @param file an absolute, normalised path */
    Optional<String> find(Path file);
}
