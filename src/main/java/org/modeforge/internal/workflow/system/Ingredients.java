package org.modeforge.internal.workflow.system;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.formats.amber.AmberProgram;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.amber.WaterModel;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.MmSystem;

/** The force fields of a build, and the tleap commands that put a system into water. */
public record Ingredients(
        String protein, WaterModel water, boolean withC4, boolean withPhosphates, BaseForceField base) {
    /** Of pure water, in mol/L. */
    private static final double WATER = 55.5;

    /** @param withPhosphates whether the structure has phosphorylated amino acids */
    static Ingredients of(Choices choices, boolean withPhosphates) {
        AmberProgram.require("tleap", "'modeforge build'");
        String protein = choices.get(BuildOption.FORCE_FIELD);
        String water = protein.equals("ff19SB")
                ? choices.find(BuildOption.WATER).orElse("opc")
                : choices.find(BuildOption.WATER).orElse("tip3p");
        boolean withC4 = choices.get(BuildOption.IONS).equals("12-6-4");
        // OL21 and OL3 both load parm10.dat, which would undo what came before.
        Stream<String> scripts = Stream.of(
                        "RNA.OL3",
                        "DNA.OL21",
                        "protein." + protein,
                        withPhosphates ? "phosaa" + protein.substring(2) : "",
                        "gaff2",
                        "water." + water)
                .filter(name -> !name.isEmpty())
                .map(name -> "leaprc." + name);
        List<String> ions = !withC4
                ? List.of()
                : water.equals("opc")
                        ? List.of("frcmod.ionslm_1264_opc")
                        : List.of("frcmod.ions1lm_1264_tip3p", "frcmod.ions234lm_1264_tip3p");
        BaseForceField base =
                BaseForceField.installed(Stream.concat(scripts, ions.stream()).toList());
        return new Ingredients(protein, base.water(), withC4, withPhosphates, base);
    }

    /** Such as {@code ff14SB, OL21, OL3, GAFF2, TIP3P}. */
    public String names() {
        return String.join(
                        ", ",
                        protein + (withPhosphates ? ", phosaa" + protein.substring(2) : ""),
                        "OL21",
                        "OL3",
                        "GAFF2",
                        water.name())
                + (withC4 ? ", 12-6-4 ions" : ", 12-6 ions");
    }

    /**
     * The commands that put a unit into a neutral box; none without the option.
     *
     * @param wet the unit in its {@link #box}, whose water is counted for a salt
     */
    String solvation(String unit, int charge, Choices choices, MmSystem wet) {
        if (!BuildOption.solvates(choices)) {
            return "";
        }
        long pairs = Math.round(salt(choices) / WATER * Collections.frequency(wet.residues(), "WAT"));
        String ions = Stream.of(
                        Map.entry(cation(choices, wet), pairs + Math.max(0, -charge)),
                        Map.entry("Cl-", pairs + Math.max(0, charge)))
                .filter(ion -> ion.getValue() > 0)
                .map(ion -> " " + ion.getKey() + " " + ion.getValue())
                .collect(Collectors.joining());
        return box(unit, choices) + (ions.isEmpty() ? "" : "addIonsRand " + unit + ions + "\n");
    }

    /** The command that puts water around a unit. */
    String box(String unit, Choices choices) {
        return Text.format("solvateOct %s %s %.1f\n", unit, water.box(), padding(choices));
    }

    /** Refuses what is wrong with the choices about the box, before anything takes time. */
    static void check(Choices choices) {
        if (!BuildOption.solvates(choices)) {
            choices.refuse(
                    "this is for a box of water. Add --solvate, or leave it out.",
                    BuildOption.SALT,
                    BuildOption.CATION,
                    BuildOption.PADDING,
                    BuildOption.COUNTERIONS,
                    BuildOption.WITH,
                    BuildOption.COPIES);
        }
    }

    static double padding(Choices choices) {
        return choices.get(BuildOption.PADDING);
    }

    static double salt(Choices choices) {
        return choices.get(BuildOption.SALT);
    }

    /** Unless the user names one, it is the cation that the structure has more of, since it may be what holds the fold. */
    private static String cation(Choices choices, MmSystem wet) {
        boolean potassium = Collections.frequency(wet.residues(), "K") + Collections.frequency(wet.residues(), "K+")
                > Collections.frequency(wet.residues(), "NA") + Collections.frequency(wet.residues(), "Na+");
        return (potassium
                        ? choices.find(BuildOption.CATION).orElse("K")
                        : choices.find(BuildOption.CATION).orElse("Na"))
                + "+";
    }
}
