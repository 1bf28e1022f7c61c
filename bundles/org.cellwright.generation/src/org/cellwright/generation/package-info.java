/** The API for code generation: a {@code Target} turns a {@code Subject} into an {@code Output}. */
package org.cellwright.generation;
