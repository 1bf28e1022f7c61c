package org.cellwright.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.cellwright.report.Inputs;
import org.cellwright.report.Manifest;
import org.cellwright.study.Comparison;
import org.cellwright.study.Execution;

/**
 * What compare or run is about to do.
 *
 * @param logs those that the command line names
 */
record Job(Path file, List<Manifest.NamedLog> logs, Inputs inputs, Function<Execution, List<Comparison>> work) {}
