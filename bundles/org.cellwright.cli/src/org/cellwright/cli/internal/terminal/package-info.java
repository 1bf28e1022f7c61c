/** Standard output and standard error: results, messages and the progress bar. */
package org.cellwright.cli.internal.terminal;
