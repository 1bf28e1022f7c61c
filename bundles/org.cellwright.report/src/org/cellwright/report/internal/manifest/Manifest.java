package org.cellwright.report.internal.manifest;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.execution.InstalledBundle;

/**
 * What a folder of results was made from, and how. Its components are the keys of manifest.json. Paths have forward slashes;
 * those of inputs start from the folder of the .cell file, and those of outputs from the folder of results.
 *
 * @param product Cellwright's version
 * @param estimators the kinds that ran; one that is not listed, as in the first release's manifests, had revision 1
 * @param request the job and its options; empty in the first release's manifests
 * @param command the same request as a command line, for readers and for the first release
 */
public record Manifest(
        int format,
        String product,
        String java,
        String platform,
        List<Plugin> plugins,
        List<EstimatorRevision> estimators,
        JsonObject request,
        Command command,
        Folder folder,
        List<Hashed> sources,
        List<Hashed> data,
        List<Seed> seeds,
        List<Hashed> outputs) {
    public static final String FILE = "manifest.json";

    /** Goes up only when a key is removed or changes its meaning. */
    private static final int FORMAT = 1;

    public Manifest {
        estimators = Objects.requireNonNullElse(estimators, List.of());
        request = Objects.requireNonNullElseGet(request, JsonObject::new);
    }

    public record EstimatorRevision(String kind, int revision) {}

    public record Plugin(String id, String version, String sha256) {}

    /** @param sha256 empty for what is no regular file, such as a pipe */
    public record Hashed(String path, String sha256) {}

    /** Where the .cell file was: from the folder of results, and on the machine that wrote them. */
    public record Folder(String relative, String absolute) {}

    public record Seed(String study, String scenario, int seed, int repeats) {}

    /**
     * A log on the command line.
     *
     * @param notes what followed its name, such as {@code @80%}
     * @param name what the results call it
     */
    public record NamedLog(String path, String notes, String name) {}

    /** @param flags only those that bear on the results */
    public record Command(String name, String file, List<NamedLog> logs, List<String> flags) {
        public String line() {
            return Stream.of(
                            Stream.of("cellwright", name, file),
                            logs.stream().map(log -> log.path + log.notes),
                            flags.stream())
                    .flatMap(words -> words)
                    .map(word -> word.matches("[\\w%@=,./+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                    .collect(Collectors.joining(" "));
        }
    }

    /** Hashes the inputs as they are now. The paths of the command are taken as the caller's, and made portable. */
    public static Manifest of(Command given, InputFiles inputs, Path results) {
        Path file = Path.of(given.file);
        Path home = real(file.toAbsolutePath().getParent());
        Function<Path, String> portable =
                path -> portable(path, file.toAbsolutePath().getParent());
        Function<List<Path>, List<Hashed>> hashed = paths -> paths.stream()
                .map(path -> new Hashed(portable.apply(path), hash(path)))
                .distinct()
                .toList();
        return new Manifest(
                FORMAT,
                InstalledBundle.productVersion(),
                Runtime.version().toString(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                inputs.plugins().stream().map(Manifest::plugin).toList(),
                List.of(),
                new JsonObject(),
                new Command(
                        given.name,
                        file.getFileName().toString(),
                        given.logs.stream()
                                .map(log -> new NamedLog(portable.apply(Path.of(log.path)), log.notes, log.name))
                                .toList(),
                        given.flags),
                new Folder(relative(real(results), home), home.toString()),
                hashed.apply(inputs.sources()),
                hashed.apply(inputs.data()),
                List.of(),
                List.of());
    }

    public Manifest withRequest(JsonObject json) {
        return new Manifest(
                format,
                product,
                java,
                platform,
                plugins,
                estimators,
                json,
                command,
                folder,
                sources,
                data,
                seeds,
                outputs);
    }

    /** @throws InputException if the folder has no sound manifest that this version can read */
    public static Manifest read(Path results) {
        Path file = results.resolve(FILE);
        if (!Files.exists(file)) {
            throw new InputException(
                    Location.of(results),
                    "there is no " + FILE + " here",
                    "Name a folder that 'compare' or 'run' wrote with -o. If that was interrupted, run it again.");
        }
        JsonObject json = readJson(file, FORMAT);
        try {
            Manifest manifest = new GsonBuilder().create().fromJson(json, Manifest.class);
            // Gson leaves null what is missing, and drops null when it writes.
            if (!new GsonBuilder()
                            .serializeNulls()
                            .create()
                            .toJsonTree(manifest)
                            .toString()
                            .equals(new GsonBuilder()
                                    .create()
                                    .toJsonTree(manifest)
                                    .toString())
                    || Stream.of(
                                    manifest.plugins,
                                    manifest.estimators,
                                    manifest.sources,
                                    manifest.data,
                                    manifest.outputs,
                                    manifest.command.logs,
                                    manifest.command.flags)
                            .flatMap(List::stream)
                            .anyMatch(Objects::isNull)) {
                throw damaged(file, "a part of it is missing");
            }
            Stream.concat(
                            Stream.of(manifest.command.file, manifest.folder.relative, manifest.folder.absolute),
                            Stream.concat(manifest.inputs().stream(), manifest.outputs.stream())
                                    .map(Hashed::path))
                    .forEach(Path::of);
            return manifest;
        } catch (JsonParseException | InvalidPathException e) {
            throw damaged(file, "a part of it has the wrong form");
        }
    }

    /** An object with a format of at most the one given. */
    static JsonObject readJson(Path file, int newest) {
        try (var in = Files.newBufferedReader(file)) {
            if (JsonParser.parseReader(in) instanceof JsonObject object
                    && object.get("format") instanceof JsonPrimitive format
                    && format.isNumber()) {
                if (format.getAsDouble() > newest) {
                    throw new InputException(
                            Location.of(file),
                            "this file has the format " + format + ", and this Cellwright reads up to " + newest,
                            "Use a newer Cellwright.");
                }
                return object;
            }
            throw damaged(file, "it names no format");
        } catch (JsonParseException e) {
            throw damaged(file, "it is no sound JSON in UTF-8");
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    static InputException damaged(Path file, String how) {
        return new InputException(
                Location.of(file), "this file is damaged: " + how, "Get it anew, or run the study again.");
    }

    public Manifest completed(List<Comparison> comparisons, List<Hashed> written) {
        List<Seed> used = comparisons.stream()
                .flatMap(comparison -> comparison.rankings().stream())
                .map(ranking -> ranking.getFirst().conditions())
                .filter(Conditions::isRandom)
                .map(one -> new Seed(one.study(), one.name().split(" ")[0], one.seed(), one.repeats()))
                .distinct()
                .toList();
        List<EstimatorRevision> revisions = Comparison.results(comparisons).stream()
                .map(EstimatorResult::kind)
                .distinct()
                .sorted()
                .map(kind -> new EstimatorRevision(kind, installedRevision(kind)))
                .toList();
        return new Manifest(
                format, product, java, platform, plugins, revisions, request, command, folder, sources, data, used,
                written);
    }

    public String toJson() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(this) + "\n";
    }

    public List<Hashed> inputs() {
        return Stream.concat(sources.stream(), data.stream()).toList();
    }

    int recordedRevision(String kind) {
        return estimators.stream()
                .filter(estimator -> estimator.kind.equals(kind))
                .mapToInt(EstimatorRevision::revision)
                .findFirst()
                .orElse(1);
    }

    static int installedRevision(String kind) {
        return Catalog.find(ExtensionPoint.ESTIMATORS, kind).orElseThrow().revision();
    }

    static Plugin plugin(String id) {
        InstalledBundle installed = InstalledBundle.named(id);
        return new Plugin(
                id, installed.version(), installed.file().map(Manifest::hash).orElse(""));
    }

    public static String hash(Path file) {
        try {
            return Files.isRegularFile(file)
                    ? MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString()
                    : "";
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    /** What is named as inside a folder stays so, even if a link leads out of it. */
    public static String portable(Path file, Path folder) {
        Path absolute = file.toAbsolutePath();
        boolean inside = absolute.normalize().startsWith(folder.normalize())
                && real(absolute.normalize()).equals(real(absolute));
        return inside || absolute.getParent() == null
                ? relative(folder.normalize(), absolute.normalize())
                : relative(real(folder), real(absolute.getParent()).resolve(absolute.getFileName()));
    }

    private static String relative(Path from, Path to) {
        // On Windows, no relative path leads to another drive.
        Path path = from.getRoot().equals(to.getRoot()) ? from.relativize(to) : to;
        return path.toString().isEmpty() ? "." : path.toString().replace(File.separatorChar, '/');
    }

    /** With links followed, as far as the path exists. */
    private static Path real(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            return absolute.getParent() == null
                    ? absolute
                    : real(absolute.getParent()).resolve(absolute.getFileName()).normalize();
        }
    }
}
