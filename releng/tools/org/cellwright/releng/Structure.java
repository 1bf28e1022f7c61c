package org.cellwright.releng;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks the bundles against the rules of docs/architecture.md. */
public final class Structure {
    /** These are found through the extension points alone, as anyone's would be. */
    private static final Set<String> CONTRIBUTIONS = Set.of("data.formats", "library", "estimators", "targets");

    private static final String PREFIX = "org.cellwright.";
    private static final String PACKAGE_INFO = "package-info.java";
    private static final int MAX_CLASSES = 30;
    private static final Pattern INTERNALS_OUTSIDE_CLI =
            Pattern.compile("org\\.cellwright\\.(?!cli\\.)[\\w.]+\\.internal\\.");
    private static final Pattern UI_TOOLKITS =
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

        /** The names of the source files in each package. Generated sources are left out. */
        Map<String, List<String>> packages() throws IOException {
            Path sources = folder.resolve("src");
            return Folders.files(sources, ".java").stream()
                    .collect(Collectors.groupingBy(
                            file -> sources.relativize(file.getParent())
                                    .toString()
                                    .replace(File.separatorChar, '.'),
                            TreeMap::new,
                            Collectors.mapping(file -> file.getFileName().toString(), Collectors.toList())));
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
                .add("identify and live do not need study", () -> studyIsNotNeeded(bundles))
                .add("a package's name says whether it is API", () -> namesSayWhatIsApi(bundles))
                .add("packages are described and small", () -> packagesAreDescribedAndSmall(bundles))
                .add("class names are unique", () -> classNamesAreUnique(bundles))
                .add("cli imports no internals of other bundles", () -> cliImportsOnlyApi(bundles))
                .add("every bundle has tests", () -> everyBundleHasTests(bundles))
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
        Cases.requireNone(faults, "these do not:");
    }

    private static void onlyUiTouchesSwt(List<Bundle> bundles) throws IOException {
        List<String> faults = new ArrayList<>();
        int seen = 0;
        for (Bundle bundle : bundles) {
            if (bundle.isUi()) {
                seen += bundle.filesWith(UI_TOOLKITS).size();
            } else {
                faults.addAll(bundle.filesWith(UI_TOOLKITS));
                bundle.needs().stream()
                        .filter(UI_TOOLKITS.asPredicate())
                        .forEach(need -> faults.add(bundle.name() + " needs " + need));
            }
        }
        Cases.require(seen > 0, "the search does not even find SWT in the ui bundles");
        Cases.requireNone(faults, "so do these:");
    }

    private static void onlyTheCommandLinePrints(List<Bundle> bundles) throws IOException {
        List<String> faults = new ArrayList<>();
        for (Bundle bundle : bundles) {
            if (List.of("cli", "launcher").contains(bundle.name())) {
                Cases.require(
                        !bundle.filesWith(PRINTING).isEmpty(),
                        "the search does not even find printing in " + bundle.name());
            } else {
                faults.addAll(bundle.filesWith(PRINTING));
            }
        }
        Cases.requireNone(faults, "so do these:");
    }

    private static void studyIsNotNeeded(List<Bundle> bundles) {
        Cases.requireNone(
                Stream.of("identify", "live")
                        .filter(name -> dependsOn(name, "study", bundles))
                        .toList(),
                "these do, directly or through another bundle:");
    }

    private static boolean dependsOn(String name, String other, List<Bundle> bundles) {
        Set<String> reached = new HashSet<>(Set.of(PREFIX + name));
        for (int pass = 0; pass < bundles.size(); pass++) {
            for (Bundle bundle : bundles) {
                if (reached.contains(PREFIX + bundle.name())) {
                    reached.addAll(bundle.needs());
                }
            }
        }
        return reached.contains(PREFIX + other);
    }

    private static void namesSayWhatIsApi(List<Bundle> bundles) throws IOException {
        List<String> faults = new ArrayList<>();
        for (Bundle bundle : bundles) {
            Set<String> api = bundle.clauses("Export-Package").stream()
                    .filter(clause -> !clause.contains("x-friends") && !clause.contains("x-internal"))
                    .map(clause -> clause.split(";")[0])
                    .collect(Collectors.toSet());
            for (String name : Stream.concat(bundle.packages().keySet().stream(), api.stream())
                    .distinct()
                    .toList()) {
                if (isInternal(name) == api.contains(name)) {
                    faults.add(name + (isInternal(name) ? " is" : " is not") + " exported to everyone");
                }
            }
        }
        Cases.requireNone(faults, "a package is exported to everyone exactly if its name has no 'internal', but:");
    }

    private static boolean isInternal(String name) {
        return (name + ".").contains(".internal.");
    }

    private static void packagesAreDescribedAndSmall(List<Bundle> bundles) throws IOException {
        List<String> faults = new ArrayList<>();
        for (Bundle bundle : bundles) {
            bundle.packages().forEach((name, files) -> {
                if (!files.contains(PACKAGE_INFO)) {
                    faults.add(name + " has no " + PACKAGE_INFO);
                }
                // The API has one request for each job, and users import them from one package.
                long classes = files.stream()
                        .filter(file -> !file.equals(PACKAGE_INFO)
                                && !(name.equals(PREFIX + "api") && file.endsWith("Request.java")))
                        .count();
                if (classes > MAX_CLASSES) {
                    faults.add(name + " has more than " + MAX_CLASSES + " classes; split it by feature");
                }
            });
        }
        Cases.requireNone(faults, "these are not:");
    }

    private static void classNamesAreUnique(List<Bundle> bundles) throws IOException {
        Map<String, List<String>> packagesByFile = new TreeMap<>();
        for (Bundle bundle : bundles) {
            bundle.packages()
                    .forEach((name, files) -> files.forEach(file -> packagesByFile
                            .computeIfAbsent(file, key -> new ArrayList<>())
                            .add(name)));
        }
        packagesByFile.remove(PACKAGE_INFO);
        Cases.requireNone(
                packagesByFile.entrySet().stream()
                        .filter(entry -> entry.getValue().size() > 1)
                        .map(entry -> entry.getKey() + " is in " + String.join(" and ", entry.getValue()))
                        .toList(),
                "these are not:");
    }

    private static void cliImportsOnlyApi(List<Bundle> bundles) throws IOException {
        Bundle cli = bundles.stream()
                .filter(bundle -> bundle.name().equals("cli"))
                .findFirst()
                .orElseThrow();
        Cases.requireNone(cli.filesWith(INTERNALS_OUTSIDE_CLI), "these files do:");
    }

    private static void everyBundleHasTests(List<Bundle> bundles) throws IOException {
        List<String> faults = new ArrayList<>();
        for (Bundle bundle : bundles) {
            Path tests = Product.CHECKOUT.resolve("tests/" + PREFIX + bundle.name() + ".tests");
            if (!bundle.packages().isEmpty()
                    && Folders.files(tests, "Test.java").isEmpty()) {
                faults.add(Product.CHECKOUT.relativize(tests).toString());
            }
        }
        Cases.requireNone(faults, "these are missing or empty:");
    }

    private static void everyBundleIsShipped(List<Bundle> bundles) throws IOException {
        Set<String> shipped = Folders.children(Product.HOME.resolve("plugins")).stream()
                .map(jar -> jar.getFileName().toString().split("_")[0])
                .collect(Collectors.toSet());
        Cases.requireNone(
                bundles.stream()
                        .map(bundle -> PREFIX + bundle.name())
                        .filter(name -> !shipped.contains(name))
                        .toList(),
                "these are in no feature:");
    }
}
