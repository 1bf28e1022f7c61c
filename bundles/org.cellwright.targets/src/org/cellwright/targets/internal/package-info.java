/** The built-in targets: C with its self-test and packs, Java, and FMU. */
package org.cellwright.targets.internal;
