package org.modeforge.internal.workflow.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.assembly.Assembly;
import org.modeforge.internal.assembly.Droplet;
import org.modeforge.internal.assembly.FittedSite;
import org.modeforge.internal.assembly.IonPlaces;
import org.modeforge.internal.assembly.ModelledParts;
import org.modeforge.internal.assembly.ProteinFiles;
import org.modeforge.internal.assembly.SiteBalance;
import org.modeforge.internal.assembly.TypedProtein;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.completion.StandardResidues;
import org.modeforge.internal.biomolecule.lengths.Mending;
import org.modeforge.internal.formats.Engine;
import org.modeforge.internal.formats.ProtocolFiles;
import org.modeforge.internal.formats.amber.C4Terms;
import org.modeforge.internal.formats.amber.SanderInputs;
import org.modeforge.internal.formats.common.HeavyHydrogens;
import org.modeforge.internal.formats.common.Protocol;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.mm.BrokenBonds;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.qm.QmFormats;
import org.modeforge.internal.workflow.prepare.QmProgram;

/** Complete the structure, parameterize its sites, let tleap build and solvate it, balance and try the sites there, and write it for each engine. */
public final class Build {
    static final String STEM = "system";

    /** The folder of the files from which tleap builds the system. */
    private static final String TLEAP = "tleap/";

    /** What the script calls a biomolecule. */
    private static final String UNIT = "protein";

    private static final List<String> EXPORTS = Stream.concat(
                    Arrays.stream(Engine.values()).map(Text::keyword), Stream.of(OniomExport.WORD))
            .toList();

    private Build() {}

    public static Built run(Choices choices, Calculations calculations, Consumer<String> progress) {
        Ingredients.check(choices);
        Optional<QmProgram> program = Calculations.program(choices);
        boolean calculation = QmFormats.recognizes(choices.get(BuildOption.STRUCTURE));
        Calculations.checkPotentials(
                choices, calculation ? 1 : choices.under(BuildOption.FROM).size());
        List<Engine> engines = engines(choices);
        boolean complex = calculation || BareComplex.isOne(choices.get(BuildOption.STRUCTURE));
        if (!complex) {
            Medium.refuseAroundProtein(choices);
        }
        Optional<Deposit> deposit = complex ? Optional.empty() : Optional.of(read(choices, progress));
        Ingredients ingredients = Ingredients.of(
                choices,
                deposit.stream()
                        .flatMap(entry -> entry.atoms().stream())
                        .anyMatch(atom -> StandardResidues.isPhosphorylated(atom.residue())));
        OniomExport.check(choices, ingredients);
        if (ingredients.withC4() && engines.size() > 1) {
            throw choices.first(BuildOption.IONS)
                    .orElseThrow()
                    .place()
                    .error("only AMBER's topology can hold the r^-4 terms of these ions. Leave out "
                            + BuildOption.EXPORT.flag() + ".");
        }
        if (calculations.slurm() && program.isEmpty()) {
            throw new Place("--slurm")
                    .error("this is for QM jobs. Add " + BuildOption.PROGRAM.flag() + ", or leave it out.");
        }
        Decisions decisions = new Decisions(choices);
        Built built = deposit.isEmpty()
                ? BareComplex.build(ingredients, calculations, decisions, progress)
                : biomolecule(deposit.get(), ingredients, calculations, decisions, progress);
        MmSystem system = choices.get(BuildOption.HMR) ? HeavyHydrogens.of(built.system()) : built.system();
        requireCharge(system, BuildOption.solvates(choices) ? 0 : built.charge());
        BrokenBonds.in(system).warning().ifPresent(decisions.about(Topic.GEOMETRY)::alarm);
        progress.accept("writing the files");
        Map<String, String> files = new LinkedHashMap<>();
        engines.forEach(engine -> files.putAll(engine.files(system, STEM)));
        if (ingredients.withC4()) {
            files.put(STEM + ".prmtop", C4Terms.prmtop(system, ingredients.base()));
        }
        files.putAll(SanderInputs.of(system, STEM, ingredients.withC4()));
        if (system.box().isPresent()) {
            Protocol protocol = Protocol.of(system, choices.get(BuildOption.HMR));
            decisions.add(
                    "the protocol",
                    Text.format("steps of %.1f fs", 1000 * protocol.step()),
                    "every bond, and every angle at a donor, takes at least five of them to swing",
                    BuildOption.HMR);
            files.putAll(ProtocolFiles.of(system, protocol, engines, ingredients.withC4()));
        }
        files.putAll(NumberedFiles.of(system));
        files.putAll(built.files());
        files.put("job.yaml", decisions.jobFile());
        return new Built(
                decisions, ingredients, system, built.charge(), built.sites(), built.complex(), built.ligands(), files);
    }

    private static Deposit read(Choices choices, Consumer<String> progress) {
        progress.accept("reading " + choices.get(BuildOption.STRUCTURE));
        return Deposit.read(choices.get(BuildOption.STRUCTURE), choices.get(BuildOption.MODEL));
    }

