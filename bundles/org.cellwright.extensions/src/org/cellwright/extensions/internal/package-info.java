/** Loading plug-in jars, reporting their faults, and their precedence over built-in contributions. */
package org.cellwright.extensions.internal;
