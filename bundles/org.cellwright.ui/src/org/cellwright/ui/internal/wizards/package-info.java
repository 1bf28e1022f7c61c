/** The wizards that create files: from an example, from the library, or by a fit. */
package org.cellwright.ui.internal.wizards;
