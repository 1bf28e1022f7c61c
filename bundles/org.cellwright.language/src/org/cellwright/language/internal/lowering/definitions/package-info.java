/** Constants, functions and parts: finding them, checking their names, and matching arguments to them. */
package org.cellwright.language.internal.lowering.definitions;
