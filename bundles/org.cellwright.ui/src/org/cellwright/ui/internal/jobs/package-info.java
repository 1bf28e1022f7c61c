/** Runs any job of the API: a form that is made from its options, and a view of its result. */
package org.cellwright.ui.internal.jobs;
