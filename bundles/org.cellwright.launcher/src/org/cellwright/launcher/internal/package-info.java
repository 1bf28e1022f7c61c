/** Starts Equinox from the class path, with a start-up cache and a temporary folder for each run. */
package org.cellwright.launcher.internal;
