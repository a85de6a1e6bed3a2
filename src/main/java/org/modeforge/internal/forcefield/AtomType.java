package org.modeforge.internal.forcefield;

import org.modeforge.chem.Element;

/** An AMBER atom type. */
public record AtomType(String name, Element element, LennardJones lennardJones) {}
