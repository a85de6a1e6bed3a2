package org.modeforge.internal.matching;

import java.util.function.Consumer;
import java.util.ArrayList;
import org.modeforge.internal.forcefield.ForceField;
import org.modeforge.internal.harmonic.Geometry;
import org.modeforge.internal.typing.Group;
import java.util.stream.IntStream;
import java.util.List;
import org.modeforge.internal.linalg.Matrix;
import org.modeforge.internal.forcefield.Potential;
import org.modeforge.internal.topology.Site;
import org.modeforge.internal.forcefield.Term;
import java.util.function.ToDoubleFunction;
import org.modeforge.internal.typing.Typing;
import org.modeforge.internal.harmonic.WilsonRow;
import org.modeforge.internal.forcefield.WrittenPrecision;
/** Fits the bonded terms of a typed site to its reference. */
public final class Matching {
    private static final int MOST_ROUNDS = Integer.getInteger("mr", 12);
    /** The rounds end when no constant changes by more than this share of its upper bound. */
    private static final double SETTLED = 1e-4;

    private final Reference reference;
    private final List<Adjustable> all;
    private final ForceField start;

    /** @param pins what the user fixed, for each group of the typing */
    public Matching(Site site, Typing typing, double[] charges, List<Pin> pins, Reference reference) {
        this.reference = reference;
        this.all = IntStream.range(0, pins.size()).mapToObj(index -> new Adjustable(typing.groups().get(index), pins.get(index), site, reference)).toList();
        this.start = new ForceField(site, typing.types(), charges, all.stream().map(Adjustable::start).toList());
    }

    /** Constants and rest values depend on each other, so they are fitted in turn. */
    public ForceField matched(boolean forceBalance, Consumer<String> progress) {
        StiffnessFit fit = new StiffnessFit(all, reference.molecule());
        double[] targets = all.stream().mapToDouble(Adjustable::target).toArray();
        ForceField field = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            progress.accept("matching the local constants, round " + (round + 1) + " of at most " + MOST_ROUNDS);
 StiffnessFit.Result result = fit.fit(field, targets);
            double change = largestChange(field.terms(), result.terms());
            field = field.withTerms(round < 2 ? result.terms() : halfway(field.terms(), result.terms()));
            if (forceBalance) {
                field = field.withTerms(ForceBalance.balance(all, field, result.compliance()));
            }
            if (Boolean.getBoolean("trace")) System.err.println(round + " " + change);
            if (round > 0 && change < SETTLED) {
                break;
            }
        }
        return WrittenPrecision.round(field);
    }

    /** The matched force field with its bonds and angles by another method, at rest at the QM geometry. */
    public ForceField by(Method method, ForceField matched) {
        if (method == Method.MATCHED) {
            return matched;
        }
        ToDoubleFunction<int[]> constant = method == Method.LOCAL ? localConstants() : new Seminario(reference, start.site().connectivity(), method == Method.MODIFIED_SEMINARIO)::constant;
        List<Term> terms = new ArrayList<>(matched.terms());
        for (int index = 0; index < terms.size(); index++) {
            Adjustable adjustable = all.get(index);
            Group group = adjustable.group();
            if (group.kind().isSpring()) {
                boolean ofRing = group.role() == Group.Role.PIVOT || group.role() == Group.Role.WITHIN_RING;
                double k = ofRing ? terms.get(index).spring().k() : group.members().stream().mapToDouble(constant).average().orElseThrow();
                terms.set(index, adjustable.pin().applyTo(terms.get(index).with(new Potential.Spring(k, adjustable.unshiftedRest()))));
            }
        }
        return WrittenPrecision.round(matched.withTerms(terms));
    }

    /** For each term, how far force balance moved its rest value from the QM's. */
    public List<Double> shifts(ForceField field) {
        return IntStream.range(0, all.size()).mapToObj(index -> all.get(index).hasFreeRest() ? field.terms().get(index).spring().rest() - all.get(index).unshiftedRest() : 0).toList();
    }

    private ToDoubleFunction<int[]> localConstants() {
        Matrix compliance = reference.exactCompliance();
        double[] x = reference.molecule().coordinates();
        return atoms -> {
            WilsonRow row = atoms.length == 2 ? Geometry.row(x, atoms) : Geometry.bends(x, atoms).get(0);
            return 1 / row.through(compliance, row);
        };
    }

    private double largestChange(List<Term> before, List<Term> after) {
        return IntStream.range(0, all.size()).filter(index -> all.get(index).hasFreeStiffness())
                .mapToDouble(index -> Math.abs(all.get(index).stiffness(after.get(index)) - all.get(index).stiffness(before.get(index))) / all.get(index).stiffest()).max().orElse(0);
    }

    private List<Term> halfway(List<Term> before, List<Term> after) {
        return IntStream.range(0, all.size()).mapToObj(index -> {
            Adjustable term = all.get(index);
            return term.hasFreeStiffness() ? term.withStiffness(before.get(index), (term.stiffness(before.get(index)) + term.stiffness(after.get(index))) / 2) : before.get(index);
        }).toList();
    }
}
