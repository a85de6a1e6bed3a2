package org.modeforge.internal.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.job.Field.Shape;

/** The table of the options of {@code build}, in the order of its help and of its job file. */
public final class BuildOption {
    private static final List<Option<?>> ALL = new ArrayList<>();

    /** The command line has it as its parameter. */
    public static final Option<Path> STRUCTURE = row("structure", Field.FILE);

    public static final Option<Boolean> SOLVATE = row("solvate", Field.SWITCH)
            .byDefault(false)
            .typedAs("--solvate", "Put the system into a box of water, and make it neutral.");
    public static final Option<List<Choice>> OXIDATION_STATES = row("oxidationStates", Field.raw(Shape.PAIRS))
            .typedAs(
                    "--oxidation-state METAL=N",
                    "For an element (Fe=2) or one metal (A:155=3, A:101@FE1=2). A cluster may have a mean, as in Fe=2.5.");
    public static final Option<Double> PH =
            row("ph", Field.number(0, 14)).byDefault(7.0).typedAs("--ph PH", "The default is 7.");
    public static final Option<List<Choice>> EXPORT = row("export", Field.raw(Shape.LIST))
            .typedAs("--export ENGINE", "Also write the files of gromacs, openmm or charmm, or an oniom job.");
    public static final Option<String> PROGRAM = row("program", Field.TEXT)
            .typedAs(
                    "--program PROGRAM",
                    "xtb, pyscf, nwchem, gaussian or orca. Without it, the constants are the library's.");
    public static final Option<List<Choice>> FROM = row(
                    "from", Field.raw(Shape.FILES).naming(Choice::file))
            .typedAs(
                    "--from QM",
                    "A finished frequency calculation, for the sites that its model fits. May be repeated.");
    public static final Option<List<Choice>> ESP = row(
                    "esp", Field.raw(Shape.TEXTS).naming(Choice::file))
            .typedAs(
                    "--esp FILE",
                    "The potential for the charges of the --from before it, or of a complex's own frequency job.");
    public static final Option<String> FUNCTIONAL =
            row("functional", Field.TEXT).typedAs("--functional NAME", "The default is B3LYP, and PBE for PySCF.");
    public static final Option<String> BASIS = row("basis", Field.TEXT)
            .typedAs(
                    "--basis NAME",
                    "The default is 6-31G*, and def2-SVP for PySCF, for ONIOM and with elements past zinc.");
    public static final Option<List<Choice>> MULTIPLICITIES = row("multiplicities", Field.raw(Shape.PAIRS))
            .typedAs(
                    "--multiplicity [SITE=]M",
                    "The spin state, where the metals allow several. --program and ONIOM need it.");
    public static final Option<Boolean> CORRECT_TO_DFT = row("correctToDft", Field.SWITCH)
            .byDefault(true)
            .typedAs("--no-correct-to-dft", "Keep xtb's own lengths and constants.");
    public static final Option<String> FORCE_FIELD = row("forceField", Field.oneOf("ff14SB", "ff19SB"))
            .byDefault("ff14SB")
            .typedAs("--force-field NAME", "ff14SB (the default) or ff19SB. DNA has OL21, RNA OL3, and ligands GAFF2.");
    public static final Option<String> WATER = row("water", Field.oneOf("tip3p", "opc"))
            .typedAs("--water MODEL", "tip3p or opc. The default is TIP3P, and OPC with ff19SB.");
    public static final Option<String> SOLVENT = row("solvent", Field.TEXT.naming(Choice::file))
            .typedAs(
                    "--solvent NAME|FILE",
                    "For a complex: acetonitrile, methanol, dichloromethane, DMSO, THF, toluene, water, or your own molecule. It implies --solvate.");
    public static final Option<List<Choice>> COUNTERIONS = row(
                    "counterions", Field.raw(Shape.FILES).naming(Choice::file))
            .typedAs(
                    "--counterion NAME|FILE",
                    "For a complex: BF4, PF6, OTf, NO3, a halide, NMe4, NEt4, NBu4, Li, Na, K, or your own ion. Give it twice for the two ions of a --salt.");
    public static final Option<List<Choice>> WITH = row(
                    "with", Field.raw(Shape.FILES).naming(Choice::file))
            .typedAs(
                    "--with COMPLEX",
                    "Another complex for the same box, as a frequency calculation or a structure. May be repeated.");
    public static final Option<Integer> COPIES =
            row("copies", Field.integer(1, 100)).byDefault(1).typedAs("--copies N", "Of the first complex in its box.");
    public static final Option<Double> SALT = row("salt", Field.number(0, 2))
            .byDefault(0.0)
            .typedAs("--salt MOLAR", "Salt besides the counterions, such as 0.15.");
    public static final Option<String> CATION = row("cation", Field.oneOf("Na", "K"))
            .typedAs(
                    "--cation ION", "Na or K. The default is K where the structure has mostly that, and otherwise Na.");
    public static final Option<Double> PADDING = row("padding", Field.number(6, 60))
            .byDefault(10.0)
            .typedAs("--padding A", "The least water around the system; by default 10 A.");
    public static final Option<String> IONS = row("ions", Field.oneOf("12-6", "12-6-4"))
            .byDefault("12-6")
            .typedAs("--ions MODEL", "The terms of free ions: 12-6 (the default) or 12-6-4.");
    public static final Option<Boolean> HMR = row("hmr", Field.SWITCH)
            .byDefault(false)
            .typedAs("--hmr", "Repartition the masses of the hydrogens, so that the protocol can take steps of 4 fs.");
    public static final Option<Integer> MODEL = row("model", Field.integer(1, 9999))
            .byDefault(1)
            .typedAs("--model N", "Of an NMR entry. The default is the first.");
    public static final Option<String> ALTLOC =
            row("altloc", Field.TEXT).typedAs("--altloc LETTER", "The alternative location. The default is A.");
    public static final Option<String> ASSEMBLY = row("assembly", Field.TEXT)
            .typedAs(
                    "--assembly NAME",
                    "Build this biological assembly, or none. By default one is built only if a site needs it.");
    public static final Option<List<Choice>> KEEP = row("keep", Field.raw(Shape.LIST))
            .typedAs(
                    "--keep RESIDUE",
                    "Keep these additives, by name (SO4) or place (A:201); or do not turn these side chains round.");
    public static final Option<List<Choice>> REMOVE = row("remove", Field.raw(Shape.LIST))
            .opposing(KEEP)
            .typedAs(
                    "--remove RESIDUE",
                    "Leave out these residues, by name (HOH) or place (A:201), or these chains (B:).");
    public static final Option<String> GAPS = row("gaps", Field.oneOf("capped", "charged", "build"))
            .byDefault("capped")
            .typedAs(
                    "--gaps HOW",
                    "Where a protein lacks residues: capped ends (the default), charged ends, or build to model the loop.");
    public static final Option<List<Choice>> MUTATIONS = row("mutations", Field.raw(Shape.PAIRS))
            .typedAs("--mutate RESIDUE=NAME", "Another amino acid (A:64=ALA), or another metal (A:262=Co).");
    public static final Option<List<Choice>> POSES = row(
                    "addLigands", Field.raw(Shape.FILES).naming(Choice::file))
            .typedAs(
                    "--add-ligand POSE.sdf",
                    "A docked ligand, which replaces the water and the ligands in its place. May be repeated.");
    public static final Option<List<Choice>> STATES = row("states", Field.raw(Shape.PAIRS))
            .typedAs("--state RESIDUE=NAME", "An amino acid's protonation, as in A:64=HIP.");
    public static final Option<List<Choice>> HYDROGENS = row("hydrogens", Field.raw(Shape.PAIRS))
            .typedAs("--hydrogens RESIDUE@ATOM=N", "The hydrogens on any atom, as in A:301@O=1 for hydroxide.");
    public static final Option<List<Choice>> DEFINITIONS = row(
                    "definitions", Field.raw(Shape.TEXTS).naming(Choice::file))
            .typedAs("--define NAME=SMILES|FILE", "A ligand's chemistry, from SMILES, SDF, mol2 or a component's CIF.");
    public static final Option<List<Choice>> LIGANDS = row("ligands", Field.raw(Shape.LIST))
            .typedAs("--ligand RESIDUE@ATOM", "Bond this atom (A:63@OD2) to the nearest metal.");
    public static final Option<List<Choice>> NO_LIGANDS = row("noLigands", Field.raw(Shape.LIST))
            .opposing(LIGANDS)
            .typedAs("--no-ligand RESIDUE@ATOM", "Leave out this atom's bonds to metals.");
    public static final Option<List<Choice>> LINKS = row("links", Field.raw(Shape.PAIRS))
            .typedAs("--link ATOM=ATOM", "Bond two atoms of different residues, as in A:2@SG=A:4@CE1.");
    public static final Option<List<Choice>> NO_LINKS = row("noLinks", Field.raw(Shape.LIST))
            .typedAs("--no-link RESIDUE@ATOM", "Give this atom no link to another residue, however near it lies.");
    public static final Option<List<Choice>> FREE_IONS = row("freeIons", Field.raw(Shape.LIST))
            .typedAs("--free-ion METAL", "Give these metals no bonds, by element (Mg) or place (A:301).");
    public static final Option<List<Choice>> BONDED_IONS = row("bondedIons", Field.raw(Shape.LIST))
            .opposing(FREE_IONS)
            .typedAs("--bonded-ion METAL", "Bond these ions, though they would exchange.");
    public static final Option<Boolean> SITE_WATER = row("siteWater", Field.SWITCH)
            .byDefault(true)
            .typedAs("--no-site-water", "Add no water to a metal that lacks donors.");
    public static final Option<Integer> CHARGE =
            row("charge", Field.integer(-30, 30)).typedAs("--charge Q", "The total charge of a bare complex.");
    public static final Option<List<Choice>> HIGH_SITES = row("highSites", Field.raw(Shape.LIST))
            .typedAs(
                    "--high-site SITE",
                    "The sites of an ONIOM job's high layer, by number or place (A:301). The default is the first with a transition metal.");
    public static final Option<Double> FREE_WITHIN = row("freeWithin", Field.number(0, 100))
            .byDefault(6.0)
            .typedAs(
                    "--free-within A",
                    "An ONIOM job freezes the residues further than this from its high layer; by default 6 A.");
    public static final Option<Double> SHELL = row("shell", Field.number(0, 10))
            .byDefault(5.0)
            .typedAs("--shell A", "The water around an ONIOM job; by default 5 A.");
    public static final Option<Boolean> EMBED =
            row("embed", Field.SWITCH).byDefault(false).typedAs("--embed", "Electronic embedding for an ONIOM job.");
    public static final Option<Path> LIBRARY = row("library", Field.FILE)
            .typedAs(
                    "--library DB", "A group's library, whose stored sites and constants come before those that ship.");
    public static final Option<Boolean> STORED_SITES = row("storedSites", Field.SWITCH)
            .byDefault(true)
            .typedAs("--no-stored-sites", "Take no whole site from a library.");

