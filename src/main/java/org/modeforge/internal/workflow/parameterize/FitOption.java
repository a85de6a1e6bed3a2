package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modeforge.chem.ChargeKind;
import org.modeforge.internal.biomolecule.LigandChoices;
import org.modeforge.internal.fit.Method;
import org.modeforge.internal.formats.Engine;
import org.modeforge.internal.formats.amber.AmberHome;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Field;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.qm.scan.ScanProgram;

/** The table of the options of {@code parameterize}, in the order of its help and of its job file. */
public final class FitOption {
    private static final Map<Option<?>, Scope> ALL = new LinkedHashMap<>();
    private static final Field<Path> AMBER_FILE =
            Field.of(FitOption::amberFile).naming(choice -> Optional.of(AmberHome.resolve(amberFile(choice))));

    public static final Option<Method> METHOD = common("method", Field.keyword(Method.class))
            .byDefault(Method.MATCHED)
            .typedAs("--method METHOD", "matched (the default), local, seminario or modified-seminario.");

    public static final Option<Path> CHARGE_FILE = site("charges.file", Field.FILE)
            .typedAs("--charges FILE", "Atomic charges from a mol2 file, a QM output or a column of numbers.");

    public static final Option<ChargeKind> CHARGE_KIND = site("charges.kind", Field.keyword(ChargeKind.class))
            .typedAs(
                    "--charge-kind KIND",
                    "resp for AMBER's own fit, or the file's esp, cm5, mulliken, npa, hirshfeld or loewdin charges. By default they are fitted to the calculation's potential.");
    public static final Option<Path> ESP = site("esp", Field.FILE)
            .typedAs(
                    "--esp FILE",
                    "Fit charges to this potential: a Gaussian log, an fchk or Molden file, or an AMBER, NWChem or ORCA file of points.");
    public static final Option<Path> CHARGE_MODEL = site("chargeModel", Field.FILE)
            .typedAs(
                    "--charge-model FILE",
                    "The structure of --esp or --charges, where that file does not name its atoms.");
    public static final Option<Path> PDB = run("pdb", Field.FILE)
            .typedAs("--pdb PROTEIN", "The protein that the model was cut from. tleap.in then builds all of it.");

    public static final Option<Character> ALTLOC = run("altloc", Field.of(FitOption::letter))
            .byDefault('A')
            .typedAs("--altloc LETTER", "The protein's alternative location. The default is A.");
    public static final Option<List<String>> LIGANDS = run("ligands.add", Field.TEXT.list())
            .byDefault(List.of())
            .typedAs(
                    "--ligand RESIDUE@ATOM",
                    "Bond this atom of the protein (A:63@OD2) to the nearest metal, though it is too far.");
    public static final Option<List<String>> NO_LIGANDS = run("ligands.remove", Field.TEXT.list())
            .byDefault(List.of())
            .opposing(LIGANDS)
            .typedAs("--no-ligand RESIDUE@ATOM", "Leave out this atom's bond to a metal.");
    public static final Option<Integer> CHARGE = site("charge", Field.integer(-999, 999))
            .typedAs("--charge Q", "The total charge, for files that do not state it.");
    public static final Option<Boolean> FORCE_BALANCE = common("forceBalance", Field.SWITCH)
            .byDefault(true)
            .typedAs("--no-force-balance", "Keep the rest values at the QM geometry.");
    public static final Option<ImaginaryModes> IMAGINARY_MODES = common(
                    "imaginaryModes", Field.of(ImaginaryModes::chosen))
            .byDefault(ImaginaryModes.REFUSE)
            .typedAs(
                    "--imaginary HOW",
                    "For a transition state: refuse (the default), flip the mode's sign, or give it this wavenumber.");
    public static final Option<TargetSource> TARGETS = common("targets", Field.keyword(TargetSource.class))
            .typedAs(
                    "--targets SOURCE",
                    "For a structure: library (the default), dmm for the deductive model, or mixed for that model where the library has no entry.");
    public static final Option<Path> LIBRARY = common("library", Field.FILE)
            .typedAs(
                    "--library DB",
                    "For a structure, the library to estimate from instead of the one that ships. For a calculation, where --store adds it, and what corrects xtb.");
    public static final Option<Path> LENNARD_JONES = common("lennardJones", Field.FILE);
    public static final Option<Path> ATOM_CLASSES = common("atomClasses", Field.FILE);
    public static final Option<Integer> CUT = site("cut", Field.integer(1, 999_999))
            .typedAs(
                    "--cut N",
                    "Take the site of metal atom N from the Hessian of a whole protein, with the protein's restraint in its constants.");
    public static final Option<List<Path>> BASE = run("base", AMBER_FILE.list())
            .byDefault(List.of())
            .typedAs(
                    "--base DIR|FILE",
                    "AMBER files whose terms the ligands keep, such as GAFF's; with --pdb, the protein's force field, by default that of $AMBERHOME. A bare name such as leaprc.water.opc is found there. May be repeated.");
    public static final Option<List<Engine>> EXPORT = run(
                    "export", Field.keyword(Engine.class).list())
            .byDefault(List.of())
            .typedAs(
                    "--export ENGINE",
                    "Also write the files of gromacs, openmm or charmm; amber adds a tleap library. For a protein, this runs tleap.");
    public static final Option<Boolean> SOLVATE = run("solvate", Field.SWITCH)
            .byDefault(false)
            .typedAs("--solvate", "With --pdb, also build the protein in water with counterions. This runs tleap.");

