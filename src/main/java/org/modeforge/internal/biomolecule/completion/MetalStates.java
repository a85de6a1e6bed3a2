package org.modeforge.internal.biomolecule.completion;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Ions;

/** The oxidation state of each metal. That of iron, copper and manganese is always asked for: an entry's label is no evidence of it. */
public final class MetalStates {
    private static final Set<String> LANTHANIDES = Set.of("Pr", "Nd", "Sm", "Gd", "Tb", "Dy", "Ho", "Er", "Tm");

    private MetalStates() {}

    private record State(double value, String reason) {}

    /** A metal whose state is unknown is a fault, and is left out. */
    public static Map<Atom, Double> of(List<Monomer> monomers, Deposit deposit, Decisions decisions) {
        Map<Atom, Double> states = new LinkedHashMap<>();
        List<Atom> unknown = new ArrayList<>();
        for (Atom metal : monomers.stream()
                .flatMap(monomer -> monomer.atoms().stream())
                .filter(atom -> atom.element().isMetal())
                .toList()) {
            Optional<Choice> given = decisions
                    .choices()
                    .on(
                            BuildOption.OXIDATION_STATES,
                            List.of(
                                    metal.place(),
                                    metal.monomer().id(),
                                    metal.element().symbol()));
            Optional<Integer> only = Ions.onlyOxidationState(metal.element());
            Optional<State> state = given.map(choice -> new State(stated(choice, metal.element()), Decisions.CHOSEN))
                    .or(() -> only.map(value -> new State(value, "")))
                    .or(() -> inferred(metal, deposit));
            state.ifPresentOrElse(found -> states.put(metal, found.value), () -> unknown.add(metal));
            state.filter(found -> !found.reason.isEmpty())
                    .ifPresent(found -> note(metal, found, given.isPresent(), decisions));
        }
        if (!unknown.isEmpty()) {
            decisions.fault("a structure does not tell the oxidation state of "
                    + Text.list(unknown.stream().map(Atom::label).toList()) + ". Add "
                    + unknown.stream()
                            .map(metal -> BuildOption.OXIDATION_STATES.flag() + " " + metal.element() + "=N")
                            .distinct()
                            .collect(Collectors.joining(" "))
                    + ", or name single metals, as in " + BuildOption.OXIDATION_STATES.flag() + " "
                    + unknown.get(0).place() + "=N.");
        }
        monomers.forEach(monomer -> checkCluster(monomer, states, decisions));
        return states;
    }

    /** Refuses a state that the element does not have. */
    public static double stated(Choice choice, Element metal) {
        double state = choice.number(-5, 9);
        Ions.whyNot(metal, state).ifPresent(why -> {
            throw choice.place().error(why);
        });
        return state;
    }

    private static void note(Atom metal, State state, boolean given, Decisions decisions) {
        String value = BigDecimal.valueOf(state.value).stripTrailingZeros().toPlainString();
        decisions.add(metal.label(), "oxidation state " + value, state.reason, BuildOption.OXIDATION_STATES);
        if (!given) {
            decisions.record(BuildOption.OXIDATION_STATES, metal.place() + "=" + value);
            decisions
                    .about(Topic.METAL)
                    .remark(metal.element() + " in " + metal.monomer().name() + " was given the oxidation state "
                            + value + ": " + state.reason + ". " + BuildOption.OXIDATION_STATES.flag()
                            + " changes that.");
        }
    }

    private static Optional<State> inferred(Atom metal, Deposit deposit) {
        Monomer monomer = metal.monomer();
        if (metal.is("Fe", "Cu", "Mn")) {
            return Optional.empty();
        }
        boolean whole = monomer.atoms().size() - monomer.heavyAtoms().size() == 1
                && monomer.heavyAtoms().stream()
                        .allMatch(atom -> atom.neighbours().isEmpty());
        Optional<State> stated = Optional.ofNullable(deposit.formulas().get(monomer.depositedName()))
                .filter(formula -> whole
                        && !metal.isBuilt()
                        && formula.charge() != 0
                        && formula.heavyAtoms() == monomer.atoms().size())
                .map(formula -> new State(
                        formula.charge() - FormalCharges.of(monomer),
                        "it follows from the charge in the entry's formula"));
        if (stated.isPresent()) {
            return stated;
        }
        if (metal.is("Pt", "Pd") && metal.contacts().size() <= 4) {
            return Optional.of(new State(2, "it has at most four donors"));
        }
        return LANTHANIDES.contains(metal.element().symbol())
                ? Optional.of(new State(3, "the only one that it has in water"))
                : Optional.empty();
    }

    /** The core of a four-iron cluster has a charge of +1, +2 or +3 in proteins, and 0 only in nitrogenase's reductase. */
    private static void checkCluster(Monomer monomer, Map<Atom, Double> states, Decisions decisions) {
        List<Atom> irons = monomer.atoms().stream()
                .filter(atom -> atom.is("Fe") && states.containsKey(atom))
                .toList();
        if (irons.size() > 1) {
            double core = irons.stream()
                            .mapToDouble(iron -> states.getOrDefault(iron, 0.0))
                            .sum()
                    + FormalCharges.of(monomer);
            decisions.add(
                    monomer.label(),
                    Text.format("a cluster of charge %+.0f, with no bonds between its metals", core),
                    "its bridges hold it",
                    BuildOption.OXIDATION_STATES);
            if (monomer.name().equals("SF4") && (core < 0.5 || core > 3.5)) {
                decisions
                        .about(Topic.METAL)
                        .alarm(Text.format(
                                "With these oxidation states, a 4Fe-4S core has the charge %+.0f, which hardly any protein's has. An oxidised ferredoxin has +2 (Fe=2.5), and a reduced one +1 (Fe=2.25).",
                                core));
            }
        }
    }
}
