/** The command line's entry point: it finds the command, and turns failures into messages and exit codes. */
package org.cellwright.cli.internal;