    /** By default wherever it applies. Where it is asked for, an input to which it does not apply is refused. */
    public static final Option<Boolean> CORRECT_TO_DFT = run("correctToDft", Field.SWITCH)
            .byDefault(true)
            .typedAs(
                    "--correct-to-dft",
                    "A GFN2-xTB Hessian is too soft at metals, and by default is corrected with the library's DFT. --no-correct-to-dft keeps xtb's lengths and constants.");

    /** The model was optimised with its shape held, and its bonds to metals are those that the job adds. */
    public static final Option<Boolean> KEEP_SITE =
            run("keepSite", Field.SWITCH).byDefault(false);

    public static final Option<Boolean> COUPLINGS = run("couplings", Field.SWITCH)
            .byDefault(false)
            .typedAs(
                    "--couplings",
                    "Add terms that couple bonds and angles to the files for OpenMM, GROMACS and CHARMM, for better frequencies.");
    public static final Option<Boolean> VACUUM = run("vacuum", Field.SWITCH)
            .byDefault(false)
            .typedAs(
                    "--vacuum",
                    "For a simulation without water: do not lengthen a small ion's bonds against its pressure.");

    /** It changes no parameter, so a job file does not have it. */
    public static final Option<String> MEASURED = run("", Field.TEXT)
            .typedAs(
                    "--measured FILE|LIST",
                    "Measured frequencies to set beside the QM's and the force field's: a CSV or YAML table, or 270,365,390.");

    public static final Option<Boolean> REFINE = run("refine", Field.SWITCH)
            .byDefault(false)
            .typedAs(
                    "--refine",
                    "Sample conformers, run xtb on them and refit the soft terms. It takes minutes; the same command resumes it.");
    public static final Option<Integer> SEED = run("seed", Field.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
            .byDefault(1)
            .typedAs("--seed N", "For the sampling of --refine. The default is 1.");
    public static final Option<Integer> MULTIPLICITY = run("multiplicity", Field.integer(1, 999))
            .typedAs("--multiplicity M", "For --refine and --write-scans, where the input does not state it.");
    public static final Option<List<Path>> FRAMES = run("frames", Field.FILE.list())
            .byDefault(List.of())
            .typedAs(
                    "--frames --scan FILE",
                    "Refit the soft terms to this scan, or these frames with energies: from Gaussian, ORCA or xtb, or extended xyz. May be repeated.");
    public static final Option<ScanProgram> SCANS = run("writeScans", Field.keyword(ScanProgram.class))
            .typedAs("--write-scans PROGRAM", "Also write the inputs of relaxed scans for gaussian, orca or xtb.");
    public static final Option<String> SCAN_LEVEL = run("scanLevel", Field.TEXT)
            .typedAs("--scan-level LEVEL", "Their functional and basis set. The default is B3LYP-D3BJ/def2-SVP.");

    /** Where a refinement keeps xtb's results. It changes no result, so a job file does not have it. */
    public static final Option<Path> WORK = run("", Field.FILE);

    public static final Option<List<Path>> BESIDE = run("beside", Field.FILE.list())
            .byDefault(List.of())
            .typedAs(
                    "--beside DIR",
                    "Avoid the type and residue names of the run in this folder, so that both can be in one simulation. May be repeated.");
    public static final Option<String> RESIDUE = run("residue", Field.TEXT)
            .typedAs(
                    "--residue NAME",
                    "The name of a complex's residue; by default one that follows from the molecule.");

    /** Where a key may stand in a job file with several sites. */
    enum Scope {
        /** At the top. */
        RUN,
        /** At a site, or at the top for those that do not have it. */
        COMMON,
        SITE
    }

    private FitOption() {}

    public static List<Option<?>> all() {
        return List.copyOf(ALL.keySet());
    }

    public static LigandChoices ligands(Choices choices) {
        return new LigandChoices(choices.get(LIGANDS), choices.get(NO_LIGANDS));
    }

    /** Those that job files have at these places. */
    static List<Option<?>> in(Scope... scopes) {
        return all().stream()
                .filter(option -> !option.key().isEmpty() && List.of(scopes).contains(ALL.get(option)))
                .toList();
    }

    /** A file of the job's own folder, or else a name that the installed AMBER may know. */
    static Path amberFile(Choice choice) {
        return choice.file().isEmpty() && choice.value().matches("[\\w.+/-]+")
                ? AmberHome.find().flatMap(home -> home.file(choice.value())).orElseGet(choice::path)
                : choice.path();
    }

    private static char letter(Choice choice) {
        if (!choice.value().matches("[A-Za-z0-9]")) {
            throw choice.place().error("expected one letter, as in column 17 of the PDB file.");
        }
        return choice.value().charAt(0);
    }

    private static <T> Option<T> run(String key, Field<T> field) {
        return row(Scope.RUN, key, field);
    }

    private static <T> Option<T> common(String key, Field<T> field) {
        return row(Scope.COMMON, key, field);
    }

    private static <T> Option<T> site(String key, Field<T> field) {
        return row(Scope.SITE, key, field);
    }

    private static <T> Option<T> row(Scope scope, String key, Field<T> field) {
        Option<T> option = new Option<>(key, field);
        ALL.put(option, scope);
        return option;
    }
}
