/** Writers of AMBER's files. */
@NullMarked
package org.modeforge.internal.amber;

import org.jspecify.annotations.NullMarked;
