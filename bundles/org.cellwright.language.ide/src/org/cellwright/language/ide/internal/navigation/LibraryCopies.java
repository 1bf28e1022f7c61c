package org.cellwright.language.ide.internal.navigation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.cellwright.core.InputException;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.text.Source;

/** Library models as read-only files, since editors open files and the models live in plug-ins. */
public final class LibraryCopies {
    private static final Map<String, Path> COPIES = new HashMap<>();

    private LibraryCopies() {}

    /** The file that an editor can open for a scope. */
    public static synchronized Path pathOf(FileScope file) {
        return file.path()
                .orElseGet(() -> COPIES.compute(
                        file.source().name(),
                        (name, copy) -> copy != null && Files.exists(copy) ? copy : write(file.source())));
    }

    private static Path write(Source source) {
        String name =
                source.name()
                                .substring(Math.max(
                                                source.name().lastIndexOf(':'),
                                                source.name().lastIndexOf('/'))
                                        + 1) + ".cell";
        try {
            Path folder = Files.createTempDirectory("cellwright-library");
            folder.toFile().deleteOnExit();
            Path copy = Files.writeString(folder.resolve(name), source.text());
            copy.toFile().deleteOnExit();
            copy.toFile().setReadOnly();
            return copy;
        } catch (IOException e) {
            throw InputException.cannotWrite(Path.of(System.getProperty("java.io.tmpdir"), name), e);
        }
    }
}
