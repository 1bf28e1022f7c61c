/** The commands. Each job's command is made from the options that its request declares. */
package org.cellwright.cli.internal.commands;
