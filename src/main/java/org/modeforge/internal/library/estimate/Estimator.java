package org.modeforge.internal.library.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modeforge.InputException;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.library.Chain;
import org.modeforge.internal.library.Level;
import org.modeforge.internal.molecule.Clusters;

/** Estimates a term from a fitted Badger relation and the entries that are most like it. */
public final class Estimator {
    /** The normal quantile of {@link Estimate#CONFIDENCE}. */
    static final double SPREAD = 1.645;

    private static final int MOST_OBSERVATIONS = 1200;
    private static final int MOST_SHOWN = 10;
    /** How far outside the known lengths Badger's rule is trusted, in Å. */
    private static final double REACH = 0.4;

    private static final double NEAR = 0.1;
    /** In standard deviations. */
    private static final double USUAL = 2;

    private final String source;
    private final List<Observation> all;
    private final Map<List<Integer>, List<Observation>> populations = new HashMap<>();

    /**
     * An estimator for one library.
     *
     * @param source the library's name, for messages
     */
    public Estimator(String source, List<Observation> all) {
        this.source = source;
        this.all = all;
    }

    /**
     * At the DFT level if the library has it, and otherwise at the level of most entries.
     *
     * @throws InputException where the library gives no basis
     */
    public Estimate estimate(TermQuery asked) {
        List<Observation> basis = basis(asked);
        requireBasis(asked, basis);
        if (asked.isBond() && asked.value() != null) {
            requireInReach(asked, basis);
        }
        return estimate(asked, basis, false);
    }

    /**
     * The same for any term with a metal and a value. Where no entry has its metal or its donor, or the length is far from all, the
     * effects that are unknown keep their whole variance, so the interval is wide. Such an estimate is marked as rough.
     */
    public Estimate anyhow(TermQuery asked) {
        List<Observation> basis = basis(asked);
        return estimate(
                asked, basis, lack(asked, basis).isPresent() || (asked.isBond() && outside(asked, basis) > REACH));
    }

    /** Whether an entry has these very elements. */
    boolean knows(Chain chain) {
        return all.stream().anyMatch(seen -> seen.situation().chain().equals(chain));
    }

    private Estimate estimate(TermQuery asked, List<Observation> basis, boolean rough) {
        List<Observation> same = same(asked, basis);
        List<String> notes = new ArrayList<>();
        if (same.isEmpty()) {
            notes.add("No entry has " + asked.chain() + " itself. The estimate combines other terms of " + asked.metal()
                    + " with this donor at other metals.");
        }
        if (asked.donorClass() != null
                && basis.stream()
                        .noneMatch(seen ->
                                asked.donorClass().equals(seen.situation().donorClass()))) {
            notes.add("No entry has the donor class " + Text.quote(asked.donorClass())
                    + ", so it did not help the estimate.");
        }
        Level.Family family = basis.stream().anyMatch(seen -> seen.family() == Level.Family.DFT)
                ? Level.Family.DFT
                : Clusters.byKey(basis, Observation::family).stream()
                        .max(Comparator.comparingInt(List::size))
                        .map(most -> most.get(0).family())
                        .orElse(Level.Family.DFT);
        Estimate.Range value = value(asked, basis, same, family, notes);
        TermQuery situation = asked.withValue(value.best());
        Regression regression = Regression.of(asked.isBond() ? Quantity.BOND_CONSTANT : Quantity.ANGLE_CONSTANT, basis);
        List<Completion> completions = Completion.of(situation, same);
        Regression.Prediction prediction = regression.predict(completions, family);
        DoubleUnaryOperator at = other ->
                regression.mean(completions.stream().map(each -> each.at(other)).toList(), family);
        double spread = Math.hypot(
                SPREAD * prediction.deviation(), (at.applyAsDouble(value.high()) - at.applyAsDouble(value.low())) / 2);
        Optional<Double> exponent = Optional.of(situation)
                .filter(TermQuery::isBond)
                .map(bond -> (at.applyAsDouble(value.best() - NEAR) - at.applyAsDouble(value.best() + NEAR))
                        / (Quantity.stretch(bond.withValue(value.best() + NEAR))
                                - Quantity.stretch(bond.withValue(value.best() - NEAR))));
        Optional<Double> correction = Optional.of(family)
                .filter(wanted -> wanted == Level.Family.DFT
                        && basis.stream().anyMatch(seen -> seen.family() == Level.Family.XTB))
                .map(unused -> Math.exp(prediction.mean() - regression.mean(completions, Level.Family.XTB)));
        levelNote(asked, same, family, correction).ifPresent(notes::add);
        return new Estimate(
                asked.chain(),
                value,
                new Estimate.Range(
                        Math.exp(prediction.mean()),
                        Math.exp(prediction.mean() - spread),
                        Math.exp(prediction.mean() + spread)),
                family,
                exponent,
                correction,
                used(basis, prediction.weights()),
                !same.isEmpty(),
                rough,
                notes);
    }

