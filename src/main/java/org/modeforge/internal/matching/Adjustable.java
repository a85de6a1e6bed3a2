package org.modeforge.internal.matching;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.modeforge.internal.Units;
import org.modeforge.internal.forcefield.Potential;
import org.modeforge.internal.forcefield.Term;
import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.harmonic.Geometry;
import org.modeforge.internal.topology.Site;
import org.modeforge.internal.typing.Group;

/** One group's term, with what the fit may change about it and by how much. */
final class Adjustable {
    /** Enough that no program takes the line for missing; in kcal/mol/rad². */
    private static final double TOKEN_CONSTANT = 0.01;
    /** As shares of the local constant. The floor keeps a redundant angle from vanishing. */
    private static final double WEAKEST = 0.02;

    private static final double STIFFEST = 4;
    private static final double HIGHEST_BARRIER = 4 / Units.KCAL_PER_MOL_PER_AJ;

    /** In Å. */
    private static final double LONGEST_SHIFT = 0.5;

    private static final double WIDEST_SHIFT = Math.toRadians(20);

    private final Group group;
    private final Pin pin;
    private final double[] x;
    private final TorsionShape shape;
    private final List<Probe> probes;
    private final boolean straight;

    /** The constant with which these probes alone would have the QM's compliance. */
    private final double local;

    private final double target;

    Adjustable(Group group, Pin pin, Site site, Targets targets) {
        this.group = group;
        this.pin = pin;
        this.x = site.molecule().coordinates();
        this.shape = group.kind().isSpring() || group.role() == Group.Role.FLAT
                ? new TorsionShape(Optional.empty(), List.of())
                : TorsionShape.of(group, site);
        this.probes = probes(group, shape, site);
        this.straight = group.role() == Group.Role.LINEAR
                || (group.role() == Group.Role.PIVOT
                        && Pivot.of(group, site).stream().anyMatch(Pivot::isOpposite));

        this.target = probes.stream()
                .mapToDouble(probe -> probe.compliance(group.kind(), targets))
                .sum();
        this.local = probes.isEmpty()
                ? 0
                : probes.size()
                        / probes.stream()
                                .mapToDouble(probe -> Math.abs(probe.compliance(group.kind(), targets)))
                                .sum();
    }

    Group group() {
        return group;
    }

    Pin pin() {
        return pin;
    }

    List<Probe> probes() {
        return probes;
    }

    /** The sum of the probes' QM compliances. */
    double target() {
        return target;
    }

    double local() {
        return local;
    }

    /** The term at the QM geometry, with its local constant. */
    Term start() {
        if (group.kind().isSpring()) {
            double k = probes.isEmpty() ? Units.fromAmberConstant(TOKEN_CONSTANT) : local;
            return pin.applyTo(new Term(group.kind(), group.members(), new Potential.Spring(k, unshiftedRest())));
        }
        Term flat = new Term(group.kind(), group.members(), Potential.Fourier.FLAT);
        return pin.applyTo(probes.isEmpty() ? flat : withStiffness(flat, local / 4));
    }

    double unshiftedRest() {
        return straight ? Math.PI : group.values(x).getAverage();
    }

    boolean hasFreeStiffness() {
        return !probes.isEmpty() && !pin.holdsStiffness();
    }

    /** A torsion may lose its barrier to the others about its bond. */
    double weakest() {
        return group.kind() == TermKind.TORSION ? 0 : WEAKEST * local;
    }

    /** A soft torsion may need a high barrier to hold a conjugated group flat against the repulsion of its hydrogens. */
    double stiffest() {
        return Math.max(STIFFEST * local, group.kind().isSpring() ? 0 : HIGHEST_BARRIER);
    }

    /** The spring constant; for a torsion, the barrier with which its well alone would have the same curvature. */
    double stiffness(Term term) {
        if (group.kind().isSpring()) {
            return term.spring().k();
        }
        return shape.well()
                .map(well -> term.fourier().cosines().stream()
                                .mapToDouble(this::curvature)
                                .sum()
                        / curvature(well))
                .orElse(0.0);
    }

    private double curvature(Potential.Cosine cosine) {
        return group.members().stream()
                .mapToDouble(atoms -> cosine.curvature(Geometry.value(x, atoms)))
                .sum();
    }

    /** Sets the barrier of a lever. The well makes up for its curvature, or the two halves of the fit would chase each other. */
    Term withLever(Term term, int periodicity, double barrier) {
        Term levered = term.with(term.fourier().with(new Potential.Cosine(periodicity, barrier, 0)));
        return shape.well().isPresent() ? withStiffness(levered, stiffness(term)) : levered;
    }

    /** A spring keeps the load that it carries, as far as its bounds allow. */
    Term withStiffness(Term term, double stiffness) {
        if (!group.kind().isSpring()) {
            Potential.Cosine well = shape.well().orElseThrow();
            double barrier = term.fourier().barrier(well.periodicity()) + stiffness - stiffness(term);
            return term.with(term.fourier().with(new Potential.Cosine(well.periodicity(), barrier, well.phase())));
        }
        return withShift(
                term,
                stiffness,
                (term.spring().rest() - unshiftedRest()) * term.spring().k() / stiffness);
    }

    Term withShift(Term term, double k, double shift) {
        return term.with(new Potential.Spring(
                k,
                hasFreeRest()
                        ? unshiftedRest() + Math.max(lowestShift(), Math.min(highestShift(), shift))
                        : term.spring().rest()));
    }

    boolean hasFreeRest() {
        return group.kind().isSpring() && !straight && !probes.isEmpty() && !pin.holdsRest();
    }

    /** Whether a spring's shift is at one of its bounds. */
    boolean isOverloaded(Term term) {
        if (!hasFreeRest() || !hasFreeStiffness()) {
            return false;
        }
        double shift = term.spring().rest() - unshiftedRest();
        return shift <= 0.95 * lowestShift() || shift >= 0.95 * highestShift();
    }

    double lowestShift() {

        return -Math.min(unshiftedRest() / 2, group.kind() == TermKind.BOND ? LONGEST_SHIFT : WIDEST_SHIFT);
    }

    double highestShift() {
        return group.kind() == TermKind.BOND ? LONGEST_SHIFT : Math.min(WIDEST_SHIFT, Math.PI - unshiftedRest());
    }

    List<Integer> levers() {
        return pin.holdsRest() ? List.of() : shape.levers();
    }

    private static List<Probe> probes(Group group, TorsionShape shape, Site site) {
        double[] x = site.molecule().coordinates();
        Stream<int[]> members = group.members().stream();
        if (!group.kind().isSpring()) {
            return shape.well()
                    .map(well -> members.map(atoms ->
                                    new Probe(well.curvature(Geometry.value(x, atoms)), atoms, Geometry.row(x, atoms)))
                            .toList())
                    .orElse(List.of());
        }
        return switch (group.role()) {
            case LINEAR ->
                members.flatMap(atoms -> Geometry.bends(x, atoms).stream().map(row -> new Probe(1, atoms, row)))
                        .toList();
            case PIVOT ->
                Pivot.of(group, site).stream()
                        .flatMap(pivot -> pivot.probes().stream())
                        .toList();
            case ORDINARY ->
                members.map(atoms -> new Probe(1, atoms, Geometry.row(x, atoms)))
                        .toList();
            case WITHIN_RING, FLAT -> List.of();
        };
    }
}
