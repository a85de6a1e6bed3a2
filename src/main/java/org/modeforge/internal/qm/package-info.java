/** One reader for each QM program. Units are converted here. */
@NullMarked
package org.modeforge.internal.qm;

import org.jspecify.annotations.NullMarked;
