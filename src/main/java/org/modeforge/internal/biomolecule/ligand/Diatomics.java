package org.modeforge.internal.biomolecule.ligand;

import java.util.List;
import java.util.Optional;
import org.modeforge.internal.biomolecule.Diatomic;
import org.modeforge.internal.biomolecule.completion.Atom;

/**
 * Carbon monoxide, cyanide, nitric oxide and dinitrogen at a metal. They are often part of the metal's own residue, where their shape
 * cannot tell them from formaldehyde or an imine, and where definitions draw them in many ways.
 */
final class Diatomics {
    /** In Å. Methoxide, methylamine, hydroxylamine and hydrazine are longer than 1.4. */
    private static final double LONGEST = 1.32;

    private Diatomics() {}

    static void apply(List<Atom> atoms) {
        for (Atom donor : atoms) {
            if (donor.isDonor() && donor.neighbours().size() == 1) {
                Atom end = donor.neighbours().get(0);
                Optional<Integer> order =
                        Diatomic.of(donor.element(), end.element()).flatMap(Diatomic::order);
                if (order.isPresent()
                        && end.neighbours().size() == 1
                        && donor.distance(end) < LONGEST
                        && donor.shownHydrogens().orElse(0)
                                        + end.shownHydrogens().orElse(0)
                                == 0) {
                    donor.bond(end, order.get());
                    donor.setHydrogens(0);
                    end.setHydrogens(0);
                }
            }
        }
    }
}