    /**
     * How much longer a bond is in DFT than in xTB, in Å. Its value is xTB's length. Where that is a little off what xTB gives for such
     * bonds, part of this is xTB's own error. Where it is far off, the cause is more likely real, as a spin state or a cage.
     */
    public double dftLessXtbLength(TermQuery bond) {
        List<Observation> basis = basis(bond);
        requireBasis(bond, basis);
        Regression lengths = Regression.of(Quantity.LENGTH, basis);
        Regression.Prediction xtb = lengths.predict(bond, Level.Family.XTB);
        double off = bond.knownValue() - xtb.mean();
        double shared = lengths.covariance(bond, Level.Family.DFT, Level.Family.XTB) / Math.pow(xtb.deviation(), 2);
        double usual = Math.exp(-Math.pow(off / (USUAL * xtb.deviation()), 2) / 2);
        return lengths.mean(Completion.none(bond), Level.Family.DFT) - xtb.mean() - usual * (1 - shared) * off;
    }

    /** The bonds that miss what the other entries predict by more than this many standard deviations. */
    public List<Observation> outliers(double limit) {
        List<Observation> outliers = new ArrayList<>();
        List<Observation> bonds = all.stream()
                .filter(seen -> seen.situation().isBond())
                .sorted(Comparator.comparing(seen -> seen.situation().chain().toString()))
                .toList();
        for (int from = 0; from < bonds.size(); from += MOST_OBSERVATIONS) {
            List<Observation> batch = bonds.subList(from, Math.min(bonds.size(), from + MOST_OBSERVATIONS));
            double[] surprises = new Regression(Quantity.BOND_CONSTANT, batch).surprises();
            IntStream.range(0, surprises.length)
                    .filter(i -> Math.abs(surprises[i]) > limit)
                    .mapToObj(batch::get)
                    .forEach(outliers::add);
        }
        return outliers;
    }

    private List<Observation> basis(TermQuery asked) {
        if (asked.chain().metalPosition().isEmpty()) {
            throw new InputException(
                    asked.chain()
                            + " has no metal, and only terms with one are estimated. 'modeforge library query' lists the ligands' terms.");
        }
        List<Observation> alike = populations.computeIfAbsent(
                asked.population(),
                population -> all.stream()
                        .filter(seen -> seen.situation().population().equals(population))
                        .toList());
        Predicate<Observation> sameMetal = seen -> seen.situation().metal().equals(asked.metal());
        return alike.size() <= MOST_OBSERVATIONS
                ? alike
                : alike.stream()
                        .sorted(Comparator.comparingInt(seen -> (sameMetal.test(seen) ? 0 : 2)
                                + (seen.situation().ligand().equals(asked.ligand()) ? 0 : 2)
                                + (seen.family() == Level.Family.DFT ? 0 : 1)))
                        .limit(MOST_OBSERVATIONS)
                        .toList();
    }

    private Estimate.Range value(
            TermQuery asked, List<Observation> basis, List<Observation> same, Level.Family family, List<String> notes) {
        Double given = asked.value();
        if (given != null) {
            if (asked.isBond() && !basis.isEmpty() && outside(asked, basis) > NEAR) {
                notes.add(where(asked, basis) + ", so this is an extrapolation.");
            }
            return new Estimate.Range(given, given, given);
        }
        if (asked.isBond()) {
            Regression.Prediction length =
                    Regression.of(Quantity.LENGTH, basis).predict(Completion.of(asked, same), family);
            return new Estimate.Range(
                    length.mean(),
                    length.mean() - SPREAD * length.deviation(),
                    length.mean() + SPREAD * length.deviation());
        }
        double[] angles = same.stream()
                .map(Observation::situation)
                .filter(seen ->
                        asked.coordination() == null || asked.coordination().equals(seen.coordination()))
                .mapToDouble(TermQuery::knownValue)
                .sorted()
                .toArray();
        if (angles.length == 0) {
            throw new InputException(source + ": no entry tells how wide " + asked.chain()
                    + " is in such a site. Give the angle with --value.");
        }
        notes.add(
                "The angle is the median of the entries, and its interval their range. Give --value to tell cis from trans.");
        return new Estimate.Range(angles[(angles.length - 1) / 2], angles[0], angles[angles.length - 1]);
    }

