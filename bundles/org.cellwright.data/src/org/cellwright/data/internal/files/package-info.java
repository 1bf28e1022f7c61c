/** Opening and writing files, and the formats shared with live devices. */
package org.cellwright.data.internal.files;
