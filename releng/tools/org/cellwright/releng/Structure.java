package org.cellwright.releng;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the bundles to the rules of docs/architecture.md. */
public final class Structure {
    /** These are found through the extension points alone, as anyone's would be. */
    private static final Set<String> CONTRIBUTIONS = Set.of("data.formats", "library", "estimators", "targets");

    private static final String PREFIX = "org.cellwright.";
    private static final Pattern WINDOWS =
            Pattern.compile("org\\.eclipse\\.(swt|jface|ui|e4\\.ui)|java\\.awt|javax\\.swing");
    private static final Pattern PRINTING =
            Pattern.compile("\\b(System\\s*\\.(out|err|console)|FileDescriptor\\.(out|err))\\b");
    private static final Pattern TEXT_OR_COMMENT = Pattern.compile(
            "(?s)\"\"\".*?\"\"\"|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)'|//[^\n]*|/\\*.*?\\*/");

    private record Bundle(String name, Path folder, Attributes headers) {
        /** The clauses of a header, without what is quoted in them. */
        List<String> clauses(String header) {
            return Stream.of(Objects.requireNonNullElse(headers.getValue(header), "")
                            .replaceAll("\"[^\"]*\"", "")
                            .split(","))
                    .map(String::strip)
                    .filter(clause -> !clause.isEmpty())
                    .toList();
        }

        List<String> needs() {
            return Stream.of("Require-Bundle", "Import-Package", "Fragment-Host")
                    .flatMap(header -> clauses(header).stream())
                    .map(clause -> clause.split(";")[0])
                    .toList();
        }

        List<String> filesWith(Pattern code) throws IOException {
            List<String> found = new ArrayList<>();
            for (Path source : Folders.files(folder.resolve("src"), ".java")) {
                if (code.matcher(TEXT_OR_COMMENT
                                .matcher(Files.readString(source))
                                .replaceAll(""))
                        .find()) {
                    found.add(Product.CHECKOUT.relativize(source).toString());
                }
            }
            return found;
        }

        boolean isUi() {
            return (name + ".").startsWith("ui.");
        }
    }

    private Structure() {}

    public static void main(String[] arguments) throws Exception {
        List<Bundle> bundles = new ArrayList<>();
        for (Path folder : Folders.children(Product.CHECKOUT.resolve("bundles"))) {
            if (Files.exists(folder.resolve(JarFile.MANIFEST_NAME))) {
                try (InputStream manifest = Files.newInputStream(folder.resolve(JarFile.MANIFEST_NAME))) {
                    bundles.add(new Bundle(
                            folder.getFileName().toString().replace(PREFIX, ""),
                            folder,
                            new Manifest(manifest).getMainAttributes()));
                }
            }
        }
        new Cases(1)
                .add("dependencies point one way", () -> dependenciesPointOneWay(bundles))
                .add("only ui bundles touch SWT", () -> onlyUiTouchesSwt(bundles))
                .add("only the command line prints", () -> onlyTheCommandLinePrints(bundles))
                .add("internal packages are hidden", () -> internalPackagesAreHidden(bundles))
                .add("every bundle is shipped", () -> everyBundleIsShipped(bundles))
                .exit("structure");
    }

    /** The names in the first column of the page's table of bundles, from the bottom up. */
    private static List<String> order() throws IOException {
        return Files.readAllLines(Product.CHECKOUT.resolve("docs/architecture.md")).stream()
                .dropWhile(line -> !line.startsWith("| `" + PREFIX + "` |"))
                .skip(2)
                .takeWhile(line -> line.startsWith("|"))
                .flatMap(row ->
                        Stream.of(row.split("\\|")[1].replaceAll("[` ]", "").split(",")))
                .toList()
                .reversed();
    }

    private static void dependenciesPointOneWay(List<Bundle> bundles) throws IOException {
        List<String> order = order();
        List<String> faults = new ArrayList<>();
        for (Bundle bundle : bundles) {
            if (!order.contains(bundle.name())) {
                faults.add(bundle.name() + " is missing from the table in docs/architecture.md");
            }
            for (String need : bundle.needs()) {
                String other = need.replace(PREFIX, "");
                boolean below = order.contains(other) && order.indexOf(other) < order.indexOf(bundle.name());
                if (need.startsWith(PREFIX) && (!below || CONTRIBUTIONS.contains(other) || other.equals("cli"))) {
                    faults.add(bundle.name() + " needs " + other);
                }
            }
        }
        Cases.demandNone(faults, "these do not:");
    }

    private static void onlyUiTouchesSwt(List<Bundle> bundles) throws IOException {
        List<String> faults = new ArrayList<>();
        int seen = 0;
        for (Bundle bundle : bundles) {
            if (bundle.isUi()) {
                seen += bundle.filesWith(WINDOWS).size();
            } else {
                faults.addAll(bundle.filesWith(WINDOWS));
                bundle.needs().stream()
                        .filter(WINDOWS.asPredicate())
                        .forEach(need -> faults.add(bundle.name() + " needs " + need));
            }
        }
        Cases.demand(seen > 0, "the search does not even find SWT in the ui bundles");
        Cases.demandNone(faults, "so do these:");
    }

    private static void onlyTheCommandLinePrints(List<Bundle> bundles) throws IOException {
        List<String> faults = new ArrayList<>();
        for (Bundle bundle : bundles) {
            if (List.of("cli", "launcher").contains(bundle.name())) {
                Cases.demand(
                        !bundle.filesWith(PRINTING).isEmpty(),
                        "the search does not even find printing in " + bundle.name());
            } else {
                faults.addAll(bundle.filesWith(PRINTING));
            }
        }
        Cases.demandNone(faults, "so do these:");
    }

    private static void internalPackagesAreHidden(List<Bundle> bundles) {
        Cases.demandNone(
                bundles.stream()
                        .flatMap(bundle -> bundle.clauses("Export-Package").stream())
                        .filter(clause -> clause.contains(".internal")
                                && !clause.contains("x-friends")
                                && !clause.contains("x-internal"))
                        .toList(),
                "these are exported to everyone:");
    }

    private static void everyBundleIsShipped(List<Bundle> bundles) throws IOException {
        Set<String> shipped = Folders.children(Product.HOME.resolve("plugins")).stream()
                .map(jar -> jar.getFileName().toString().split("_")[0])
                .collect(Collectors.toSet());
        Cases.demandNone(
                bundles.stream()
                        .map(bundle -> PREFIX + bundle.name())
                        .filter(name -> !shipped.contains(name))
                        .toList(),
                "these are in no feature:");
    }
}
