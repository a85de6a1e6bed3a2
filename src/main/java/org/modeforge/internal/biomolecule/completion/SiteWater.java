package org.modeforge.internal.biomolecule.completion;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Clusters;

/** Adds the water that a bonded metal must have and the structure does not show, where there is room for it. */
final class SiteWater {
    /** In Å, the least distances to an atom that can take a hydrogen bond, and to any other. */
    private static final double POLAR_ROOM = 2.5;

    private static final double ROOM = 2.95;
    private static final int DIRECTIONS = 2000;

    private final List<Monomer> monomers;
    private final Decisions decisions;
    private final Neighbourhood around;
    private final boolean blind;

    /** A row of {@code shells.tsv}. */
    record Shell(int fewest, int usual, List<Double> angles, double narrowest, boolean leavesIfBare) {
        private static final Map<String, Shell> ALL = Resources.rows("biomolecule/shells.tsv").stream()
                .flatMap(row -> Stream.of(row.get(0).split(" "))
                        .map(metal -> Map.entry(
                                metal,
                                new Shell(
                                        Integer.parseInt(row.get(1)),
                                        Integer.parseInt(row.get(2)),
                                        Stream.of(row.get(3).split(" "))
                                                .map(Double::valueOf)
                                                .toList(),
                                        Double.parseDouble(row.get(4)),
                                        row.get(5).equals("free")))))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

        /** Empty too for a metal that comes with ligands of its own, as in heme. */
        static Optional<Shell> of(Atom metal) {
            return metal.monomer().atoms().size() > 1
                    ? Optional.empty()
                    : Optional.ofNullable(ALL.get(metal.element().symbol()));
        }
    }

    SiteWater(List<Monomer> monomers, Deposit.Experiment experiment, Decisions decisions) {
        this.monomers = monomers;
        this.decisions = decisions;
        this.around = new Neighbourhood(monomers, 6);
        this.blind =
                experiment.isCoarse() || monomers.stream().noneMatch(monomer -> monomer.kind() == Monomer.Kind.WATER);
    }

    /** A finished calculation says for itself which ligands its site has. */
    void add() {
        if (decisions.choices().get(BuildOption.SITE_WATER)
                && decisions.choices().first(BuildOption.FROM).isEmpty()) {
            Neighbourhood.atoms(monomers).stream()
                    .filter(atom -> atom.element().isMetal() && !atom.contacts().isEmpty())
                    .forEach(metal -> Shell.of(metal).ifPresent(shell -> fill(metal, shell)));
        }
    }

    private void fill(Atom metal, Shell shell) {
        int wanted = blind && !staysOpen(metal)
                ? shell.usual
                : Math.min(shell.fewest, isInMacrocycle(metal) ? 0 : shell.usual);
        int added = 0;
        while (metal.contacts().size() < wanted) {
            Optional<Vector3> place = vacancy(metal, shell);
            if (place.isEmpty()) {
                break;
            }
            Monomer.Origin old = metal.monomer().origin();
            Monomer water = new Monomer(
                    "HOH",
                    new Monomer.Origin(
                            old.chain(),
                            old.number() + "w" + ++added,
                            old.unit(),
                            old.segment(),
                            1,
                            ' ',
                            old.depositedChain()));
            monomers.add(water);
            metal.coordinate(water.add("O", Element.withSymbol("O").orElseThrow(), place.get(), true));
            decisions.add(
                    water.label(),
                    "added at " + metal.label(),
                    "that metal has room for it, and too few donors without it",
                    BuildOption.SITE_WATER);
        }
        if (added > 0) {
            decisions
                    .about(Topic.COORDINATION)
                    .warn(metal.label() + " had only " + (metal.contacts().size() - added) + " donors, and was given "
                            + (added == 1 ? "a water" : added + " waters") + " where it has room. "
                            + BuildOption.SITE_WATER.flag() + " leaves it as it was.");
        }
    }

    /** Soft donors, and four that lie in a square, often have no others beside them. */
    private static boolean staysOpen(Atom metal) {
        List<Atom> donors = metal.contacts();
        return isInMacrocycle(metal)
                || (!Coordination.isHard(metal)
                        && (donors.stream().anyMatch(donor -> !donor.is("N", "O"))
                                || (donors.size() == 4
                                        && donors.stream()
                                                .allMatch(one -> donors.stream()
                                                        .anyMatch(other -> metal.angle(one, other) > 150)))));
    }

    private static boolean isInMacrocycle(Atom metal) {
        return Clusters.byKey(
                        metal.contacts().stream().filter(donor -> donor.is("N")).toList(), Atom::monomer)
                .stream()
                .anyMatch(same -> same.size() >= 4);
    }

    /** The free place whose angles to the donors are nearest to the usual ones. Free water there gives way later. */
    private Optional<Vector3> vacancy(Atom metal, Shell shell) {
        double length = metal.element().covalentRadius()
                + Element.withSymbol("O").orElseThrow().covalentRadius();
        List<Vector3> bonds = metal.contacts().stream()
                .map(donor -> donor.position().minus(metal.position()))
                .toList();
        List<Atom> obstacles = Stream.concat(
                        around.near(metal.position()).stream()
                                .filter(atom -> atom.monomer().kind() != Monomer.Kind.WATER || atom.isDonor()),
                        monomers.stream()
                                .flatMap(monomer -> monomer.atoms().stream())
                                .filter(atom -> atom.isBuilt() && atom.isDonor()))
                .filter(atom -> !atom.equals(metal) && !metal.contacts().contains(atom))
                .toList();
        return IntStream.range(0, DIRECTIONS)
                .mapToObj(index -> Directions.onSphere(index, DIRECTIONS))
                .filter(direction ->
                        bonds.stream().allMatch(bond -> Math.toDegrees(bond.angleTo(direction)) >= shell.narrowest))
                .map(direction -> metal.position().plus(direction.times(length)))
                .filter(place -> obstacles.stream()
                        .allMatch(atom ->
                                atom.position().minus(place).length() >= (atom.is("N", "O", "F") ? POLAR_ROOM : ROOM)))
                .min(Comparator.comparingDouble(place -> bonds.stream()
                        .mapToDouble(bond -> misfit(Math.toDegrees(bond.angleTo(place.minus(metal.position()))), shell))
                        .sum()));
    }

    private static double misfit(double angle, Shell shell) {
        return shell.angles.stream()
                .mapToDouble(usual -> Math.pow(angle - usual, 2))
                .min()
                .orElseThrow();
    }
}
