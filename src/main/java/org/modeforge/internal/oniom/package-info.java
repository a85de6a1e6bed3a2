/** Gaussian's molecular mechanics input. */
@NullMarked
package org.modeforge.internal.oniom;

import org.jspecify.annotations.NullMarked;
