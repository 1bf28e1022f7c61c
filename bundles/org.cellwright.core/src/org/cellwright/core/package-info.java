/** What every bundle uses: units, problems with their location and remedy, progress, and atomic writing of files. */
package org.cellwright.core;
