package org.modeforge.internal.workflow.parameterize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.chem.ChargeKind;
import org.modeforge.internal.fit.charges.ChargeChoice;
import org.modeforge.internal.fit.charges.ChargeFit;
import org.modeforge.internal.fit.charges.Esp;
import org.modeforge.internal.fit.charges.OwnPotential;
import org.modeforge.internal.fit.charges.WholeMolecules;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.molecule.Site;

/**
 * The step of a job that gives its model charges: the user's, or else the best that the calculation allows.
 */
record ChargeStep(BondedInput input, Leeway leeway) {
    /**
     * Fits them to a potential if there is one.
     *
     * @param given the potential that the user named
     * @param rules what the charges must respect, at a total charge
     */
    ChargeChoice choice(Optional<Esp> given, Optional<Integer> total, IntFunction<ChargeFit> rules) {
        Choices choices = input.job().choices();
        List<String> notes = new ArrayList<>();
        Optional<OwnPotential> potential =
                given.map(esp -> new OwnPotential(esp, ChargeKind.RESP)).or(() -> own(total, notes));
        if (potential.isPresent()) {
            Esp esp = potential.get().esp();
            return fitted(potential.get(), rules.apply(total.orElseGet(esp::total)))
                    .withNotes(notes);
        }
        Site site = input.site();
        ChargeChoice listed = input.input().charges(choices, site).withNotes(notes);
        if (choices.has(FitOption.CHARGE_FILE) || listed.charges().kind() == ChargeKind.SUPPLIED) {
            return listed;
        }
        ChargeChoice sound = choices.has(FitOption.CHARGE_KIND) ? listed : ChargeFit.withRaisedMetals(listed, site);
        return isAlone()
                ? sound.withValues(WholeMolecules.rounded(site, sound.charges().values(), sound.total()))
                : sound;
    }

    /** The total charge of a calculation that does not state it. */
    int unstatedTotal() {
        Choices choices = input.job().withoutProtein().choices();
        return input.input()
                .qm()
                .filter(qm -> qm.atomicCharges().isEmpty())
                .flatMap(qm -> OwnPotential.of(qm, input.site(), Optional.empty(), Optional.empty(), new ArrayList<>()))
                .map(own -> own.esp().total())
                .orElseGet(() -> input.input().charges(choices, input.site()).total());
    }

    private Optional<OwnPotential> own(Optional<Integer> total, List<String> notes) {
        Choices choices = input.job().choices();
        if (choices.has(FitOption.CHARGE_FILE)) {
            return Optional.empty();
        }
        return input.input()
                .qm()
                .flatMap(qm -> OwnPotential.of(qm, input.site(), total, choices.find(FitOption.CHARGE_KIND), notes));
    }

    private ChargeChoice fitted(OwnPotential potential, ChargeFit rules) {
        if (input.job().choices().find(FitOption.CHARGE_KIND).equals(Optional.of(ChargeKind.RESP))) {
            return rules.standard(potential.esp());
        }
        ChargeChoice free = restrained(potential, rules);
        if (!isAlone() || rules.site().connectivity().fragments().size() == 1) {
            return free;
        }
        return restrained(
                potential,
                rules.withSums(
                        WholeMolecules.nearest(rules.site(), free.charges().values(), rules.total())));
    }

    private ChargeChoice restrained(OwnPotential potential, ChargeFit rules) {
        if (leeway.equals(Leeway.NONE)) {
            return rules.anchored(potential.esp(), potential.kind());
        }
        if (!leeway.towardPopulation()) {
            return rules.withMilderDonors(potential.esp(), potential.kind(), leeway.kcal());
        }
        AtomicCharges population =
                input.input().qm().orElseThrow().atomicCharges().get(0);
        return rules.drawnToward(population, potential.esp(), potential.kind(), leeway.kcal());
    }

    /** In a protein, the residues settle which atoms add up to what. */
    private boolean isAlone() {
        return !input.job().choices().has(FitOption.PDB)
                && !input.job().choices().has(FitOption.CUT);
    }
}
