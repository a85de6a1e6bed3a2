/** Results as people and programs read them: terminal text, JSON, CSV and offline pages. */
@NullMarked
package org.modeforge.internal.report;

import org.jspecify.annotations.NullMarked;
