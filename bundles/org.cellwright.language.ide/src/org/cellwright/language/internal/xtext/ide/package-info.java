/** Sets up Xtext's content-assist parser, which finds what the grammar allows next. */
package org.cellwright.language.internal.xtext.ide;
