package org.modeforge.internal.workflow.parameterize;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.modeforge.InputException;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.dmm.Deduction;
import org.modeforge.internal.fit.charges.ChargeChoice;
import org.modeforge.internal.fit.check.Stationarity;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.typing.Fingerprint;
import org.modeforge.internal.molecule.Contact;
import org.modeforge.internal.molecule.CovalentBonds;
import org.modeforge.internal.molecule.ReactingBonds;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Modes;
import org.modeforge.qm.QmResult;

/** A job whose input has been read and whose bonds are settled, with the warnings so far. */
record BondedInput(Job job, Input input, Site site, List<Finding> warnings) {
    static BondedInput of(Job job) {
        Findings findings = new Findings();
        Input input = Input.read(job, findings);
        if (job.choices().get(FitOption.COUPLINGS)) {
            CoupledExport.requirePossible(job, input);
            findings.about(Topic.FILES)
                    .warn(
                            "The files for OpenMM, GROMACS and CHARMM get coupling terms, and " + CoupledExport.SUMMARY
                                    + " lists them. The files for AMBER and Gaussian, the report and the verdict are for the uncoupled force field.");
        }
        job.edits().requireAtoms(input.molecule(), job.input());
        Site found = job.choices().get(FitOption.KEEP_SITE)
                ? listed(job, input)
                : withReactingBonds(perceive(job, input), input, findings);
        Site site = job.choices().get(FitOption.KEEP_SITE) ? found : job.edits().applyTo(found);
        if (site.connectivity().bonds().isEmpty()) {
            throw InputException.in(
                    job.input(),
                    "no two atoms are close enough for a bond. List the bonds under 'bonds: add:' in a job file.");
        }
        findings.about(Topic.COORDINATION).warn(site.warnings());
        LooseParts.in(site, found).forEach(findings::add);
        if (job.choices()
                .find(FitOption.CORRECT_TO_DFT)
                .orElse(SiteResult.isXtb(input) && input instanceof CalculatedInput)) {
            Input corrected =
                    CorrectedInput.of(new BondedInput(job, input, site, List.of()), findings.about(Topic.PARAMETERS));
            return new BondedInput(
                    job, corrected, site.withCoordinates(corrected.molecule().coordinates()), findings.all());
        }
        if (input instanceof StructureInput bare
                && job.choices().find(FitOption.TARGETS).equals(Optional.of(TargetSource.DMM))) {
            Deduction deduced = StructureInput.deduce(job, site);
            findings.about(Topic.PARAMETERS).warn(deduced.warnings());
            return new BondedInput(
                    job,
                    new StructureInput(bare.source(), bare.structure(), Optional.of(deduced), Optional.empty()),
                    deduced.site(),
                    findings.all());
        }
        boolean mayBeStored =
                !job.choices().has(FitOption.TARGETS) && !job.choices().has(FitOption.PDB);
        return new BondedInput(
                job,
                mayBeStored && input instanceof StructureInput bare ? bare.withStored(job.choices(), site) : input,
                site,
                findings.all());
    }

    /** With no other bonds to metals than the job's, however near an atom has come. */
    private static Site listed(Job job, Input input) {
        Site site = job.edits().applyTo(Site.of(input.molecule(), CovalentBonds.of(input.molecule())));
        if (site.metalBonds().isEmpty()) {
            throw InputException.in(
                    job.input(),
                    "with keepSite, the job file names every bond to a metal, and it names none for this model. List them under 'bonds: add:', or leave keepSite out.");
        }
        return site;
    }

    /** Those of a transition state become terms, so that the force field holds it together. */
    private static Site withReactingBonds(Site perceived, Input input, Findings findings) {
        Site site = perceived;
        Optional<Modes> modes = input instanceof CalculatedInput calculated
                ? Optional.of(calculated.reference().modes())
                : Optional.empty();
        for (int mode = 0;
                modes.isPresent()
                        && mode < modes.get().wavenumbers().length
                        && modes.get().wavenumbers()[mode] < -Stationarity.IMAGINARY_NOISE;
                mode++) {
            List<int[]> bonds = ReactingBonds.of(perceived, modes.get().displacement(mode));
            for (int[] bond : bonds) {
                site = site.withBond(bond[0], bond[1], true, Contact.REACTING);
            }
            if (!bonds.isEmpty()) {
                findings.about(Topic.COORDINATION)
                        .warn("These bonds form or break in the transition state, and each has a term that holds it: "
                                + bonds.stream()
                                        .map(bond -> Text.format(
                                                "%s (%.3f A)",
                                                input.molecule().label(bond),
                                                input.molecule().distance(bond[0], bond[1])))
                                        .collect(Collectors.joining(", "))
                                + ".");
            }
        }
        return site;
    }

    /** A protein's model may hold an atom away from the metal on purpose, so there the Hessian is not asked. */
    private static Site perceive(Job job, Input input) {
        Optional<QmResult> qm = input.qm();
        return qm.isEmpty() || job.choices().has(FitOption.PDB)
                ? Site.perceive(input.molecule())
                : Site.perceive(qm.get().molecule(), qm.get().hessian());
    }

    BondedInput withoutRefinement() {
        Choices choices = job.choices().without(List.of(FitOption.REFINE, FitOption.FRAMES, FitOption.SCANS));
        return new BondedInput(new Job(job.input(), choices, job.edits(), job.site()), input, site, warnings);
    }

    /** What the names of types and of the residue follow from. Two spin states of one complex get different ones. */
    int fingerprint(int charge) {
        return Fingerprint.of(
                site,
                charge + " " + input.qm().map(qm -> qm.multiplicity().orElse(1)).orElse(1));
    }

    /** The total charge, where the calculation or the user states it. */
    Optional<Integer> charge() {
        Optional<Integer> calculated =
                input.qm().flatMap(qm -> qm.charge().stream().boxed().findFirst());
        Optional<Integer> stated = job.choices().find(FitOption.CHARGE);
        ChargeChoice.requireAgreement(job.input(), calculated, stated);
        return stated.or(() -> calculated);
    }
}