    private static List<Observation> same(TermQuery asked, List<Observation> basis) {
        return basis.stream()
                .filter(seen -> seen.situation().chain().equals(asked.chain()))
                .toList();
    }

    /** The metal or the donor, if no entry has it. */
    private static Optional<String> lack(TermQuery asked, List<Observation> basis) {
        if (basis.stream().noneMatch(seen -> seen.situation().metal().equals(asked.metal()))) {
            return Optional.of(asked.metal().symbol());
        }
        boolean knowsLigand = asked.isBond()
                ? basis.stream().anyMatch(seen -> seen.situation().ligand().equals(asked.ligand()))
                : basis.stream()
                        .flatMap(seen -> seen.situation().chain().elements().stream())
                        .collect(Collectors.toSet())
                        .containsAll(asked.chain().elements());
        return knowsLigand ? Optional.empty() : Optional.of("this donor");
    }

    private void requireBasis(TermQuery asked, List<Observation> basis) {
        lack(asked, basis).ifPresent(what -> {
            throw new InputException(source + ": there is no basis for an estimate of " + asked.chain()
                    + ", because no entry has such a term with " + what
                    + ". Calculate a model compound, and add it with 'modeforge library add'.");
        });
    }

    private void requireInReach(TermQuery bond, List<Observation> basis) {
        if (outside(bond, basis) > REACH) {
            throw new InputException(source + ": there is no basis for an estimate: " + where(bond, basis)
                    + ". Check the length, or calculate a model compound.");
        }
    }

    /** Those of its own entries, or else of all, as if they had its radii. */
    private static DoubleSummaryStatistics lengths(TermQuery bond, List<Observation> basis) {
        List<Observation> same = same(bond, basis);
        return (same.isEmpty() ? basis : same)
                .stream()
                        .map(Observation::situation)
                        .mapToDouble(seen -> seen.knownValue() - seen.radii() + bond.radii())
                        .summaryStatistics();
    }

    private static double outside(TermQuery bond, List<Observation> basis) {
        DoubleSummaryStatistics lengths = lengths(bond, basis);
        return Math.max(lengths.getMin() - bond.knownValue(), bond.knownValue() - lengths.getMax());
    }

    private static String where(TermQuery bond, List<Observation> basis) {
        DoubleSummaryStatistics lengths = lengths(bond, basis);
        return Text.format(
                "%s of %.3f A lies outside the entries, which run from %.2f to %.2f A",
                bond.chain(), bond.knownValue(), lengths.getMin(), lengths.getMax());
    }

    private static Optional<String> levelNote(
            TermQuery asked, List<Observation> same, Level.Family family, Optional<Double> correction) {
        if (family != Level.Family.DFT) {
            return Optional.of(
                    "No DFT entry was there to correct with, so the estimate and its interval are for the level '"
                            + Text.keyword(family) + "'.");
        }
        if (!same.isEmpty() && same.stream().noneMatch(seen -> seen.family() == Level.Family.XTB)) {
            return Optional.empty();
        }
        long measured =
                same.stream().filter(seen -> seen.family() == Level.Family.DFT).count();
        return correction.map(factor -> Text.format(
                "The estimate is for DFT. xTB entries of %s were scaled by %.2f, %s.",
                asked.chain(),
                factor,
                measured > 0
                        ? "from " + measured + " DFT value" + (measured == 1 ? "" : "s")
                                + " of this term and those of related ones"
                        : "from related terms, since no DFT entry has this one"));
    }

    private static List<Estimate.Used> used(List<Observation> basis, double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToObj(i -> new Estimate.Used(basis.get(i), weights[i]))
                .filter(used -> used.weight() > 0)
                .sorted(Comparator.comparingDouble(used -> -used.weight()))
                .limit(MOST_SHOWN)
                .toList();
    }

    /** The factor by which Badger's rule changes the constant of a bond between atoms of these covalent radii, from one length to another. */
    public static double byBadger(double radii, double from, double to) {
        return Math.exp(Quantity.BADGER_EXPONENT * (Quantity.stretch(from, radii) - Quantity.stretch(to, radii)));
    }
}
