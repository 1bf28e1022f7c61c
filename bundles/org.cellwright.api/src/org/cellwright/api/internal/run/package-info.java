/** What all jobs share while they run: loading files, reading logs, guarding outputs and collecting notices. */
package org.cellwright.api.internal.run;
