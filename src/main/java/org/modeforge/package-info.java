/** What every part of modeforge shares. Packages under {@code internal} are not public API. */
@NullMarked
package org.modeforge;

import org.jspecify.annotations.NullMarked;
