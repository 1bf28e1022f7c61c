/** The editor services as the workbench and the language server call them. */
package org.cellwright.language.ide.internal.services;