    private BuildOption() {}

    public static List<Option<?>> all() {
        return List.copyOf(ALL);
    }

    /** The choices as they were typed, in their order. A potential belongs to the calculation before it, and gets that one's number as its subject. */
    public static Choices typed(List<Map.Entry<Option<?>, String>> values) {
        List<Choice> choices = new ArrayList<>();
        int calculations = 0;
        for (Map.Entry<Option<?>, String> value : values) {
            Option<?> option = value.getKey();
            calculations += option == FROM ? 1 : 0;
            choices.add(
                    Choice.typed(option, (option == ESP ? Math.max(1, calculations) + "=" : "") + value.getValue()));
        }
        return new Choices(choices).checked();
    }

    /** A solvent asks for a box too. */
    public static boolean solvates(Choices choices) {
        return choices.find(SOLVATE).orElse(choices.has(SOLVENT));
    }

    /** The library to estimate from and to correct xtb with, unless it is the one that ships. */
    public static Optional<Path> library(Choices choices) {
        return choices.first(LIBRARY)
                .map(choice -> choice.file()
                        .orElseThrow(() -> choice.place()
                                .error("there is no library " + Text.quote(choice.value())
                                        + ". Check the name and the folder.")));
    }

    private static <T> Option<T> row(String key, Field<T> field) {
        Option<T> option = new Option<>(key, field);
        ALL.add(option);
        return option;
    }
}
