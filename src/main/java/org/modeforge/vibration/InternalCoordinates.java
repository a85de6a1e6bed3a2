package org.modeforge.vibration;

import java.util.List;
import java.util.stream.Stream;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.topology.Connectivity;
import org.modeforge.internal.topology.Site;

/** The coordinates of a molecule's bonds, which are found from its geometry. */
public final class InternalCoordinates {
    private InternalCoordinates() {}

    public static List<InternalCoordinate> bonds(Molecule molecule) {
        return bonds(Site.perceive(molecule).connectivity()).toList();
    }

    public static List<InternalCoordinate> bondsAndAngles(Molecule molecule) {
        Connectivity graph = Site.perceive(molecule).connectivity();
        return Stream.concat(
                        bonds(graph),
                        graph.angles().stream()
                                .map(atoms -> new InternalCoordinate.Angle(atoms[0], atoms[1], atoms[2])))
                .toList();
    }

    private static Stream<InternalCoordinate> bonds(Connectivity graph) {
        return graph.bonds().stream().map(atoms -> new InternalCoordinate.Bond(atoms[0], atoms[1]));
    }
}
