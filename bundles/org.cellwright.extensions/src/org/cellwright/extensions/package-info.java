/** The extension points, the catalog of installed contributions, and their options. */
package org.cellwright.extensions;
