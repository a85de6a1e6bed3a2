package org.modeforge.internal.workflow.system;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.modeforge.internal.assembly.ComplexFiles;
import org.modeforge.internal.assembly.Droplet;
import org.modeforge.internal.assembly.IonPlaces;
import org.modeforge.internal.assembly.solution.Species;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.base.linalg.Matrix;
import org.modeforge.internal.base.text.Overlap;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.biomolecule.completion.MetalStates;
import org.modeforge.internal.formats.records.Sdf;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.molecule.Ions;
import org.modeforge.internal.molecule.Lewis;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.qm.QmFormats;
import org.modeforge.internal.workflow.parameterize.ElectronicState;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.internal.workflow.prepare.ComplexJobs;
import org.modeforge.internal.workflow.prepare.Preparation;
import org.modeforge.internal.workflow.prepare.QmProgram;
import org.modeforge.structure.Structure;
import org.modeforge.structure.Structures;

/** A complex that has no residues, as a structure with its hydrogens or as a frequency calculation. It is fitted as by {@code parameterize}, and put into water. */
final class BareComplex {
    private static final Set<Option<?>> APPLY = Set.of(
            BuildOption.STRUCTURE,
            BuildOption.SOLVATE,
            BuildOption.OXIDATION_STATES,
            BuildOption.EXPORT,
            BuildOption.PROGRAM,
            BuildOption.FUNCTIONAL,
            BuildOption.BASIS,
            BuildOption.MULTIPLICITIES,
            BuildOption.FORCE_FIELD,
            BuildOption.WATER,
            BuildOption.SALT,
            BuildOption.CATION,
            BuildOption.PADDING,
            BuildOption.IONS,
            BuildOption.HMR,
            BuildOption.SOLVENT,
            BuildOption.COUNTERIONS,
            BuildOption.WITH,
            BuildOption.COPIES,
            BuildOption.CHARGE,
            BuildOption.FREE_WITHIN,
            BuildOption.SHELL,
            BuildOption.EMBED,
            BuildOption.CORRECT_TO_DFT,
            BuildOption.ESP,
            BuildOption.LIBRARY);

    private static final Path GAFF = Path.of("leaprc.gaff2");

    private BareComplex() {}

    static boolean isOne(Path file) {
        return Structures.isStructure(file)
                && !Pattern.compile("(?m)^(ATOM  |HETATM|HEADER    |CRYST1 |data_)")
                        .matcher(TextFiles.head(file))
                        .find();
    }

    static Built build(
            Ingredients ingredients, Calculations calculations, Decisions decisions, Consumer<String> progress) {
        Choices choices = decisions.choices();
        choices.all().stream()
                .filter(choice -> !APPLY.contains(choice.option()))
                .forEach(choice -> decisions.fault(choice.place().description()
                        + " is for a structure in PDB or mmCIF format, and this is a bare complex. Leave it out."));
        Optional<Medium> medium = Medium.of(choices, ingredients, progress);
        List<Path> others = choices.under(BuildOption.WITH).stream()
                .map(Choice::existingFile)
                .toList();
        SiteResult fit = fit(ingredients, calculations, decisions, progress);
        int charge = fit.charges().total();
        progress.accept("building the system with tleap");
        ComplexFiles files = new ComplexFiles(fit.system(), ingredients.base());
        Supplier<MmSystem> inWater = () -> files.build(ingredients.box(ComplexFiles.UNIT, choices), Build.STEM);
        if (medium.isPresent()) {
            List<Species> all = new ArrayList<>(List.of(Species.estimated(
                    String.valueOf(choices.get(BuildOption.STRUCTURE).getFileName()), fit.system())));
            others.forEach(file -> all.add(other(file, ingredients, calculations, decisions, progress)));
            progress.accept("filling the box with Packmol");
            return new Built(
                    decisions,
                    ingredients,
                    medium.get().around(all, inWater, ingredients, decisions),
                    all.stream().mapToInt(Species::charge).sum() + (medium.get().copies() - 1) * charge,
                    List.of(),
                    Optional.of(fit),
                    Map.of(),
                    Build.inFolder(files.files("", Build.STEM)));
        }
        MmSystem wet = inWater.get();
        String solvation = ingredients.solvation(ComplexFiles.UNIT, charge, choices, wet);
        MmSystem system = solvation.isEmpty()
                ? files.build("", Build.STEM)
                : IonPlaces.of(files.build(solvation, Build.STEM), wet);
        Map<String, String> written = Build.inFolder(files.files(solvation, Build.STEM));
        if (OniomExport.isAskedBy(choices)) {
            written.putAll(new OniomExport(decisions, calculations)
                    .files(
                            Droplet.aligned(wet, system),
                            fit.system().size(),
                            charge,
                            fit.input()
                                    .qm()
                                    .flatMap(qm ->
                                            qm.multiplicity().stream().boxed().findFirst())));
        }
        return new Built(decisions, ingredients, system, charge, List.of(), Optional.of(fit), Map.of(), written);
    }

