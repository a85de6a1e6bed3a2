/** The command line. */
@NullMarked
package org.modeforge.cli;

import org.jspecify.annotations.NullMarked;
