/** Constants that several bundles share, and that are not API. */
package org.cellwright.core.internal;
