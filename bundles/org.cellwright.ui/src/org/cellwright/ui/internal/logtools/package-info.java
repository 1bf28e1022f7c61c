/** The pages of the Data view: logs over time and over one another, their samples, and their cycles. */
package org.cellwright.ui.internal.logtools;
