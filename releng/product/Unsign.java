import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Removes the signatures from a folder of jars. Equinox does not check them. */
public final class Unsign {
    private Unsign() {}

    public static void main(String[] arguments) throws IOException {
        for (Path jar : matching(Path.of(arguments[0]), ".*\\.jar")) {
            try (FileSystem content = FileSystems.newFileSystem(jar)) {
                for (Path signature : matching(content.getPath("META-INF"), ".*\\.(SF|RSA|DSA|EC)")) {
                    Files.delete(signature);
                }
            }
        }
    }

    private static List<Path> matching(Path folder, String name) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(name))
                    .toList();
        }
    }
}
