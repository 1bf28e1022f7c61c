package org.cellwright.ui.internal.jobs;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobOption;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.OptionForm;

/**
 * What the user has entered in the form of a job.
 *
 * @param folder where relative paths start
 * @param texts the fields, by the options' names
 * @param logs the lists of logs, by the options' names
 */
record JobEntries(String job, Path folder, Map<String, String> texts, Map<String, List<LogInput>> logs) {
    static boolean isLogList(JobOption<?> option) {
        return option.kind() == JobOption.Kind.LOG && option.declaration().many();
    }

    /** @throws InvalidRequestException if a value does not suit its option */
    @SuppressWarnings("unchecked") // The values of an option of the kind LOG are LogInputs.
    Request<?> request() {
        Request<?> request = Request.of(job);
        texts.forEach((name, text) -> {
            JobOption<?> option = request.option(name);
            if (JobFields.namesFile(option)) {
                Stream<String> names =
                        option.declaration().many() ? Stream.of(text.split(File.pathSeparator)) : Stream.of(text);
                request.setText(
                        name, names.map(one -> locate(option, one.strip())).toArray(String[]::new));
            } else {
                JobFields.apply(Map.of(name, text), request);
            }
        });
        logs.forEach((name, inputs) -> request.setAll((JobOption<LogInput>) request.option(name), inputs));
        return request;
    }

    /** In the field of a log, a name that is no file is that of a block. */
    private String locate(JobOption<?> option, String text) {
        try {
            String path = FileChoice.resolve(folder, text).toString();
            boolean isBlock = option.kind() == JobOption.Kind.LOG
                    && !Files.exists(LogInput.parse(path).file().orElseThrow());
            return isBlock ? text : path;
        } catch (IllegalArgumentException e) {
            throw new InvalidRequestException(OptionForm.label(option.name()) + ": " + e.getMessage());
        }
    }
}
