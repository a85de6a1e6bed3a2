package org.modeforge.internal.biomolecule.completion;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;

/** Gives standard residues their states: from the user, the metals that they bind, the file, and else their pKa and hydrogen bonds. */
final class Protonation {
    private static final String SHOWN = "its hydrogens in the file";

    /** In kcal/mol. The depositors had reasons for the way that a side chain faces, and HIE is the commoner tautomer. */
    private static final double TURNING = 1.5;

    private static final double DELTA_TAUTOMER = 0.3;

    private final Templates templates;
    private final PkaValues pka;
    private final Decisions decisions;
    private final Choices choices;
    private final Map<Monomer, State> states = new LinkedHashMap<>();

    /** @param open whether hydrogen bonds may change it */
    private record State(String name, String reason, boolean open) {}

    Protonation(List<Monomer> monomers, BaseForceField base, Decisions decisions) {
        this.decisions = decisions;
        this.choices = decisions.choices();
        this.templates = new Templates(base, choices);
        // PROPKA is spared a structure that is about to be refused.
        this.pka = new PkaValues(decisions.hasFaults() ? List.of() : monomers);
        monomers.stream()
                .filter(monomer -> monomer.kind() != Monomer.Kind.WATER)
                .forEach(this::decide);
    }

    /** The forms among which hydrogen bonds choose. Away from the metals, those are only the ones of the same charge and the same heavy atoms. */
    Optional<Form.Group> group(Monomer monomer, boolean nearMetal) {
        if (monomer.template().isEmpty()) {
            return Optional.empty();
        }
        List<Atom> carboxyl = SideChains.carboxyl(monomer);
        List<Atom> turning = SideChains.turning(monomer);
        State state = states.getOrDefault(monomer, new State(monomer.name(), "", true));
        if (!carboxyl.isEmpty()) {
            return Optional.of(new Form.Group(carboxyl, acidForms(monomer, carboxyl, state, nearMetal && state.open)));
        }
        if (turning.isEmpty()
                || !state.open
                || turning.stream()
                        .anyMatch(atom -> atom.isDonor() || !atom.links().isEmpty())) {
            return Optional.empty();
        }
        boolean turns = nearMetal
                && !choices.names(BuildOption.KEEP, monomer.names())
                && turning.stream().allMatch(atom -> atom.depositedHydrogens() == 0);
        List<Form> forms = new ArrayList<>();
        for (List<Atom> swapped : turns ? List.of(List.<Atom>of(), turning) : List.of(List.<Atom>of())) {
            forms.addAll(
                    monomer.name().equals("HIS")
                            ? ringForms(monomer, swapped, state, nearMetal)
                            : List.of(form(monomer, swapped, Map.of(), 0, state)));
        }
        return Optional.of(new Form.Group(turning, forms));
    }

    /** Once the hydrogen bonds are settled. */
    void record(Predicate<Monomer> nearMetal) {
        List<String> uncertain = new ArrayList<>();
        states.forEach((monomer, state) -> {
            if (!state.name.equals("CYX")
                    && (!state.name.equals(monomer.name()) || choices.names(BuildOption.STATES, monomer.names()))) {
                decisions.add(monomer.label(), state.name, state.reason, BuildOption.STATES);
                decisions.record(BuildOption.STATES, monomer.id() + "=" + state.name);
            }
            if (state.open
                    && Math.abs(pka.of(monomer) - choices.get(BuildOption.PH)) < 0.5
                    && nearMetal.test(monomer)) {
                uncertain.add(Text.format("%s %s (%.1f)", state.name, monomer.id(), pka.of(monomer)));
            }
        });
        if (!uncertain.isEmpty()) {
            decisions
                    .about(Topic.PROTONATION)
                    .warn("These residues near a metal have a pKa close to the pH, so both of their states occur: "
                            + Text.list(uncertain) + ". " + BuildOption.STATES.flag() + " takes the other.");
        }
    }

