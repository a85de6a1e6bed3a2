package org.modeforge.internal.amber;

import java.util.Arrays;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.Text;

/** AMBER's coordinate file. */
public final class Inpcrd {
    private Inpcrd() {}

    public static String text(Molecule molecule) {
        return Names.RESIDUE + "\n" + Text.format("%6d\n", molecule.size())
                + FortranFields.lines(
                        Arrays.stream(molecule.coordinates())
                                .mapToObj(value -> Text.format("%12s", fitted(value)))
                                .toList(),
                        6);
    }

    /** A coordinate far from the origin gives up decimals rather than spill into the next field. */
    private static String fitted(double value) {
        String full = Text.fixed(value, 7);
        return full.length() <= 12 ? full : Text.fixed(value, 7 + 12 - full.length());
    }
}
