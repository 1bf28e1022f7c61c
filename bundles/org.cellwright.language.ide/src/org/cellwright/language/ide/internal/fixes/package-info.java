/** Changes that correct a problem, or keep the paths in a text right when files move. */
package org.cellwright.language.ide.internal.fixes;
