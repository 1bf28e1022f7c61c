/** The application: its window, menus, perspectives, welcome page and workspace. */
package org.cellwright.ui.internal.app;
