/** The passes that optimise a step program and schedule it into statements. */
package org.cellwright.symbolic.internal.passes;
