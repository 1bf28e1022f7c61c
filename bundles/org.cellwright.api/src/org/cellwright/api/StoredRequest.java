package org.cellwright.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.report.internal.manifest.Manifest;

/** Puts a comparison's request into a manifest, and takes it out again. */
final class StoredRequest {
    private final ComparisonRequest.Plan plan;
    private final JobContext context;
    private final Map<Path, String> versionsWhenRun = new LinkedHashMap<>();

    StoredRequest(ComparisonRequest.Plan plan, JobContext context) {
        this.plan = plan;
        this.context = context;
        Stream.concat(plan.inputs().sources().stream(), plan.inputs().data().stream())
                .filter(Files::isRegularFile)
                .forEach(file -> versionsWhenRun.put(file, version(file)));
    }

    private static String version(Path file) {
        return file.toFile().lastModified() + " " + file.toFile().length();
    }

    /** Refuses a folder in which something would be lost, and results that their files would not give again. */
    Manifest manifestFor(Path folder) {
        context.guard().checkFolder(folder, ResultsFolder.FILES);
        ResultsFolder.MARKS.forEach((name, mark) -> context.guard().checkOwn(folder.resolve(name), mark));
        ComparisonRequest request = plan.resolved();
        if (request.isSet(Request.FILE_TEXT)
                || logs(request).stream().anyMatch(log -> log.samples().isPresent())) {
            throw new InputException(
                    "a folder of results must be repeatable from files, but an input is only in memory",
                    "Save the .cell text, and write logs with LogFiles.write.");
        }
        versionsWhenRun.forEach((file, version) -> {
            if (!version(file).equals(version)) {
                throw new InputException(
                        Location.of(file), "this file has changed since the comparison was run", "Run it again.");
            }
        });
        Path home = context.path().toAbsolutePath().getParent();
        return Manifest.of(command(request), plan.inputs(), folder)
                .withRequest(RequestJson.write(
                        request, option -> !option.has(Trait.INCIDENTAL), file -> Manifest.portable(file, home)));
    }

    private static List<LogInput> logs(Request<?> request) {
        return request.getAll(CompareRequest.DATA);
    }

    private Manifest.Command command(ComparisonRequest request) {
        Path home = context.path().toAbsolutePath().getParent();
        List<Manifest.NamedLog> logs = logs(request).stream()
                .map(log -> new Manifest.NamedLog(
                        log.file()
                                .orElseGet(() -> home.resolve(log.block().orElseThrow()))
                                .toString(),
                        log.suffix(),
                        log.name().orElseThrow()))
                .toList();
        List<String> flags = request.options().stream()
                .filter(option -> request.isSet(option)
                        && Stream.of(Trait.POSITIONAL, Trait.INCIDENTAL, Trait.NOT_ON_COMMAND_LINE)
                                .noneMatch(option::has))
                .flatMap(option -> flags(request, option))
                .toList();
        return new Manifest.Command(request.job(), context.path().toString(), logs, flags);
    }

    private static <T> Stream<String> flags(Request<?> request, JobOption<T> option) {
        return request.getAll(option).stream()
                .map(value -> option.flag() + (value.equals(true) ? "" : "=" + option.format(value)));
    }

    /** @param locate finds the file that a stored path stands for */
    static ComparisonRequest read(Manifest manifest, Function<String, Path> locate) {
        Request<?> request = manifest.request().isEmpty()
                ? ofFirstRelease(manifest.command(), locate)
                : RequestJson.read(manifest.request(), locate);
        if (!(request instanceof ComparisonRequest comparison)) {
            throw new InvalidRequestException("'" + request.job() + "' is no comparison");
        }
        // Whatever a manifest holds, verifying it writes nothing and reaches no cluster.
        comparison.options().stream()
                .filter(option -> option.has(Trait.INCIDENTAL))
                .forEach(option -> comparison.setText(option.name()));
        return comparison;
    }

    /** Release 0.1.0 stored only the command line, with each flag as {@code --name} or {@code --name=value}. */
    private static Request<?> ofFirstRelease(Manifest.Command command, Function<String, Path> locate) {
        Request<?> request = Request.of(command.name()).set(Request.FILE, locate.apply(command.file()));
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String flag : command.flags()) {
            String[] parts = flag.split("=", 2);
            JobOption<?> option =
                    request.option(parts[0].replaceFirst("^--", "").replace('-', '_'));
            String value = parts.length == 1 ? "true" : parts[1];
            values.computeIfAbsent(option.name(), name -> new ArrayList<>())
                    .addAll(option.has(Trait.COMMA_SEPARATED) ? List.of(value.split(",")) : List.of(value));
        }
        values.forEach((name, texts) -> request.setText(name, texts.toArray(String[]::new)));
        if (!command.logs().isEmpty()) {
            request.setAll(
                    CompareRequest.DATA,
                    command.logs().stream()
                            .map(log -> LogInput.parse(locate.apply(log.path()) + log.notes())
                                    .withName(log.name()))
                            .toList());
        }
        return request;
    }
}
