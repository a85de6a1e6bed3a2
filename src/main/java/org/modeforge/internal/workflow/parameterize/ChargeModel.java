package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.assembly.SiteCharges;
import org.modeforge.internal.biomolecule.ModelMap;
import org.modeforge.internal.fit.charges.ChargeChoice;
import org.modeforge.internal.fit.charges.ChargeFiles;
import org.modeforge.internal.fit.charges.ChargeFit;
import org.modeforge.internal.fit.charges.Esp;
import org.modeforge.internal.fit.charges.EspFiles;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.Site;

/**
 * The molecule that a protein's site takes its charges from: the Hessian's own model, or a larger one.
 *
 * @param esp its potential, where the charges are yet to be fitted
 */
record ChargeModel(Path file, Site site, Optional<Esp> esp) {
    static ChargeModel of(BondedInput input) {
        Choices choices = input.job().choices();
        Molecule own = input.input().molecule();
        Optional<Esp> esp = choices.find(FitOption.ESP)
                .map(file -> EspFiles.withAtoms(
                        file,
                        choices.find(FitOption.CHARGE_MODEL),
                        Optional.of(own),
                        input.job().input()));
        Optional<Molecule> other = esp.map(Esp::molecule)
                .or(() -> choices.find(FitOption.CHARGE_FILE)
                        .flatMap(file -> ChargeFiles.molecule(
                                choices.find(FitOption.CHARGE_MODEL).orElse(file))));
        return new ChargeModel(
                choices.find(FitOption.ESP)
                        .or(() -> choices.find(FitOption.CHARGE_FILE))
                        .orElse(input.job().input()),
                other.map(Site::perceive).orElse(input.site()),
                esp);
    }

    /** With those bonds to metals that the site has on which this model was laid. */
    ChargeModel withBondsOf(ModelMap map) {
        Map<Integer, Integer> inModel = map.realAtoms().stream().collect(Collectors.toMap(map::origin, atom -> atom));
        List<int[]> bonds = new ArrayList<>(site.covalent().bonds());
        map.site().bonds().stream()
                .map(bond -> Arrays.stream(bond)
                        .map(atom -> inModel.getOrDefault(atom, -1))
                        .toArray())
                .filter(bond -> bond[0] >= 0 && bond[1] >= 0)
                .forEach(bonds::add);
        return new ChargeModel(
                file, Site.of(site.molecule(), Connectivity.of(site.molecule().size(), bonds)), esp);
    }

    /** The charges of this model, laid on the protein by the map. */
    ChargeChoice charges(BondedInput input, ModelMap map, SiteCharges rules) {
        Choices choices = input.job().choices();
        int total = rules.chargeOf(map);
        if (choices.has(FitOption.CHARGE_FILE)) {
            return ChargeChoice.of(
                    file,
                    site.molecule(),
                    ChargeFiles.read(file, site.molecule()),
                    OptionalInt.of(total),
                    choices.find(FitOption.CHARGE_KIND),
                    Optional.empty());
        }
        return new ChargeStep(input, Leeway.NONE)
                .choice(
                        esp,
                        Optional.of(total),
                        same -> new ChargeFit(site, rules.classes(map), Set.of(), same, rules.constraints(map)));
    }
}
