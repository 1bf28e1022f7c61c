package org.cellwright.language.ide.internal.services;

import org.cellwright.core.Problem;

/** A change that corrects a problem. */
public record Fix(String title, Problem problem, Edit edit) {}
