package org.modeforge.internal.biomolecule.completion;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;

/**
 * Decides whether an oxygen on a metal is water, hydroxide or oxide. The pKa of a bound water starts from that of the aqua ion. Each
 * negative charge on the other ligands raises it, and each donor short of six lowers it. The two steps are set so that
 * metmyoglobin gets its measured 8.9, and carbonic anhydrase 7.5.
 */
final class BoundWater {
    private static final Map<List<Object>, Double> AQUA_IONS = Resources.rows("biomolecule/hydrolysis.tsv").stream()
            .collect(Collectors.toUnmodifiableMap(
                    row -> List.of(row.get(0), Long.valueOf(row.get(1))), row -> Double.valueOf(row.get(2))));

    private static final double PER_CHARGE = 3.4;
    private static final double PER_DONOR = 0.75;

    /** A carboxylate that takes a hydrogen bond from the water would repel hydroxide. */
    private static final double BY_CARBOXYLATE = 2;

    /** Beyond the covalent radii, in Å. No water binds as closely. */
    private static final double TOO_CLOSE = -0.2;

    /** In Å. In a structure that is less precise than this, one short bond tells nothing. */
    private static final double PRECISE = 0.16;

    private final Map<Atom, Double> states;
    private final boolean precise;
    private final Decisions decisions;
    private final Neighbourhood around;

    private record Verdict(int hydrogens, String reason) {}

    private BoundWater(
            List<Monomer> monomers, Map<Atom, Double> states, Deposit.Experiment experiment, Decisions decisions) {
        this.states = states;
        this.precise = experiment.lengthError() < PRECISE;
        this.decisions = decisions;
        this.around = new Neighbourhood(monomers, 3);
    }

    /** The nearest to its metal comes first, since each anion makes the next water less acidic. */
    static void decide(
            List<Monomer> monomers, Map<Atom, Double> states, Deposit.Experiment experiment, Decisions decisions) {
        List<Atom> oxygens = monomers.stream()
                .filter(monomer -> monomer.kind() == Monomer.Kind.WATER)
                .map(monomer -> monomer.atoms().get(0))
                .toList();
        oxygens.forEach(oxygen -> oxygen.setHydrogens(2));
        BoundWater rules = new BoundWater(monomers, states, experiment, decisions);
        oxygens.stream()
                .sorted(Comparator.comparingInt(
                                (Atom oxygen) -> -oxygen.contacts().size())
                        .thenComparingDouble(oxygen -> oxygen.isDonor()
                                ? oxygen.excess(oxygen.contacts().get(0))
                                : 0))
                .forEach(rules::decide);
    }

    private void decide(Atom oxygen) {
        Optional<Integer> chosen = decisions
                .choices()
                .on(BuildOption.HYDROGENS, List.of(oxygen.place()))
                .map(choice -> choice.integer(0, 2));
        if (!oxygen.isDonor()) {
            if (chosen.orElse(2) != 2) {
                decisions.fault(oxygen.monomer().label() + " binds no metal, so it must stay water. Leave out "
                        + BuildOption.HYDROGENS.flag() + " for it.");
            }
            return;
        }
        Verdict verdict =
                chosen.map(count -> new Verdict(count, Decisions.CHOSEN)).orElseGet(() -> byRule(oxygen));
        oxygen.setHydrogens(verdict.hydrogens);
        decisions.add(
                oxygen.monomer().label(),
                List.of("oxide", "hydroxide", "water").get(verdict.hydrogens),
                verdict.reason,
                BuildOption.HYDROGENS);
        decisions.record(BuildOption.HYDROGENS, oxygen.place() + "=" + verdict.hydrogens);
    }

    private Verdict byRule(Atom oxygen) {
        List<Atom> acids = oxygen.contacts().stream()
                .filter(metal -> !Coordination.isHard(metal))
                .toList();
        if (oxygen.shownHydrogens().orElse(3) < 3) {
            return new Verdict(oxygen.depositedHydrogens(), "its hydrogens in the file");
        }
        if (acids.size() > 1) {
            return new Verdict(1, "it bridges two metals");
        }
        Atom metal = (acids.isEmpty() ? oxygen.contacts() : acids).get(0);
        double state = states.getOrDefault(metal, 0.0);
        boolean close = !acids.isEmpty() && !oxygen.isBuilt() && metal.excess(oxygen) < TOO_CLOSE;
        if (close && state >= 4) {
            return new Verdict(0, "it is as near to a highly oxidised metal as only an oxo group is");
        }
        Double aqua = AQUA_IONS.get(List.<Object>of(metal.element().symbol(), Math.round(state)));
        if (close && precise && (aqua == null || state >= 3)) {
            return new Verdict(1, "it is too near to its metal for water");
        }
        return aqua == null
                ? new Verdict(2, "it binds one metal; a strong Lewis acid may make it hydroxide")
                : byPka(oxygen, metal, aqua);
    }

    private Verdict byPka(Atom oxygen, Atom metal, double aqua) {
        boolean held = around.near(oxygen.position()).stream()
                .anyMatch(atom ->
                        atom.is("O") && !atom.isDonor() && PolarAtom.of(atom).anion());
        double pka = aqua
                + PER_CHARGE * negativeCharge(metal)
                - PER_DONOR * Math.max(0, 6 - metal.contacts().size())
                + (held ? BY_CARBOXYLATE : 0);
        double ph = decisions.choices().get(BuildOption.PH);
        boolean water = ph < pka;
        if (Math.abs(pka - ph) < 1) {
            decisions
                    .about(Topic.PROTONATION)
                    .warn(Text.format(
                            "The water on %s has a pKa of about %.1f, so it occurs as hydroxide too. It was built as %s; %s %s=%d takes the other.",
                            metal.label(),
                            pka,
                            water ? "water" : "hydroxide",
                            BuildOption.HYDROGENS.flag(),
                            oxygen.place(),
                            water ? 1 : 2));
        }
        return new Verdict(water ? 2 : 1, Text.format("its pKa on this metal is about %.1f", pka));
    }

    /** That of the donors, and of the groups over which theirs is spread. */
    private static int negativeCharge(Atom metal) {
        return -metal.contacts().stream()
                .flatMap(donor -> Stream.concat(
                        Stream.of(donor),
                        donor.neighbours().stream()
                                .flatMap(next -> Stream.concat(Stream.of(next), next.neighbours().stream()))))
                .distinct()
                .mapToInt(FormalCharges::of)
                .filter(charge -> charge < 0)
                .sum();
    }
}
