package org.modeforge.internal.amber;

import java.util.Locale;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.Text;

/** What atoms and the residue are called in AMBER's files. */
public final class Names {
    static final String RESIDUE = "MOL";

    private static final int LONGEST = 4;
    /** In base 36, the first number that starts with a letter. */
    private static final int LETTERED = 360;

    private Names() {}

    /** The atom's label where that fits in four characters, and otherwise its symbol with a code. */
    public static String atom(Molecule molecule, int atom) {
        String label = molecule.label(atom);
        return label.length() <= LONGEST
                ? label
                : molecule.element(atom).symbol()
                        + Integer.toString(LETTERED + atom, 36).toUpperCase(Locale.ROOT);
    }

    static String mass(Element element) {
        return Text.fixed(element.atomicWeight(), 4);
    }
}
