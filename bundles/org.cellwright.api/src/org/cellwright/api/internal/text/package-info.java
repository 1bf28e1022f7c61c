/** Results as text for people and as JSON for programs. */
package org.cellwright.api.internal.text;
