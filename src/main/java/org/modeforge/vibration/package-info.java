/** Local and normal vibrational modes. Atoms count from 0; lengths are in Å and angles in radians. */
@NullMarked
package org.modeforge.vibration;

import org.jspecify.annotations.NullMarked;