    /** The allowance for the pressure of water is for water alone. */
    private static SiteResult fit(
            Ingredients ingredients, Calculations calculations, Decisions decisions, Consumer<String> progress) {
        Choices choices = decisions.choices();
        Choices forFit = Calculations.forFit(choices, 1)
                .with(
                        FitOption.VACUUM,
                        !Medium.isWater(choices) || (!BuildOption.solvates(choices) && !OniomExport.isAskedBy(choices)))
                .with(
                        FitOption.BASE,
                        List.of(Path.of("leaprc.water." + ingredients.water().leaprc())));
        SiteResult fit = QmFormats.recognizes(choices.get(BuildOption.STRUCTURE))
                ? ofCalculation(forFit, decisions, progress)
                : ofStructure(forFit, calculations, decisions, progress);
        fit.warnings()
                .forEach(warning -> decisions.findings().add(warning.reworded(FitMessages.explained(warning.text()))));
        return fit;
    }

    /** A further complex of the box. Its file must tell its charge, since the options describe the first. */
    private static Species other(
            Path file,
            Ingredients ingredients,
            Calculations calculations,
            Decisions decisions,
            Consumer<String> progress) {
        Decisions own = new Decisions(new Choices(Stream.of(
                                BuildOption.SOLVATE,
                                BuildOption.SOLVENT,
                                BuildOption.LIBRARY,
                                BuildOption.CORRECT_TO_DFT)
                        .flatMap(key -> decisions.choices().under(key).stream())
                        .toList())
                .with(BuildOption.STRUCTURE, file));
        SiteResult fit = fit(ingredients, calculations, own, progress);
        String name = String.valueOf(file.getFileName());
        own.findings()
                .all()
                .forEach(finding -> decisions.findings().add(finding.reworded(name + ": " + finding.text())));
        Finding.graded(
                        Topic.FIT,
                        fit.verdict(),
                        "The fit of " + name + " is " + Text.keyword(fit.verdict())
                                + "; 'modeforge parameterize' on it says why.")
                .forEach(decisions.findings()::add);
        return Species.estimated(name, fit.system());
    }

    /** The fit that {@code parameterize} makes of it. */
    private static SiteResult ofCalculation(Choices forFit, Decisions decisions, Consumer<String> progress) {
        Choices choices = decisions.choices();
        Stream.of(BuildOption.PROGRAM, BuildOption.OXIDATION_STATES)
                .flatMap(key -> choices.first(key).stream())
                .forEach(choice -> decisions.fault(choice.place().description()
                        + " is for a structure, and this is a finished calculation. Leave it out."));
        decisions.refuseFaults();
        Job job = Job.ofCalculation(
                choices.get(BuildOption.STRUCTURE),
                forFit.with(FitOption.CHARGE, choices.find(BuildOption.CHARGE).orElse(null)));
        SiteResult fit = FitMessages.of(() -> Pipeline.run(job, progress));
        decisions.add(
                "the complex",
                "charge " + SiteModels.signed(fit.charges().total()),
                choices.has(BuildOption.CHARGE) ? Decisions.CHOSEN : "the calculation has it",
                BuildOption.CHARGE);
        return fit;
    }

    private static SiteResult ofStructure(
            Choices common, Calculations calculations, Decisions decisions, Consumer<String> progress) {
        Choices choices = decisions.choices();
        Path file = choices.get(BuildOption.STRUCTURE);
        Structure structure = Structures.read(file);
        Overlap.refuse(structure.molecule(), file);
        Site site = Site.perceive(structure.molecule());
        Optional<Integer> charge = charge(structure, site, decisions);
        decisions.refuseFaults();
        Choices ownTerms = common.with(FitOption.CHARGE, charge.orElseThrow());
        Optional<QmProgram> program = Calculations.program(choices);
        return program.isPresent()
                ? computed(
                        site, ownTerms, calculations.request(program.get(), choices), calculations, decisions, progress)
                : FitMessages.of(
                        () -> Pipeline.run(Job.of(file, withGaff(ownTerms)).get(0), progress));
    }

    private static Choices withGaff(Choices forFit) {
        return forFit.with(
                FitOption.BASE,
                Stream.concat(Stream.of(GAFF), forFit.get(FitOption.BASE).stream())
                        .toList());
    }

