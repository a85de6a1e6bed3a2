package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import org.modeforge.InputException;
import org.modeforge.chem.ChargeKind;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.qm.scan.ScanProgram;

/** Refuses the choices for an input that do not go together. */
record Consistency(Path input, Choices choices) {
    void require() {
        boolean protein = choices.has(FitOption.PDB);
        refuse(
                !protein
                        && (choices.has(FitOption.ALTLOC)
                                || choices.has(FitOption.LIGANDS)
                                || choices.has(FitOption.NO_LIGANDS)),
                "alternative locations and ligand atoms belong to a protein. Name it with --pdb, or leave them out.");
        refuse(
                !protein && choices.get(FitOption.SOLVATE),
                "--solvate is for a protein. Name it with --pdb, or leave this out.");
        refuse(
                protein && choices.has(FitOption.RESIDUE),
                "--residue names a complex, and a protein's residues are named for you. Leave it out.");
        refuse(
                choices.has(FitOption.ESP)
                        && (choices.has(FitOption.CHARGE_FILE)
                                || choices.find(FitOption.CHARGE_KIND).orElse(ChargeKind.RESP) != ChargeKind.RESP),
                "there is both a potential to fit (--esp) and a choice of charges (--charges, --charge-kind). Keep one.");
        refuse(
                choices.has(FitOption.CHARGE_MODEL)
                        && !choices.has(FitOption.ESP)
                        && !(choices.has(FitOption.CHARGE_FILE) && protein),
                "--charge-model names the atoms of --esp, or of --charges with --pdb, and neither is given. Leave it out.");
        requireRefinable();
    }

    private void requireRefinable() {
        refuse(
                (choices.has(FitOption.PDB) || choices.has(FitOption.CUT))
                        && (choices.get(FitOption.REFINE)
                                || choices.has(FitOption.FRAMES)
                                || choices.has(FitOption.SCANS)),
                "--refine, --frames and --write-scans are for a complex; a site in a protein takes its conformation from the protein. Leave them out.");
        refuse(
                choices.has(FitOption.SEED) && !choices.get(FitOption.REFINE),
                "--seed is for --refine. Add that, or leave this out.");
        refuse(
                choices.has(FitOption.MULTIPLICITY)
                        && !choices.get(FitOption.REFINE)
                        && !choices.has(FitOption.SCANS)
                        && !choices.has(FitOption.FRAMES),
                "--multiplicity is for --refine, --frames and --write-scans. Leave it out.");
        refuse(
                choices.has(FitOption.SCAN_LEVEL)
                        && choices.find(FitOption.SCANS).orElse(ScanProgram.XTB) == ScanProgram.XTB,
                "--scan-level is for --write-scans gaussian or orca. Leave it out.");
        choices.find(FitOption.SCAN_LEVEL)
                .ifPresent(level -> refuse(
                        !level.matches("[\\w\u03c9+*(),.-]+/[\\w+*(),.-]+"),
                        Text.quote(level)
                                + " is no level for scans. Write a functional and a basis set, as in PBE0/def2-TZVP."));
    }

    private void refuse(boolean wrong, String why) {
        if (wrong) {
            throw InputException.in(input, why);
        }
    }
}
