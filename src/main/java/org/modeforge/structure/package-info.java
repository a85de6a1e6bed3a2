/** Reads structures without a Hessian: xyz, mol2 and PDB. */
@NullMarked
package org.modeforge.structure;

import org.jspecify.annotations.NullMarked;
