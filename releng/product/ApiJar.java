import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/**
 * Gathers the packages that Cellwright's bundles export to everyone, and the schemas of the extension points, in one jar
 * for plug-ins to be compiled against. Its arguments are the folder of bundles and the jar to write.
 */
public final class ApiJar {
    private ApiJar() {}

    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(arguments[0]));
                JarOutputStream api = new JarOutputStream(Files.newOutputStream(Path.of(arguments[1])))) {
            for (Path file : files.sorted().toList()) {
                if (file.getFileName().toString().matches("org\\.cellwright\\..*\\.jar")) {
                    copyExported(file, api);
                }
            }
        }
    }

    private static void copyExported(Path file, JarOutputStream api) throws IOException {
        try (JarFile bundle = new JarFile(file.toFile())) {
            List<String> folders = exportedFolders(bundle);
            for (JarEntry entry : Collections.list(bundle.entries())) {
                String name = entry.getName();
                String folder = name.substring(0, Math.max(0, name.lastIndexOf('/')));
                if (name.endsWith(".class") && folders.contains(folder) || name.endsWith(".exsd")) {
                    api.putNextEntry(new JarEntry(name));
                    bundle.getInputStream(entry).transferTo(api);
                }
            }
        }
    }

    private static List<String> exportedFolders(JarFile bundle) throws IOException {
        String header = bundle.getManifest().getMainAttributes().getValue("Export-Package");
        return Stream.of((header == null ? "" : header)
                        .replaceAll("\"[^\"]*\"", "")
                        .split(","))
                .filter(clause -> !clause.contains("x-friends") && !clause.contains("x-internal"))
                .map(clause -> clause.split(";")[0].strip().replace('.', '/'))
                .toList();
    }
}
