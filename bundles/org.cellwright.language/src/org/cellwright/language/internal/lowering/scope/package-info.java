/** Loads files, resolves the names of declarations, and collects problems. */
package org.cellwright.language.internal.lowering.scope;
