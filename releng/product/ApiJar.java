import java.io.BufferedOutputStream;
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
 * for plug-ins to be compiled against, and their sources in another. Its arguments are the product's folder and the
 * checkout's folder of bundles.
 */
public final class ApiJar {
    private ApiJar() {}

    public static void main(String[] arguments) throws IOException {
        Path product = Path.of(arguments[0]);
        try (Stream<Path> files = Files.list(product.resolve("plugins"));
                JarOutputStream api = create(product.resolve("sdk/cellwright-api.jar"));
                JarOutputStream sources = create(product.resolve("sdk/cellwright-api-sources.jar"))) {
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                if (name.matches("org\\.cellwright\\..*\\.jar")) {
                    copyExported(file, Path.of(arguments[1], name.split("_")[0], "src"), api, sources);
                }
            }
        }
    }

    private static JarOutputStream create(Path jar) throws IOException {
        return new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)));
    }

    private static void copyExported(Path file, Path sourceFolder, JarOutputStream api, JarOutputStream sources)
            throws IOException {
        try (JarFile bundle = new JarFile(file.toFile())) {
            List<String> folders = exportedFolders(bundle);
            for (JarEntry entry : Collections.list(bundle.entries())) {
                String name = entry.getName();
                String folder = name.substring(0, Math.max(0, name.lastIndexOf('/')));
                if (name.endsWith(".class") && folders.contains(folder) || name.endsWith(".exsd")) {
                    api.putNextEntry(new JarEntry(name));
                    bundle.getInputStream(entry).transferTo(api);
                    String source = name.replace(".class", ".java");
                    if (Files.exists(sourceFolder.resolve(source))) {
                        sources.putNextEntry(new JarEntry(source));
                        Files.copy(sourceFolder.resolve(source), sources);
                    }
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
