import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Fills sdk/lib with the class path of a Java program that uses Cellwright: the bundles that do jobs, and all that their
 * manifests require. Its argument is the product's folder.
 */
public final class SdkLib {
    private static final String WANTED = "org\\.cellwright\\.(?!ui\\b|cli$|launcher$).*";

    private record Bundle(Path jar, Attributes headers) {
        String name() {
            return names("Bundle-SymbolicName").getFirst();
        }

        /** The bundles or packages in a header, without the optional ones. */
        List<String> names(String header) {
            return Stream.of(Objects.requireNonNullElse(headers.getValue(header), "")
                            .replace("\"optional\"", "optional")
                            .replaceAll("\"[^\"]*\"", "")
                            .split(","))
                    .filter(clause -> !clause.isBlank() && !clause.contains("resolution:=optional"))
                    .map(clause -> clause.split(";")[0].strip())
                    .toList();
        }

        boolean needs(Bundle other) {
            List<String> imported = new ArrayList<>(names("Import-Package"));
            imported.removeAll(names("Export-Package"));
            return names("Require-Bundle").contains(other.name())
                    || other.names("Export-Package").stream().anyMatch(imported::contains);
        }
    }

    private SdkLib() {}

    public static void main(String[] arguments) throws IOException {
        Path product = Path.of(arguments[0]);
        List<Bundle> all = new ArrayList<>();
        try (Stream<Path> files = Files.list(product.resolve("plugins"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                try (JarFile jar = new JarFile(file.toFile())) {
                    all.add(new Bundle(file, jar.getManifest().getMainAttributes()));
                }
            }
        }
        Set<Bundle> needed = new LinkedHashSet<>();
        all.stream().filter(bundle -> bundle.name().matches(WANTED)).forEach(bundle -> collect(bundle, all, needed));
        Path folder = Files.createDirectories(product.resolve("sdk/lib"));
        for (Bundle bundle : needed) {
            linkOrCopy(bundle.jar(), folder.resolve(bundle.jar().getFileName()));
        }
    }

    private static void collect(Bundle bundle, List<Bundle> all, Set<Bundle> needed) {
        if (needed.add(bundle)) {
            all.stream().filter(bundle::needs).forEach(other -> collect(other, all, needed));
        }
    }

    /** A hard link takes no space, in a tar archive either, and is still a file that users can copy. */
    private static void linkOrCopy(Path from, Path to) throws IOException {
        try {
            Files.createLink(to, from);
        } catch (FileSystemException | UnsupportedOperationException e) {
            Files.copy(from, to);
        }
    }
}
