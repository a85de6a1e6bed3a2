/** Which atoms are bonded, and which are equivalent. */
@NullMarked
package org.modeforge.internal.topology;

import org.jspecify.annotations.NullMarked;
