package org.modeforge.internal.biomolecule.lengths;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.base.linalg.Trend;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Ions;

/** What the lengths of a metal's bonds say about it: its spin, and whether it can be the element and the ion that it is said to be. */
record IonEvidence(MetalSite site, int metal, Shell shell, double error, Decisions decisions) {
    /** In Å. The lengths must fit the less usual spin state better by this, and by a third of their error. */
    private static final double USUAL_SPIN = 0.04;

    /** In Å. A median that is this far off is a bond valence sum that is off by 30%. Most of the structure's error is allowed besides. */
    private static final double OTHER_ION = 0.1;

    /** In Å, the most of that allowance, so that magnesium is told from calcium at any resolution. */
    private static final double MOST_ALLOWED = 0.14;

    /** Fewer bonds than this say more of their own errors than of the ion. */
    private static final int FEWEST = 3;

    private static final List<Ion> COMMON = List.of(
            Ion.of("Mg", 2),
            Ion.of("Ca", 2),
            Ion.of("Na", 1),
            Ion.of("K", 1),
            Ion.of("Zn", 2),
            Ion.of("Mn", 2),
            Ion.of("Fe", 3));

    /** Elements are mistaken for each other in a map only if their electrons differ by less than this factor. */
    private static final double ALIKE_IN_MAP = 1.75;

    /** In Å. No refinement leaves all the bonds of the right ion this far off. */
    private static final double GROSS = 0.4;

    /** In the spin state that the user gave, or else in the one that suits its ligands and its lengths. */
    Ion ion(double state) {
        Ion high = new Ion(site.protein().molecule().element(metal), state, false);
        Optional<Choice> given = site.multiplicity(decisions.choices());
        if (!high.hasSpins()) {
            return high;
        }
        if (given.isPresent() && site.metals().size() == 1) {
            int d = Ions.dElectrons(high.element(), (int) state).orElse(0);
            Ion ion = high.withSpin(given.get().integer(1, 50) < Math.min(d, 10 - d));
            note(ion, Decisions.CHOSEN);
            return ion;
        }
        Ion usual = high.withSpin(shell.hasStrongField(high));
        Ion other = high.withSpin(!usual.lowSpin());
        boolean possible = high.is("Ni") ? shell.size() <= 5 : shell.size() >= 5 && high.is("Fe", "Co");
        boolean overturned = possible
                && site.metals().size() == 1
                && Math.abs(misfit(other)) + USUAL_SPIN + error / 3 < Math.abs(misfit(usual));
        note(
                overturned ? other : usual,
                (overturned ? "its bonds have the lengths of that state" : "that is usual with these ligands")
                        + (given.isPresent()
                                ? "; the multiplicity of several metals does not tell the spin of each"
                                : ""));
        return overturned ? other : usual;
    }

    /** Whether the user has given it a spin that its lengths do not suggest, so that the structure shows another state. */
    boolean isOtherThanSeen(Ion ion) {
        return ion.hasSpins()
                && Math.abs(misfit(ion)) > Math.abs(misfit(ion.withSpin(!ion.lowSpin())))
                && site.multiplicity(decisions.choices()).isPresent();
    }

    /** Says where the bond valence sum belies the ion. That limits the verdict if the lengths would suit another, which is named. */
    void check(Ion ion) {
        double misfit = misfit(ion);
        double spread = Trend.median(shell.lengths(ion).stream().mapToDouble(KnownLength::spread));
        if (Math.abs(misfit) <= Math.max(OTHER_ION, 1.5 * spread) + Math.min(MOST_ALLOWED, 0.75 * error)) {
            return;
        }
        List<String> others = Stream.concat(
                        Stream.of(-1, 1)
                                .map(step -> new Ion(ion.element(), ion.state() + step, ion.lowSpin()))
                                .filter(other -> other.radius(6).isPresent()
                                        && Ions.whyNot(other.element(), other.state())
                                                .isEmpty()),
                        COMMON.stream()
                                .filter(other -> Math.abs(Math.log(
                                                (double) other.element().number()
                                                        / ion.element().number()))
                                        < Math.log(ALIKE_IN_MAP)))
                .distinct()
                .filter(other -> Math.abs(misfit(other)) < OTHER_ION)
                .sorted(Comparator.comparingDouble(other -> Math.abs(misfit(other))))
                .limit(3)
                .map(Ion::label)
                .toList();
        String text = Text.format(
                "The bonds of %s are %.2f A %s than those of %s, which gives it a bond valence sum of %.1f. %s The bonds were drawn toward their usual lengths. Check the element in the file, %s and %s.",
                site.protein().label(metal),
                Math.abs(misfit),
                misfit > 0 ? "longer" : "shorter",
                ion.label(),
                ion.state() * Math.exp(-misfit / Shell.SOFTNESS),
                others.isEmpty()
                        ? "No ion that could be mistaken for it has such lengths, so the structure is probably imprecise."
                        : "They would suit " + String.join(" or ", others) + ".",
                BuildOption.OXIDATION_STATES.flag(),
                BuildOption.MULTIPLICITIES.flag());
        if (others.isEmpty() && Math.abs(misfit) < GROSS) {
            decisions.about(Topic.METAL).warn(text);
        } else {
            decisions.about(Topic.METAL).alarm(text);
        }
    }

    /** The median of how much longer the bonds are than this ion's, in Å. */
    private double misfit(Ion ion) {
        double[] deviations = shell.lengths(ion).stream()
                .filter(KnownLength::isGauge)
                .mapToDouble(KnownLength::deviation)
                .toArray();
        return deviations.length < FEWEST ? 0 : Trend.median(Arrays.stream(deviations));
    }

    private void note(Ion ion, String reason) {
        decisions.add(site.protein().label(metal), "the lengths of " + ion.label(), reason, BuildOption.MULTIPLICITIES);
    }
}
