/** The grammar, and the set-up of the parser that Xtext generates from it. */
package org.cellwright.language.internal.xtext;
