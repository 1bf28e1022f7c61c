/** Executes the runs of a comparison on threads or on Spark, and resumes them from a journal. */
package org.cellwright.study.internal.execution;
