package org.modeforge.internal.matching;

import java.util.Arrays;
import org.modeforge.internal.harmonic.Geometry;
import org.modeforge.internal.typing.Group;
import java.util.List;
import java.util.Optional;
import org.modeforge.internal.forcefield.Potential;
import org.modeforge.internal.topology.Site;
import java.util.stream.Stream;
import org.modeforge.internal.forcefield.Term;
import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.Units;
/** One group's term, with what the fit may change about it and by how much. */
final class Adjustable {
    /** Enough that no program takes the line for missing; in kcal/mol/rad². */
    private static final double TOKEN_CONSTANT = 0.01;
    /** As shares of the local constant. The floor keeps a redundant angle from vanishing. */
    private static final double WEAKEST = 0.02;
    private static final double STIFFEST = 4;

    /** In Å. */
    private static final double LONGEST_SHIFT = 0.5;

    /** A soft metal-metal bond alone holds two halves against their repulsion. */
 private static final double SHORTEST_METAL_METAL_SHIFT = 1;
    private static final double WIDEST_SHIFT = Math.toRadians(20);

    private final Group group;
    private final Pin pin;
    private final double[] x;
    private final TorsionShape shape;
    private final List<Probe> probes;
    private final boolean straight;
 private final boolean betweenMetals;
    /** The constant with which these probes alone would have the QM's compliance. */
    private final double local;
    private final double target;

    Adjustable(Group group, Pin pin, Site site, Reference reference) {
        this.group = group;
        this.pin = pin;
        this.x = site.molecule().coordinates();
        this.shape = group.kind().isSpring() || group.role() == Group.Role.FLAT ? new TorsionShape(Optional.empty(), List.of()) : TorsionShape.of(group, site);
        this.probes = probes(group, shape, site);
        this.straight = group.role() == Group.Role.LINEAR || (group.role() == Group.Role.PIVOT && Pivot.of(group, site).stream().anyMatch(Pivot::isOpposite));
        this.betweenMetals = Arrays.stream(group.members().get(0)).allMatch(site::isMetal);
 this.target = probes.stream().mapToDouble(probe -> probe.compliance(reference.compliance())).sum();
        this.local = probes.isEmpty() ? 0 : probes.size() / probes.stream().mapToDouble(probe -> Math.abs(probe.compliance(reference.compliance()))).sum();
    }

    Group group() { return group; }

    Pin pin() { return pin; }

    List<Probe> probes() { return probes; }

    /** The sum of the probes' QM compliances. */
    double target() { return target; }

    double local() { return local; }

    /** The term at the QM geometry, with its local constant. */
    Term start() {
        if (group.kind().isSpring()) {
            double k = probes.isEmpty() ? Units.fromAmberConstant(TOKEN_CONSTANT) : local;
            return pin.applyTo(new Term(group.kind(), group.members(), new Potential.Spring(k, unshiftedRest())));
        }
        Term flat = new Term(group.kind(), group.members(), Potential.Fourier.FLAT);
        return pin.applyTo(probes.isEmpty() ? flat : withStiffness(flat, local / 4));
    }

    double unshiftedRest() { return straight ? Math.PI : group.values(x).getAverage(); }

    boolean hasFreeStiffness() { return !probes.isEmpty() && !pin.holdsStiffness(); }

    /** A torsion may lose its barrier to the others about its bond. */
    double weakest() { return group.kind() == TermKind.TORSION ? 0 : WEAKEST * local; }

    double stiffest() { return STIFFEST * local; }

    /** The spring constant, or the barrier of the well. */
    double stiffness(Term term) {
        return group.kind().isSpring() ? term.spring().k() : shape.well().map(well -> term.fourier().barrier(well.periodicity())).orElse(0.0);
    }

    /** A spring keeps the load that it carries, as far as its bounds allow. */
    Term withStiffness(Term term, double stiffness) {
        if (!group.kind().isSpring()) {
            Potential.Cosine well = shape.well().orElseThrow();
            return term.with(term.fourier().with(new Potential.Cosine(well.periodicity(), stiffness, well.phase())));
        }
        double shift = (term.spring().rest() - unshiftedRest()) * term.spring().k() / stiffness;
        return term.with(new Potential.Spring(stiffness, hasFreeRest() ? unshiftedRest() + Math.max(lowestShift(), Math.min(highestShift(), shift)) : term.spring().rest()));
    }

    boolean hasFreeRest() { return group.kind().isSpring() && !straight && !probes.isEmpty() && !pin.holdsRest(); }

    double lowestShift() {
        double ofBond = betweenMetals ? SHORTEST_METAL_METAL_SHIFT : LONGEST_SHIFT;
        return -Math.min(unshiftedRest() / 2, group.kind() == TermKind.BOND ? ofBond : WIDEST_SHIFT);
    }

    double highestShift() { return group.kind() == TermKind.BOND ? LONGEST_SHIFT : Math.min(WIDEST_SHIFT, Math.PI - unshiftedRest()); }

    List<Integer> levers() { return pin.holdsRest() ? List.of() : shape.levers(); }

    private static List<Probe> probes(Group group, TorsionShape shape, Site site) {
        double[] x = site.molecule().coordinates();
        Stream<int[]> members = group.members().stream();
        if (!group.kind().isSpring()) {
            return shape.well().map(well -> members.map(atoms -> new Probe(
                    -well.periodicity() * well.periodicity() * Math.cos(well.periodicity() * Geometry.value(x, atoms) - well.phase()), Geometry.row(x, atoms))).toList()).orElse(List.of());
        }
        return switch (group.role()) {
            case LINEAR -> members.flatMap(atoms -> Geometry.bends(x, atoms).stream()).map(row -> new Probe(1, row)).toList();
            case PIVOT -> Pivot.of(group, site).stream().flatMap(pivot -> pivot.probes().stream()).toList();
            case ORDINARY -> members.map(atoms -> new Probe(1, Geometry.row(x, atoms))).toList();
            case WITHIN_RING, FLAT -> List.of();
        };
    }
}