    private static Built biomolecule(
            Deposit deposit,
            Ingredients ingredients,
            Calculations calculations,
            Decisions decisions,
            Consumer<String> progress) {
        Choices choices = decisions.choices();
        choices.first(BuildOption.CHARGE)
                .ifPresent(
                        choice -> decisions.fault(
                                "a total charge (" + choice.place().description()
                                        + ") is for a bare complex in xyz, mol2 or SDF format. Give oxidation states instead."));
        Deposited deposited = Deposited.completed(deposit, ingredients, decisions, progress);
        Mending mending = deposited.mending();
        Biomolecule molecule = mending.molecule();
        OniomExport oniom = new OniomExport(decisions, calculations);
        Optional<OniomExport.Plan> plan =
                OniomExport.isAskedBy(choices) ? Optional.of(oniom.plan(molecule)) : Optional.empty();
        requireWholeCharges(molecule, decisions);
        TypedProtein typed = TypedProtein.around(molecule.protein(), molecule.base(), molecule.sites());
        List<BuiltSite> sites = Sites.of(molecule, typed, calculations, decisions, progress);
        List<FittedSite> fitted = sites.stream().map(BuiltSite::fitted).toList();
        Assembly assembly =
                Assembly.balanced(typed, fitted, fitted, Set.of(), ingredients.box(UNIT, choices), progress);
        List<CheckedSite> checked = checked(sites, assembly, mending, decisions);
        progress.accept("building the system with tleap again");
        ProteinFiles files = assembly.files();
        String solvation = ingredients.solvation(UNIT, molecule.charge(), choices, assembly.wet());
        MmSystem system = NumberedFiles.numbered(
                solvation.isEmpty()
                        ? files.build("", STEM)
                        : IonPlaces.of(files.build(solvation, STEM), assembly.wet()),
                assembly.wet(),
                files.order(),
                deposited.numbering());
        for (FittedSite site : fitted.stream().filter(FittedSite::departs).toList()) {
            decisions
                    .about(Topic.GEOMETRY)
                    .warn(
                            "Bonds of " + site.site().label()
                                    + " are more than 0.2 A from the lengths that they should have, so its atoms were moved there.");
            system = assembly.relaxed(system, site);
        }
        system = ModelledParts.relaxed(
                system,
                deposited.modelled().stream()
                        .map(residue -> files.order().number(residue) - 1)
                        .collect(Collectors.toSet()),
                decisions.about(Topic.STRUCTURE));
        Map<String, String> written = inFolder(files.files(solvation, STEM));
        if (plan.isPresent()) {
            progress.accept("relaxing a shell of water for the ONIOM job");
            MmSystem box = Droplet.aligned(files.build(ingredients.box(UNIT, choices), STEM), system);
            written.putAll(oniom.files(plan.get(), molecule, box, atom -> files.place(box, atom)));
        }
        return new Built(
                decisions,
                ingredients,
                system,
                molecule.charge(),
                checked,
                Optional.empty(),
                molecule.ligands(),
                written);
    }

    /** The files of tleap, under their names in the output. */
    static Map<String, String> inFolder(Map<String, String> files) {
        Map<String, String> moved = new LinkedHashMap<>();
        files.forEach((name, text) -> moved.put(TLEAP + name, text));
        return moved;
    }

    private static List<CheckedSite> checked(
            List<BuiltSite> sites, Assembly assembly, Mending mending, Decisions decisions) {
        List<CheckedSite> checked = new ArrayList<>();
        for (BuiltSite site : sites) {
            SiteBalance balance = assembly.balance(site.fitted()).orElseThrow();
            balance.stiffening()
                    .ifPresent(outcome -> decisions.add(
                            site.site().label(),
                            outcome,
                            "they would give way to the charges around them",
                            BuildOption.FREE_IONS));
            checked.add(CheckedSite.of(
                    site, balance, mending, atom -> assembly.files().place(assembly.wet(), atom)));
        }
        return checked;
    }

    private static void requireWholeCharges(Biomolecule molecule, Decisions decisions) {
        for (MetalSite site : molecule.sites()) {
            double sum = molecule.charge(site.metals().stream());
            if (Math.abs(sum - Math.rint(sum)) > 1e-6) {
                decisions.fault(Text.format(
                        "the oxidation states of %s add up to %.2f. Give states whose sum is a whole number, if need be for single metals.",
                        site.label(), sum));
            }
        }
        decisions.refuseFaults();
    }

    /** What tleap built must have the charge that the bookkeeping gives. */
    private static void requireCharge(MmSystem system, int expected) {
        double charge =
                IntStream.range(0, system.size()).mapToDouble(system::charge).sum();
        if (Math.abs(charge - expected) > 0.01) {
            throw new InputException(Text.format(
                    "the system that tleap built has the charge %.3f, and its chemistry gives %d, so nothing was written. Remove unusual residues until they agree, and report this.",
                    charge, expected));
        }
    }

    /** AMBER comes first. */
    private static List<Engine> engines(Choices choices) {
        return Stream.concat(
                        Stream.of(Engine.AMBER),
                        choices.under(BuildOption.EXPORT).stream()
                                .flatMap(choice -> Text.constant(Engine.class, choice.oneOf(EXPORTS)).stream()))
                .distinct()
                .toList();
    }
}
