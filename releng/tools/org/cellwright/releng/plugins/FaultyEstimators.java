package org.cellwright.releng.plugins;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** The plug-in "shaky": one sound estimator, "steady", and one for each way to fail. Its code is in a library inside it. */
public final class FaultyEstimators {
    private FaultyEstimators() {}

    public static void write(Path file) throws IOException {
        Jar.named(
                        "shaky",
                        Jar.estimator("steady", Faults.Steady.class, "")
                                + Jar.estimator("throwing", Faults.ThrowingStep.class, "")
                                + Jar.estimator("hanging", Faults.HangingStep.class, "")
                                + Jar.estimator("throwing_recipe", Faults.ThrowingRecipe.class, "")
                                + Jar.estimator("hanging_recipe", Faults.HangingRecipe.class, ""))
                .plus("Bundle-ClassPath: .,code.jar")
                .write(file);
        Path library = file.resolveSibling(file.getFileName() + ".library");
        new Jar("", "").write(library);
        try (FileSystem jar = FileSystems.newFileSystem(file)) {
            Files.move(library, jar.getPath("code.jar"));
            for (Class<?> type : Faults.class.getNestMembers()) {
                Files.delete(jar.getPath(type.getName().replace('.', '/') + ".class"));
            }
        }
    }
}
