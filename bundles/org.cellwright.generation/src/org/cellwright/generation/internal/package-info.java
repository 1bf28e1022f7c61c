/** Adapts a step program to firmware: the embedded interface, and the checks behind the status flags. */
package org.cellwright.generation.internal;
