package org.modeforge.internal.biomolecule.lengths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.harmonic.Geometry;

/**
 * A structure whose sites have the lengths that both it and the crystal statistics make most likely. At atomic resolution the
 * structure counts most, and at a poor one the statistics.
 *
 * @param lengths of every bond to a metal
 */
public record Mending(Biomolecule molecule, List<KnownLength> lengths) {
    /** In Å. A change that is worth a warning. */
    private static final double LARGE = 0.2;

    /** In Å, the error of a structure as a picture of another spin state than it has. */
    private static final double OTHER_STATE = 0.3;

    /** The error is the standard one that the structure's resolution leaves in a bond to a metal, in Å. */
    public static Mending of(Biomolecule deposited, double error, Decisions decisions) {
        Protein protein = deposited.protein();
        double[] x = protein.molecule().coordinates();
        Connectivity graph = Connectivity.of(
                protein.molecule().size(),
                Stream.concat(
                                protein.covalent().bonds().stream(),
                                deposited.sites().stream().flatMap(site -> site.bonds().stream()))
                        .toList());
        List<KnownLength> all = new ArrayList<>();
        for (MetalSite site : deposited.sites()) {
            List<KnownLength> own = new ArrayList<>();
            double least = error;
            for (int metal : site.metals()) {
                IonEvidence evidence = new IonEvidence(site, metal, new Shell(site, metal), error, decisions);
                Ion ion = evidence.ion(deposited.charges().get(metal));
                // A metal with no occupancy was put in the place of another.
                if (evidence.isOtherThanSeen(ion) || protein.record(metal).occupancy() == 0) {
                    least = Math.max(error, OTHER_STATE);
                } else {
                    evidence.check(ion);
                }
                own.addAll(evidence.shell().lengths(ion));
            }
            Regularisation.move(x, site, graph, own, Math.max(least, scatter(own)));
            EndOnLigands.mend(x, site, deposited, decisions);
            own.forEach(bond -> report(
                    bond,
                    Geometry.value(x, bond.metal(), bond.donor()),
                    protein.record(bond.metal()).occupancy() == 0 ? OTHER_STATE : error,
                    deposited,
                    decisions));
            all.addAll(own);
        }
        // As a PDB file holds them, so that a fit to the written file finds the same site.
        return new Mending(
                deposited.withCoordinates(
                        Arrays.stream(x).map(value -> Text.round(value, 3)).toArray()),
                all);
    }

    public KnownLength length(int metal, int donor) {
        return lengths.stream()
                .filter(bond -> bond.metal() == metal && bond.donor() == donor)
                .findFirst()
                .orElseThrow();
    }

    /** A site may be worse than its structure. This is the error that its ordinary bonds show, beyond twice their own spread. */
    private static double scatter(List<KnownLength> bonds) {
        return Math.sqrt(Math.max(
                0,
                bonds.stream()
                        .filter(bond -> bond.isGauge() && (bond.stretch() == Stretch.NONE || bond.deviation() < 0))
                        .mapToDouble(bond -> Math.pow(bond.deviation(), 2) - Math.pow(2 * bond.spread(), 2))
                        .average()
                        .orElse(0)));
    }

    private static void report(
            KnownLength bond, double length, double error, Biomolecule molecule, Decisions decisions) {
        String label = molecule.label(bond.metal()) + " - " + molecule.label(bond.donor());
        if (Math.abs(length - bond.deposited()) > LARGE) {
            decisions.add(
                    label,
                    Text.format("moved from %.2f to %.2f A", bond.deposited(), length),
                    Text.format("such bonds are %.2f A long, give or take %.2f", bond.mean(), bond.spread()),
                    BuildOption.NO_LIGANDS);
            decisions
                    .about(Topic.GEOMETRY)
                    .warn("Bonds to metals that are far from their usual lengths were changed by more than " + LARGE
                            + " A, and their atoms were moved. The report lists them.");
        }
        if (bond.beyondLimits(bond.deposited()) > Math.max(LARGE, 2 * error)) {
            decisions
                    .about(Topic.COORDINATION)
                    .alarm(Text.format(
                            "%s is %.2f A long in the structure, which is too long for such a bond, and it was drawn in to %.2f. If it is no bond, add %s %s.",
                            label,
                            bond.deposited(),
                            length,
                            BuildOption.NO_LIGANDS.flag(),
                            molecule.protein().residue(bond.donor()).id() + "@"
                                    + molecule.protein().record(bond.donor()).name()));
        }
    }
}