    private List<Form> acidForms(Monomer monomer, List<Atom> oxygens, State state, boolean titrates) {
        String acid = named(monomer).get(1);
        boolean protonated = state.name.equals(acid);
        List<Form> forms = new ArrayList<>(List.of(Form.PRESENT));
        if (state.reason.equals(SHOWN)
                || oxygens.stream().anyMatch(atom -> choices.names(BuildOption.HYDROGENS, List.of(atom.place())))) {
            return forms;
        }
        if (protonated || (titrates && templates.has(monomer, acid))) {
            double price = protonated ? 0 : Form.priceOfProton(pka.of(monomer) - choices.get(BuildOption.PH));
            State next = protonated ? state : new State(acid, Form.SHARED_PROTON, false);
            for (List<Atom> swapped : List.of(List.<Atom>of(), oxygens)) {
                // Which oxygen has which name is a convention, so this is no turn to report.
                forms.add(new Form(swapped, Map.of(oxygens.get(1), 1), price, () -> {
                    swapped.stream().findFirst().ifPresent(first -> first.swapWith(swapped.get(1)));
                    adopt(monomer, next);
                }));
            }
        }
        return forms;
    }

    private List<Form> ringForms(Monomer monomer, List<Atom> swapped, State state, boolean titrates) {
        List<Form> forms = new ArrayList<>();
        for (String name : Stream.concat(Stream.of(state.name), named(monomer).stream())
                .distinct()
                .toList()) {
            boolean recharged = name.equals("HIP") != state.name.equals("HIP");
            if (!recharged || titrates) {
                forms.add(form(
                        monomer,
                        swapped,
                        Map.of(
                                monomer.atom("ND1").orElseThrow(),
                                name.equals("HIE") ? 0 : 1,
                                monomer.atom("NE2").orElseThrow(),
                                name.equals("HID") ? 0 : 1),
                        (name.equals("HID") ? DELTA_TAUTOMER : 0)
                                + (recharged ? Form.priceOfProton(pka.of(monomer) - choices.get(BuildOption.PH)) : 0),
                        name.equals(state.name)
                                ? state
                                : new State(
                                        name,
                                        "its hydrogen bonds" + (recharged ? ", though " + pka.words(monomer) : ""),
                                        true)));
            }
        }
        return forms;
    }

    private Form form(Monomer monomer, List<Atom> swapped, Map<Atom, Integer> hydrogens, double price, State state) {
        Form form = new Form(swapped, hydrogens, 0, () -> {});
        return new Form(swapped, hydrogens, price + (swapped.isEmpty() ? 0 : TURNING), () -> {
            form.turn();
            if (!swapped.isEmpty()) {
                decisions.add(
                        monomer.label(), "turned round", "its hydrogen bonds are better that way", BuildOption.KEEP);
            }
            if (states.containsKey(monomer)) {
                adopt(monomer, state);
            }
        });
    }

    private void adopt(Monomer monomer, State state) {
        templates.fit(monomer, state.name);
        states.put(monomer, state);
    }

