/** Tests that operate the running workbench through its widgets. */
package org.cellwright.ui.tests;
