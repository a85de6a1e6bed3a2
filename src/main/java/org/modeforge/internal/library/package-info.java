/** The library of force constants: its records, its SQLite file, its text form, and how they merge. */
@NullMarked
package org.modeforge.internal.library;

import org.jspecify.annotations.NullMarked;