    private void decide(Monomer monomer) {
        Optional<Choice> chosen = choices.on(BuildOption.STATES, monomer.names());
        if (monomer.kind() == Monomer.Kind.OTHER || named(monomer).isEmpty()) {
            chosen.ifPresent(choice -> decisions.fault(
                    monomer.label() + " has no named states (" + choice.place().description()
                            + "). Set its hydrogens with " + BuildOption.HYDROGENS.flag() + "."));
            templates.fit(monomer, monomer.name());
            return;
        }
        State byRule = byRule(monomer);
        State state = chosen.map(choice -> choice.oneOf(byRule.name.equals("CYX") ? List.of("CYX") : named(monomer)))
                .or(() -> byChosenHydrogens(monomer, byRule))
                .map(name -> new State(
                        name,
                        Decisions.CHOSEN
                                + (name.equals(byRule.name)
                                        ? ""
                                        : "; the rule gives " + byRule.name + " (" + byRule.reason + ")"),
                        false))
                .orElse(byRule);
        if (state.reason.equals(SHOWN) && choices.has(BuildOption.PH)) {
            decisions
                    .about(Topic.PROTONATION)
                    .remark(
                            "Where the file's hydrogens show an unusual state, it was kept whatever the pH. The report lists those, and "
                                    + BuildOption.STATES.flag() + " changes one.");
        }
        SideChains.chosenAcid(monomer, choices)
                .ifPresent(
                        oxygen -> oxygen.swapWith(SideChains.carboxyl(monomer).get(1)));
        if (templates.fit(monomer, state.name)) {
            states.put(monomer, state);
        } else if (chosen.isPresent() && !state.name.equals(byRule.name)) {
            decisions.fault(monomer.label() + " cannot be " + state.name
                    + " with the bonds that it has, or at the end of a chain. Leave that choice out, or use "
                    + BuildOption.HYDROGENS.flag() + ".");
        }
    }

    /** The force field's state that has the hydrogens which the user gave single atoms, if one does. */
    private Optional<String> byChosenHydrogens(Monomer monomer, State byRule) {
        if (SideChains.chosenAcid(monomer, choices).isPresent()) {
            return Optional.of(named(monomer).get(1)).filter(name -> templates.has(monomer, name));
        }
        boolean named =
                monomer.atoms().stream().anyMatch(atom -> choices.names(BuildOption.HYDROGENS, List.of(atom.place())));
        return named
                ? Stream.concat(Stream.of(byRule.name), named(monomer).stream())
                        .filter(name -> templates.fit(monomer, name))
                        .findFirst()
                : Optional.empty();
    }

    private State byRule(Monomer monomer) {
        if (monomer.atom("SG").filter(atom -> !atom.links().isEmpty()).isPresent()) {
            return new State("CYX", "it is linked", false);
        }
        Optional<Atom> donor = monomer.atoms().stream()
                .filter(atom -> atom.isDonor() && !atom.name().matches("N|O|OXT"))
                .findFirst();
        if (donor.isPresent()) {
            return new State(
                    donor.get().name().equals("NE2") ? "HID" : withProton(monomer, false),
                    donor.get().name() + " binds "
                            + donor.get().contacts().get(0).label(),
                    false);
        }
        Optional<String> shown = FileHydrogens.state(monomer);
        if (shown.isPresent()) {
            return new State(shown.get(), SHOWN, false);
        }
        String written = StandardResidues.amberName(monomer.stateName());
        return written.equals(monomer.name()) ? byPka(monomer) : new State(written, "its name in the file", false);
    }

    private State byPka(Monomer monomer) {
        String name = withProton(monomer, choices.get(BuildOption.PH) < pka.of(monomer));
        if (!templates.has(monomer, name)) {
            return new State(
                    withProton(monomer, choices.get(BuildOption.PH) < PkaValues.model(monomer)),
                    Text.format("its model pKa is %.1f", PkaValues.model(monomer)),
                    true);
        }
        int delta = monomer.atom("ND1").map(Atom::depositedHydrogens).orElse(0);
        if (name.equals("HIE")
                && delta + monomer.atom("NE2").map(Atom::depositedHydrogens).orElse(0) == 1) {
            return new State(delta == 1 ? "HID" : "HIE", "its hydrogen in the file", false);
        }
        return new State(
                name, name.equals("HIE") ? "the usual tautomer; " + pka.words(monomer) : pka.words(monomer), true);
    }

    /** The name of a state with or without the proton that titrates. */
    private static String withProton(Monomer monomer, boolean proton) {
        return monomer.name().equals("HIS")
                ? (proton ? "HIP" : "HIE")
                : named(monomer).get(proton == monomer.name().matches("CYS|LYS") ? 0 : 1);
    }

    private static List<String> named(Monomer monomer) {
        return StandardResidues.STATES.getOrDefault(monomer.name(), List.of());
    }
}
