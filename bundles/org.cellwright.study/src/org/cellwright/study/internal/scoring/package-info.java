/** Scores of an estimate, their pooling over repeats, and their headings, legend and CSV form. */
package org.cellwright.study.internal.scoring;
