package org.modeforge.internal.matching;

import java.util.List;
import java.util.Set;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.harmonic.Geometry;
import org.modeforge.internal.harmonic.WilsonRow;
import org.modeforge.internal.topology.Clusters;
import org.modeforge.internal.topology.Site;
import org.modeforge.internal.typing.Group;

/** The bend between a face-bound ring and another ligand, seen from the metal to the ring's centroid. */
record Pivot(Site site, int metal, List<Integer> first, List<Integer> second, int angles) {
    /** A ring this nearly opposite the other ligand rests there, which keeps the energy smooth as angles pass 180°. */
    private static final double OPPOSITE = Math.toRadians(160);

    /** One for each pair of ligands among a group's angles. */
    static List<Pivot> of(Group group, Site site) {
        return Clusters.byKey(
                        group.members(),
                        angle -> List.of(angle[1], Set.of(ligand(site, angle, 0), ligand(site, angle, 2))))
                .stream()
                .map(same -> new Pivot(
                        site, same.get(0)[1], ligand(site, same.get(0), 0), ligand(site, same.get(0), 2), same.size()))
                .toList();
    }

    boolean isOpposite() {
        return Geometry.value(corners(), 0, 1, 2) > OPPOSITE;
    }

    /** Each of the angles changes about as much as the bend does. */
    List<Probe> probes() {
        List<List<Integer>> corners = List.of(first, List.of(metal), second);
        return Geometry.bends(corners(), 0, 1, 2).stream()
                .map(bend -> {
                    double[] row = new double[3 * site.molecule().size()];
                    for (int corner = 0; corner < 3; corner++) {
                        for (int atom : corners.get(corner)) {
                            Vector3.at(bend.dense(9), corner)
                                    .times(1.0 / corners.get(corner).size())
                                    .addTo(row, atom);
                        }
                    }
                    return new Probe(angles, new int[] {first.get(0), metal, second.get(0)}, WilsonRow.of(row));
                })
                .toList();
    }

    private double[] corners() {
        double[] corners = new double[9];
        first.forEach(
                atom -> site.molecule().position(atom).times(1.0 / first.size()).addTo(corners, 0));
        site.molecule().position(metal).addTo(corners, 1);
        second.forEach(atom ->
                site.molecule().position(atom).times(1.0 / second.size()).addTo(corners, 2));
        return corners;
    }

    private static List<Integer> ligand(Site site, int[] angle, int end) {
        List<Integer> ring = site.boundRing(angle[1], angle[end]);
        return ring.isEmpty() ? List.of(angle[end]) : ring;
    }
}
