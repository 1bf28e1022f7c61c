package org.cellwright.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.report.internal.manifest.Manifest;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.execution.Execution;

/**
 * What compare or run is about to do.
 *
 * @param logs those that the command line names
 */
record Job(Path file, List<Manifest.NamedLog> logs, InputFiles inputs, Function<Execution, List<Comparison>> work) {}
