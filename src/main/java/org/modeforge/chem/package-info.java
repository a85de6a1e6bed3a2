/** Elements and molecules. Lengths are in Å, masses in amu, and atoms count from 0. */
@NullMarked
package org.modeforge.chem;

import org.jspecify.annotations.NullMarked;