    private static Optional<Integer> charge(Structure structure, Site site, Decisions decisions) {
        Choices choices = decisions.choices();
        Optional<Integer> stated = choices.find(BuildOption.CHARGE);
        List<Optional<Double>> states = site.metals().stream()
                .map(site.molecule()::element)
                .map(metal -> choices.on(BuildOption.OXIDATION_STATES, List.of(metal.symbol()))
                        .map(choice -> MetalStates.stated(choice, metal))
                        .or(() -> Ions.onlyOxidationState(metal).map(Integer::doubleValue)))
                .toList();
        Optional<Integer> counted = Optional.of(states)
                .filter(all -> all.stream().allMatch(Optional::isPresent))
                .map(all -> Lewis.of(site).charge()
                        + (int) Math.round(
                                all.stream().mapToDouble(Optional::orElseThrow).sum()));
        Optional<Integer> own = (Sdf.isSdf(TextFiles.head(choices.get(BuildOption.STRUCTURE)))
                ? Optional.of(Sdf.complete(choices.get(BuildOption.STRUCTURE)).charge())
                : structure
                        .charges()
                        .filter(values -> Matrix.largestMagnitude(values) > 0)
                        .map(values -> (int) Math.round(Arrays.stream(values).sum())));
        choices.under(BuildOption.OXIDATION_STATES).stream()
                .filter(choice -> site.metals().stream()
                        .noneMatch(
                                metal -> site.molecule().element(metal).symbol().equalsIgnoreCase(choice.subject())))
                .forEach(choice -> decisions.fault(Text.quote(choice.subject()) + " ("
                        + choice.place().description() + ") is no metal of this complex. Name its element."));
        if (stated.isPresent() && counted.isPresent() && !stated.equals(counted)) {
            // A ligand may be a radical, which the count does not know.
            Consumer<String> say = Math.abs(stated.get() - counted.get()) > 1
                    ? decisions.about(Topic.CHARGES)::alarm
                    : decisions.about(Topic.CHARGES)::warn;
            say.accept("The complex was given the charge " + stated.get()
                    + ", but its metals' oxidation states and its ligands add up to " + counted.get()
                    + ". Check the charge and the hydrogens.");
        }
        Optional<Integer> charge = stated.or(() -> counted).or(() -> own);
        if (charge.isEmpty()) {
            decisions.fault("the file does not tell the charge of this complex. Add " + BuildOption.CHARGE.flag()
                    + " Q, or " + BuildOption.OXIDATION_STATES.flag() + " for each metal.");
        } else if (stated.isEmpty() && own.isPresent() && !own.equals(charge)) {
            decisions.fault("the file gives this complex the charge " + own.get()
                    + ", and its metals and ligands add up to " + charge.get()
                    + ". Check its hydrogens, and say which is right with " + BuildOption.CHARGE.flag() + ".");
        } else {
            decisions.add(
                    "the complex",
                    "charge " + SiteModels.signed(charge.get()),
                    stated.isPresent()
                            ? Decisions.CHOSEN
                            : counted.isPresent()
                                    ? "its metals' oxidation states and its ligands add up to that"
                                    : "the file says so",
                    BuildOption.CHARGE);
            decisions.record(BuildOption.CHARGE, charge.get().toString());
        }
        return charge;
    }

    /** Its charges are fitted at the geometry that it came with, so that both jobs can run at once. */
    private static SiteResult computed(
            Site site,
            Choices ownTerms,
            Preparation.Request request,
            Calculations calculations,
            Decisions decisions,
            Consumer<String> progress) {
        Path file = decisions.structure();
        int charge = ownTerms.get(FitOption.CHARGE);
        int multiplicity = ElectronicState.of(
                        file,
                        site.molecule(),
                        charge,
                        decisions.choices().first(BuildOption.MULTIPLICITIES).map(choice -> choice.integer(1, 50)))
                .multiplicity();
        decisions.add(
                "the complex",
                "computed with multiplicity " + multiplicity,
                decisions.choices().has(BuildOption.MULTIPLICITIES) ? Decisions.CHOSEN : "the lowest",
                BuildOption.MULTIPLICITIES);
        ComplexJobs jobs = new ComplexJobs(calculations.folder(), site, charge, multiplicity, request);
        calculations.finish(jobs.jobSet(), request, progress);
        return ComplexFit.best(
                List.of(
                        new ComplexFit(
                                "GAFF2's terms for its ligands, and charges fitted to its potential",
                                jobs.job(withGaff(ownTerms))),
                        new ComplexFit(
                                "its Hessian's terms for its ligands too, and charges fitted to its potential",
                                jobs.job(ownTerms)),
                        new ComplexFit(
                                "its Hessian's terms for its ligands too, and the charges of the Hessian's own job",
                                jobs.hessianAlone(ownTerms))),
                decisions,
                progress);
    }
}
