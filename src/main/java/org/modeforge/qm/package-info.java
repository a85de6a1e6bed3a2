/** Reads the results of quantum-chemical frequency calculations. */
@NullMarked
package org.modeforge.qm;

import org.jspecify.annotations.NullMarked;
