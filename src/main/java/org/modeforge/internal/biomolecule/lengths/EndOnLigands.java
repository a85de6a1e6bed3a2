package org.modeforge.internal.biomolecule.lengths;

import java.util.Collections;
import java.util.List;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.Diatomic;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.harmonic.Geometry;

/**
 * The angle at which a diatomic ligand binds. Entries often have it wrong by 20 to 40°, since a map shows two light atoms beside a
 * metal poorly, and a wrong angle changes how the bond to the metal mixes with the ligand's own.
 */
final class EndOnLigands {
    /** In degrees, how far a protein may really bend one. */
    private static final double STRAIN = 10;

    private EndOnLigands() {}

    /** Turns the far atom of each that is further off to the usual angle. One that bridges or binds side-on stays. */
    static void mend(double[] x, MetalSite site, Biomolecule molecule, Decisions decisions) {
        Connectivity covalent = site.protein().covalent();
        List<Integer> bound = site.bonds().stream().map(bond -> bond[1]).toList();
        for (int[] bond : site.bonds()) {
            if (covalent.degree(bond[1]) != 1 || Collections.frequency(bound, bond[1]) > 1) {
                continue;
            }
            int[] atoms = {bond[0], bond[1], covalent.neighbours(bond[1]).get(0)};
            double angle = Math.toDegrees(Geometry.value(x, atoms));
            Diatomic.of(
                            site.protein().molecule().element(atoms[1]),
                            site.protein().molecule().element(atoms[2]))
                    .flatMap(Diatomic::angle)
                    .filter(usual -> covalent.degree(atoms[2]) == 1
                            && !bound.contains(atoms[2])
                            && Math.abs(angle - usual) > STRAIN)
                    .ifPresent(usual -> {
                        turn(x, atoms, Math.toRadians(usual));
                        decisions.add(
                                molecule.label(atoms[0]) + " - " + molecule.label(atoms[1]) + " - "
                                        + molecule.label(atoms[2]),
                                Text.format("turned from %.0f to %.0f degrees", angle, usual),
                                "that is the angle at which this ligand binds",
                                BuildOption.NO_LIGANDS);
                    });
        }
    }

    private static void turn(double[] x, int[] atoms, double angle) {
        Vector3 inward = Vector3.at(x, atoms[0]).minus(Vector3.at(x, atoms[1])).unit();
        Vector3 bond = Vector3.at(x, atoms[2]).minus(Vector3.at(x, atoms[1]));
        Vector3 aside = Geometry.isStraight(x, atoms)
                ? inward.perpendicular()
                : inward.cross(bond).cross(inward).unit();
        inward.times(Math.cos(angle))
                .plus(aside.times(Math.sin(angle)))
                .times(Geometry.value(x, atoms[1], atoms[2]))
                .minus(bond)
                .addTo(x, atoms[2]);
    }
}
