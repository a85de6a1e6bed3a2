package org.modeforge.internal.workflow.parameterize;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.ModelMap;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.biomolecule.SiteFaults;
import org.modeforge.internal.biomolecule.SiteModel;

/** A job's two models, laid on one site of the protein. */
public record Placement(BondedInput input, ChargeModel chargeModel, ModelMap hessianMap, ModelMap chargeMap) {
    /** In Å; more than the error of a crystal structure. */
    private static final double STRAYED = 0.3;

    /**
     * Gives each site the job that fits it best. A job that names no metal serves every site that it fits, as in a dimer.
     */
    public static List<Placement> of(List<Job> jobs, Protein protein, List<MetalSite> sites) {
        List<BondedInput> inputs = jobs.stream().map(BondedInput::of).toList();
        SortedMap<Integer, Placement> bySite = new TreeMap<>();
        for (BondedInput input : inputs) {
            ChargeModel chargeModel = ChargeModel.of(input);
            List<MetalSite> wanted = sites.stream()
                    .filter(site -> input.job().site().map(site::isCalled).orElse(true))
                    .toList();
            if (wanted.isEmpty()) {
                throw protein.error("there is no site "
                        + Text.quote(input.job().site().orElse("")) + ". 'modeforge prepare --list' shows the sites.");
            }
            List<Placement> tried =
                    wanted.stream().map(site -> on(site, input, chargeModel)).toList();
            if (tried.stream().noneMatch(Placement::fits)) {
                throw tried.stream()
                        .max(Comparator.comparing((Placement one) -> one.hessianMap.fits())
                                .thenComparing(one -> one.hessianMap.progress() + one.chargeMap.progress()))
                        .orElseThrow()
                        .mismatch();
            }
            tried.stream()
                    .filter(Placement::fits)
                    .forEach(next -> bySite.merge(
                            next.hessianMap.site().number(),
                            next,
                            (first, second) -> second.misfit() < first.misfit() ? second : first));
        }
        inputs.stream()
                .filter(input -> bySite.values().stream().noneMatch(placement -> placement.input.equals(input)))
                .findFirst()
                .ifPresent(input -> {
                    throw InputException.in(
                            input.job().input(),
                            "every site that this model fits has a better one. Say which it is for with 'site:' in the job file, or leave it out.");
                });
        return List.copyOf(bySite.values());
    }

    /** A kept site has the structure's bonds in both models. */
    private static Placement on(MetalSite site, BondedInput input, ChargeModel found) {
        ModelMap map = new ModelMap(found.site(), site);
        if (!input.job().choices().get(FitOption.KEEP_SITE) || !map.fits()) {
            return new Placement(input, found, new ModelMap(input.site(), site), map);
        }
        ChargeModel bonded = found.withBondsOf(map);
        return new Placement(input, bonded, new ModelMap(input.site(), site), new ModelMap(bonded.site(), site));
    }

    /** With the warnings that the protein adds or explains, and with targets that can hold a kept site. */
    BondedInput explainedInput() {
        Findings findings = new Findings();
        input.warnings().stream().map(this::explained).forEach(findings::add);
        strayed().forEach(findings.about(Topic.GEOMETRY)::warn);
        formedBonds()
                .forEach(bond -> findings.about(Topic.COORDINATION)
                        .warn("The model has the bond " + bond
                                + ", which the PDB file lacks; the force field will form it."));
        openedBonds()
                .forEach(bond -> findings.about(Topic.COORDINATION)
                        .warn("The PDB file has the bond " + bond
                                + ", which opened in the model; the force field leaves it out."));
        Input targets = input.job().choices().get(FitOption.KEEP_SITE)
                ? SoftBonds.raised(input.input(), input.site(), findings.about(Topic.PARAMETERS))
                : input.input();
        return new BondedInput(input.job(), targets, input.site(), findings.all());
    }

    /** The bonds to metals that the model has and the structure lacks, by name. */
    public List<String> formedBonds() {
        return onlyIn(hessianMap.metalBonds(), hessianMap.site().bonds());
    }

    /** Those that the structure has and the model lacks. */
    public List<String> openedBonds() {
        return onlyIn(hessianMap.site().bonds(), hessianMap.metalBonds());
    }

    private List<String> onlyIn(List<int[]> bonds, List<int[]> others) {
        Function<int[], String> label = bond -> Arrays.stream(bond)
                .sorted()
                .mapToObj(hessianMap.site().protein()::label)
                .collect(Collectors.joining(" - "));
        List<String> known = others.stream().map(label).toList();
        return bonds.stream().map(label).filter(bond -> !known.contains(bond)).toList();
    }

    /** The bonds of a kept site that are free in the optimisation, and have ended far from the structure's length. */
    private Stream<String> strayed() {
        if (!input.job().choices().get(FitOption.KEEP_SITE)) {
            return Stream.empty();
        }
        Protein protein = hessianMap.site().protein();
        return input.site().metalBonds().stream().flatMap(bond -> {
            int first = hessianMap.origin(bond[0]);
            int second = hessianMap.origin(bond[1]);
            double model = input.site().molecule().distance(bond[0], bond[1]);
            double structure = protein.molecule().distance(first, second);
            return Math.abs(model - structure) <= STRAYED
                    ? Stream.empty()
                    : Stream.of(Text.format(
                            "The bond %s - %s is %.2f A long in the model and %.2f A in the structure. The force field follows the model.",
                            protein.label(first), protein.label(second), model, structure));
        });
    }

    private Finding explained(Finding warning) {
        List<String> held = SiteModel.nearMisses(input.site()).stream()
                .map(pair -> hessianMap.site().protein().label(hessianMap.origin(pair[1])))
                .toList();
        return warning.topic() == Topic.FORCES && !held.isEmpty()
                ? warning.reworded(warning.text() + " Some force is expected if the optimisation kept "
                        + Text.list(held) + " away from the metal, as the inputs of 'modeforge prepare' do.")
                : warning;
    }

    private boolean fits() {
        return hessianMap.fits() && chargeMap.fits();
    }

    private double misfit() {
        return hessianMap.misfit() + chargeMap.misfit();
    }

    private InputException mismatch() {
        new SiteFaults(hessianMap.site()).refuse();
        return InputException.in(
                hessianMap.fits() ? chargeModel.file() : input.job().input(),
                "this model does not match " + hessianMap.site().protein().file() + ": "
                        + (hessianMap.fits() ? chargeMap : hessianMap).obstacle()
                        + ". Give the protein that it was cut from, with the same hydrogens; and check that no proton or ligand moved in the optimisation. --no-ligand leaves a ligand out.");
    }
}
